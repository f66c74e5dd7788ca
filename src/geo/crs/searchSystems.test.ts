import { expect, test } from "vitest";
import { finish } from "../../base/work.ts";
import type { Catalogue, ListedSystem } from "./catalogue.ts";
import { systemsNamed, systemsNear } from "./searchSystems.ts";

const utm = (zone: number, area: string): ListedSystem => [
  `EPSG:326${zone}`,
  `WGS 84 / UTM zone ${zone}N`,
  `+proj=utm +zone=${zone} +ellps=WGS84`,
  4326,
  [0, 6 * zone - 186, 84, 6 * zone - 180],
  area,
  [],
];
const catalogue: Catalogue = {
  systems: [utm(31, "France"), utm(32, "Germany; Denmark"), utm(33, "Germany; Poland")],
  datums: { 4326: { names: [], shifts: [{ helmert: [0, 0, 0] }] } },
};
const TOWNS = {
  Hamburg: [
    { label: "Hamburg, DE", lat: 53.55, lon: 10 },
    { label: "Hamburg, New York, US", lat: 42.7, lon: -78.8 },
  ],
  Lodz: [{ label: "Łódź, PL", lat: 51.77, lon: 19.47 }],
};
/** Hamburg in zone 32, by PROJ. */
const [x, y] = [566_253, 5_933_921];
const search = { catalogue, positions: [[x, y]], maySwap: true };
const brief = (matches) => matches.map(({ crs, isSwapped }) => [crs.code, isSwapped]);

test("only a system that puts the rows near a town is offered, swapped if need be and allowed", () => {
  const near = (town, changes = {}) => finish(systemsNear({ ...search, ...changes }, TOWNS[town]));
  expect(brief(near("Hamburg"))).toEqual([["EPSG:32632", false]]);
  expect(near("Hamburg")[0].town.km).toBeLessThan(0.01);
  expect(brief(near("Hamburg", { positions: [[y, x]] }))).toEqual([["EPSG:32632", true]]);
  expect(near("Hamburg", { positions: [[y, x]], maySwap: false })).toEqual([]);
  expect(near("Lodz")).toEqual([]);
});

test("systems are found by code, by words of their name, and by their area", () => {
  const codes = (query) => finish(systemsNamed(search, query)).map(({ crs }) => crs.code);
  for (const query of ["32633", "epsg:32633", "wgs84 utm zone 33n", "poland"])
    expect(codes(query)).toEqual(["EPSG:32633"]);
  expect(codes("utm germany")).toEqual(["EPSG:32632", "EPSG:32633"]);
  expect([codes("99999"), codes(" ")]).toEqual([[], []]);
});
