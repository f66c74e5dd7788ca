import { geoMercator, type GeoProjection } from "d3-geo";

/** Web Mercator onto a square from 0 to `extent`. It cuts shapes at the date line and the edges. */
export function mercator(extent: number): GeoProjection {
  return geoMercator()
    .scale(extent / (2 * Math.PI))
    .translate([extent / 2, extent / 2])
    .precision(0); // The sources' edges are straight on the map, not arcs to be resampled.
}
