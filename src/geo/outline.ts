import { InputError } from "../base/inputError.ts";
import { longitudeNear, wrapLongitude } from "./box.ts";
import type { Places } from "./cameras/projection.ts";

/** Lines and rings to draw, one after another. */
export interface Outline extends Places {
  /** Where each line's points end. */
  ends: Uint32Array;
}

/** GeoJSON's edges are straight in degrees. Longer ones are split, so that they bend with the globe. */
const MAX_STEP_DEG = 1;

/** Of lines or rings whose positions have the longitude first. */
export function outlineOf(lines: number[][][]): Outline {
  const [lats, lons, ends]: number[][] = [[], [], []];
  for (const line of lines) {
    for (const [i, position] of line.entries()) {
      const [lon, lat] = position;
      if (!(Math.abs(lat) <= 90 && Math.abs(lon) <= 360))
        throw new InputError(
          "projected",
          `An outline needs longitudes and latitudes in degrees, but this one has ${JSON.stringify(position)?.slice(0, 60)}. Save it with its coordinate system, or in WGS 84 (EPSG:4326).`,
        );
      const [fromLat, fromLon] =
        i > 0 ? [lats[lats.length - 1], lons[lons.length - 1]] : [lat, lon];
      const [north, east] = [lat - fromLat, longitudeNear(lon, fromLon) - fromLon];
      const steps = Math.ceil(Math.hypot(north, east) / MAX_STEP_DEG);
      for (let step = 1; step < steps; step++) {
        lats.push(fromLat + (north * step) / steps);
        lons.push(wrapLongitude(fromLon + (east * step) / steps));
      }
      lats.push(lat);
      lons.push(wrapLongitude(lon));
    }
    ends.push(lats.length);
  }
  return {
    latDeg: Float64Array.from(lats),
    lonDeg: Float64Array.from(lons),
    ends: Uint32Array.from(ends),
  };
}
