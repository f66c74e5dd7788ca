import { expect, test } from "vitest";
import { recordsOf } from "../outputTable.ts";
import { pointFeature } from "./writeGeojson.ts";

test("a row becomes a point with its longitude first, and typed properties", () => {
  const table = {
    header: ["cluster", "latitude", "longitude", "share", "name", "place_km"],
    rows: [["3.10", "47.3768900", "-8.5416900", "0.250", '=Zürich "1"', null]],
  };
  expect(JSON.parse(pointFeature(recordsOf(table, ["cluster", "name"])[0]))).toEqual({
    type: "Feature",
    geometry: { type: "Point", coordinates: [-8.54169, 47.37689] },
    properties: { cluster: "3.10", share: 0.25, name: '=Zürich "1"', place_km: null },
  });
});
