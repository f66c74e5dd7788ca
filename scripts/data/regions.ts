// The built-in regions, as GeoJSON that is read as a user's own file is.
import { geoArea } from "d3-geo";
import type { Feature } from "geojson";
import { EARTH_RADIUS_KM } from "../../src/geo/sphere.ts";
import { readShapes } from "./packages.ts";

const US_ATLAS = "us-atlas/counties-10m.json";

function collection(shapes: Feature[], fieldsOf: (shape: Feature) => object = () => ({})): string {
  const features = shapes.flatMap((shape) => {
    const { geometry } = shape;
    const all =
      geometry.type === "Polygon"
        ? [geometry.coordinates]
        : geometry.type === "MultiPolygon"
          ? geometry.coordinates
          : [];
    // Rounding has turned some islets inside out, and left a few small cities no area.
    const coordinates = all.filter(
      (rings) => geoArea({ type: "Polygon", coordinates: rings }) < Math.PI,
    );
    const whole = { type: "MultiPolygon" as const, coordinates };
    const area = Math.round(geoArea(whole) * EARTH_RADIUS_KM ** 2);
    const properties = { name: shape.properties?.name, ...fieldsOf(shape), area_km2: area };
    return coordinates.length > 0 ? { type: "Feature", properties, geometry: whole } : [];
  });
  const rounded = (_: string, value: unknown) =>
    typeof value === "number" ? +value.toFixed(3) : value;
  const lines = features.map((feature) => JSON.stringify(feature, rounded)).sort();
  return `{"type":"FeatureCollection","features":[\n${lines.join(",\n")}\n]}\n`;
}

export function regionFiles(): Record<string, string> {
  const states = readShapes(US_ATLAS, "states");
  const inState = ({ id, properties }: Feature) => {
    const state = states.find((one) => String(id).startsWith(String(one.id)))?.properties?.name;
    // Four states have cities that belong to no county, and number them from 510.
    const city =
      /^(24|29|32|51)[5-9]/.test(String(id)) && !/ City$/.test(properties?.name) ? " city" : "";
    return { name: `${properties?.name}${city}, ${state}`, state, fips: id };
  };
  return {
    "regions/counties.geojson": collection(readShapes(US_ATLAS, "counties"), inState),
    "regions/states.geojson": collection(states),
    "regions/countries.geojson": collection(
      readShapes("world-atlas/countries-50m.json", "countries"),
    ),
  };
}
