import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { crsCatalogue } from "../../../scripts/data/crs.ts";
import { fixturePath } from "../../formats/testing/stops.ts";
import { surfaceKm } from "../arcs.ts";
import { loadCrs } from "./loadCrs.ts";
import { projectionOf } from "./projection.ts";
import { crsIn } from "./resolveCrs.ts";

const catalogue = crsCatalogue();
const resolve = (text) => crsIn(catalogue, text, "The system");
const BY_PROJ = readFileSync(fixturePath("systems.jsonl"), "utf8")
  .trim()
  .split("\n")
  .map((line) => JSON.parse(line));

test.each(BY_PROJ)(
  "EPSG $code is within 10 m of PROJ both ways, by its code and by its .prj",
  ({ code, prj, place: [latDeg, lonDeg, x, y] }) => {
    for (const text of [code, prj]) {
      const { toDegrees, fromDegrees } = projectionOf(resolve(text));
      expect(surfaceKm(latDeg, lonDeg, ...toDegrees(x, y))).toBeLessThan(0.01);
      const [ownX, ownY] = fromDegrees(latDeg, lonDeg);
      expect(Math.hypot(ownX - x, ownY - y)).toBeLessThan(10);
    }
  },
);

test("a datum that needs a grid, or has no known shift, comes with a caveat", () => {
  expect(resolve("EPSG:26718").caveat).toMatch(/without a grid.*up to \d+ m off/);
  expect(resolve("+proj=utm +zone=18 +ellps=clrk66").caveat).toContain("No shift is known");
});

test.each(["4979", "4937", "7843"])("%s has heights, and the datum of its flat twin", (code) => {
  expect(resolve(code).caveat).toBeNull();
});

test.each([
  ["EPSG:99999", /unknown code.*\.prj/],
  ['LOCAL_CS["Site grid",UNIT["metre",1]]', /"Site grid" is no projection.*--crs/],
  ["{ not JSON", /cannot be read.*--crs/],
])("%s is refused with its cause and cure", (text, message) => {
  expect(() => resolve(text)).toThrow(message);
});

test.each([
  "EPSG:27700+5701",
  "EPSG:27700 + EPSG:5701",
  "urn:ogc:def:crs,crs:EPSG::27700,crs:EPSG::5701",
  "+init=epsg:27700 +no_defs",
  "{'init': 'epsg:27700'}",
  "EPSG 27700",
  "SRID=27700",
  "urn:ogc:def:crs:EPSG:6.6:27700",
  "OSGB36 / British National Grid",
])("%s is the British grid", (text) => expect(resolve(text).code).toBe("EPSG:27700"));

const MILLER =
  'PROJCS["World_Miller_Cylindrical",GEOGCS["GCS_WGS_1984",DATUM["D_WGS_1984",SPHEROID["WGS_1984",6378137.0,298.257223563]],PRIMEM["Greenwich",0.0],UNIT["Degree",0.0174532925199433]],PROJECTION["Miller_Cylindrical"],PARAMETER["False_Easting",0.0],PARAMETER["False_Northing",0.0],PARAMETER["Central_Meridian",0.0],UNIT["Meter",1.0]]';

// PROJ's coordinates for 48.8, 2.5.
test.each([
  [MILLER, 277987.62995, 5902647.88633],
  ["EPSG:4807", 0.18165, 54.2223],
  ["+proj=longlat +datum=WGS84 +pm=paris", 0.16277, 48.8],
  ["+proj=longlat +datum=WGS84 +pm=2d20'14.025\"E", 0.16277, 48.8],
  ["+init=epsg:32631 +units=ft", 1519956.02036, 17734067.13776],
  ["proj=utm zone=31 datum=WGS84", 463282.59501, 5405343.66359],
])("%s is read as PROJ reads it", async (text, x, y) => {
  const host = { loadAsset: async () => Buffer.from(JSON.stringify(catalogue)) };
  const { toDegrees } = projectionOf(await loadCrs(text, "The system", host));
  expect(surfaceKm(48.8, 2.5, ...toDegrees(x, y))).toBeLessThan(0.01);
});
