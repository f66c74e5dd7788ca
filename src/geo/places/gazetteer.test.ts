import fc from "fast-check";
import { expect, test } from "vitest";
import { gazetteerOf, openGazetteer } from "./gazetteer.ts";
import { encodePlaces } from "./gazetteerFile.ts";
import { surfaceKm } from "../arcs.ts";

/** Degrees within ±limit, often at or beside the limit, and exact in single precision. */
const degrees = (limit: number) =>
  fc
    .oneof(
      fc.integer({ min: -limit * 1000, max: limit * 1000 }).map((n) => n / 1000),
      fc.nat(300).map((n) => limit - n / 1000),
      fc.nat(300).map((n) => n / 1000 - limit),
      fc.constantFrom(-limit, 0, limit),
    )
    .map(Math.fround);
const position = fc.record({ lat: degrees(90), lon: degrees(180) });
const positions = fc.array(position, { minLength: 1, maxLength: 400, size: "max" });

const towns = [
  { name: "Basel", region: "Basel-City, CH", lat: 47.55839, lon: 7.57327 },
  { name: "Łódź", region: "Łódź Voivodeship, PL", lat: 51.77058, lon: 19.47395 },
  { name: "Waiyevo", region: "Northern, FJ", lat: -16.79, lon: -179.98 },
  { name: "Labasa", region: "Northern, FJ", lat: -16.43, lon: 179.36 },
].map((town) => ({ ...town, prominence: 1000 }));

test("the nearest place is that of a search through all, at the poles and the date line too", () => {
  const agrees = fc.property(positions, fc.array(position), (positions, queries) => {
    const places = positions.map((at, i) => ({
      ...at,
      name: `${i}`,
      region: "XX",
      prominence: 1 + i,
    }));
    const own = gazetteerOf(places);
    const shipped = openGazetteer(encodePlaces(places));
    for (const { lat, lon } of queries) {
      const kms = places.map((place) => surfaceKm(lat, lon, place.lat, place.lon));
      const km = Math.min(...kms);
      expect(own.landmarkFor(lat, lon, 0)).toMatchObject({ label: `${kms.indexOf(km)}`, km });
      const found = shipped.landmarkFor(lat, lon, 0);
      expect([found.km, kms[parseInt(found.label)]]).toEqual([km, km]);
    }
  });
  fc.assert(agrees, { seed: 1, numRuns: 200 });
});

test("the only place is the nearest, even from its antipode", () => {
  const { km } = gazetteerOf([{ name: "Depot", lat: 10, lon: 20 }]).landmarkFor(-10, -160, 0);
  expect(km).toBeCloseTo(20015.1, 1);
});

test("a label holds the name, region and country, with their accents", () => {
  const gazetteer = openGazetteer(encodePlaces(towns));
  expect(gazetteer.landmarkFor(47, 7, 0).label).toBe("Basel, Basel-City, CH");
  expect(gazetteer.landmarkFor(52, 19, 0).label).toBe("Łódź, Łódź Voivodeship, PL");
  expect(gazetteer.landmarkFor(-16.8, 179.9, 0).label).toBe("Waiyevo, Northern, FJ");
  expect(gazetteer.landmarkFor(47, 367, 0).label).toBe("Basel, Basel-City, CH");
});

test("the bytes may start at any offset of their buffer", () => {
  const shifted = Buffer.concat([Buffer.of(0), encodePlaces(towns)]).subarray(1);
  expect(openGazetteer(shifted).landmarkFor(47.55839, 7.57327, 0).km).toBeLessThan(0.001);
});

test("a damaged file, an empty list and a position that is none are refused", () => {
  expect(() => openGazetteer(encodePlaces(towns).subarray(0, -1))).toThrow(/cut short/);
  expect(() => openGazetteer(Buffer.from("<!doctype html><title>Lost</title>"))).toThrow(/other/);
  expect(() => gazetteerOf([])).toThrow(/at least one/);
  expect(() => gazetteerOf(towns).landmarkFor(NaN, 0, 0)).toThrow(/latitude/);
});

test("a name fits the cluster's size: a neighbourhood, its city, or a city that all know", () => {
  const gazetteer = openGazetteer(
    encodePlaces(
      [
        { name: "Corner", lat: 0, lon: 0.001, prominence: 500 },
        { name: "Quarter", lat: 0, lon: 0.004, prominence: 30e3 },
        { name: "City", lat: 0, lon: 0.005, prominence: 900e3 },
        { name: "Metropolis", lat: 0, lon: 1, prominence: 9e6 },
        { name: "Larger but far", lat: 0, lon: 7, prominence: 20e6 },
      ].map((town) => ({ ...town, region: "XX" })),
    ),
  );
  expect([0.1, 1, 20, 1000].map((radiusKm) => gazetteer.landmarkFor(0, 0, radiusKm).label)).toEqual(
    ["Corner, XX", "Quarter, XX", "City, XX", "Metropolis, XX"],
  );
});

test("on a continent, a city that all know beats a large town that is much nearer", () => {
  const gazetteer = openGazetteer(
    encodePlaces([
      { name: "Town", region: "XX", lat: 0, lon: 1, prominence: 500e3 },
      { name: "Metropolis", region: "XX", lat: 0, lon: 4.5, prominence: 5e6 },
    ]),
  );
  expect(gazetteer.landmarkFor(0, 0, 1200).label).toBe("Metropolis, XX");
  expect(gazetteer.landmarkFor(0, 0, 300).label).toBe("Town, XX");
});
