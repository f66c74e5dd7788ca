import type { Cell } from "../outputTable.ts";

export const pointFeature = ({
  latitude,
  longitude,
  ...properties
}: Record<string, Cell>): string =>
  JSON.stringify({
    type: "Feature",
    geometry: { type: "Point", coordinates: [longitude, latitude] },
    properties,
  });

/** What stands before, between and after the features of a file that has one on each line. */
export const COLLECTION = {
  start: '{"type":"FeatureCollection","features":[\n',
  between: ",\n",
  end: "\n]}\n",
};

/** Always a MultiPolygon, as a layer of a GIS has one type of geometry. */
export const areaFeature = (polygons: number[][][][], properties: Record<string, Cell>): string =>
  JSON.stringify({
    type: "Feature",
    geometry: polygons.length > 0 ? { type: "MultiPolygon", coordinates: polygons } : null,
    properties,
  });
