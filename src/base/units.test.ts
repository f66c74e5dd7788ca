import { expect, test } from "vitest";
import { areaText, inUnits, KM_PER_MILE, kmText, METRIC, scaled } from "./units.ts";

const MILES = { miles: true };

test("short distances are in metres, or in feet", () => {
  const texts = (units) => [0.0123, 0.9996, 1234.5].map((km) => kmText(km, units));
  expect(texts(METRIC)).toEqual(["12.3 m", "1 km", "1,235 km"]);
  expect(texts(MILES)).toEqual(["40.4 ft", "0.621 mi", "767 mi"]);
});

test("a distance is rounded in the unit that is shown", () => {
  expect([0.1, 0.1605, 20].map((km) => kmText(km, MILES, 2))).toEqual([
    "330 ft",
    "0.1 mi",
    "12 mi",
  ]);
  expect(kmText(0.998, METRIC, 2)).toBe("1 km");
  expect(areaText(2.589988, MILES)).toBe("1 sq mi");
});

test("miles that were typed come back as they were", () => {
  for (const miles of [0, 0.1, 0.3, 7, 12.25, 1500])
    expect(inUnits(scaled(miles, KM_PER_MILE), KM_PER_MILE)).toBe(miles);
});
