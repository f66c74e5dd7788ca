import { InputError } from "../../base/inputError.ts";
import { count } from "../../base/wording.ts";
import { isFeature, isObject } from "./jsonValues.ts";

/** The rows of one record are all in memory at once, each with its own cells. */
export const MAX_GEOMETRY_POINTS = 500_000;

export function positionsIn(geometry: unknown): unknown[] {
  if (!isObject(geometry)) return [];
  const { type, coordinates, geometries } = geometry;
  if (type === "GeometryCollection" && Array.isArray(geometries))
    return geometries.flatMap(positionsIn);
  if (!Array.isArray(coordinates)) return [];
  return type === "Point" ? [coordinates] : type === "MultiPoint" ? coordinates : [];
}

/** A record for each point of a MultiPoint or a GeometryCollection. Any other record stays one. */
export function splitIntoPoints(record: unknown, file: string): unknown[] {
  const geometry = isFeature(record) ? record.geometry : record;
  if (!isObject(record) || !isObject(geometry) || geometry.type === "Point") return [record];
  const positions = positionsIn(geometry);
  if (positions.length === 0) return [record];
  if (positions.length > MAX_GEOMETRY_POINTS) {
    throw new InputError(
      "limit",
      `${file} has a geometry of more than ${count(MAX_GEOMETRY_POINTS)} points, which is the limit. Make a feature of each point first ("Multipart to singleparts" in QGIS).`,
    );
  }
  const others = Object.entries(record).filter(([key]) => key !== "geometries");
  return positions.map((coordinates) => {
    const point = { type: "Point", coordinates };
    return geometry === record
      ? { ...Object.fromEntries(others), ...point }
      : { ...record, geometry: point };
  });
}
