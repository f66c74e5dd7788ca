import { expect, test } from "vitest";
import { sum } from "../../../base/arithmetic.ts";
import { recordsOf } from "../../../formats/outputTable.ts";
import { surfaceKm } from "../../../geo/arcs.ts";
import { NO_REGIONS } from "../../../recipe/edits.ts";
import { memorySource } from "../../../table/testing/memorySource.ts";
import { holdRegions } from "../../dataset/regionFiles.ts";
import { regionTable } from "../../export/analysisTables.ts";
import { csvOf, load, task } from "../../testing/load.ts";
import { sumUpRegions } from "./regions.ts";

/** Latitude, longitude, weight, county and its people. */
const ROWS = [
  [10.5, 0.5, 1, "Ash", 100],
  [10.5, 0.9, 3, "Ash", 100],
  [10.5, 1.2, 1, "Elm", 50],
  [10.5, 1.9, 4, "Elm", ""],
  [10.5, 9.5, 2, "", 7],
];
const SITES = [0.5, 2.5].map((lon, i) => ({ at: [10.5, lon], pinned: true, number: i + 1 }));

const feature = (properties, geometry) => ({ type: "Feature", properties, geometry });
const square = (west) => ({
  type: "Polygon",
  coordinates: [[0, 1, 1, 0, 0].map((east, i) => [west + east, i === 2 || i === 3 ? 11 : 10])],
});
const FEATURES = [
  feature({ id: 1, state: "A", county: "Ash", people: 100 }, square(0)),
  feature(
    { id: 2, state: "A", county: "Seats", people: 1 },
    {
      type: "MultiPoint",
      coordinates: [
        [0, 10],
        [1, 10],
      ],
    },
  ),
  feature({ id: 3, state: "A", county: "Lost", people: 1 }, null),
  feature({ id: 4, state: "A", county: "Elm", people: 50 }, square(1)),
  feature({ id: 5, state: "A", county: "Elm", people: 0 }, square(4)),
];

async function regionsOf(choice, features = FEATURES) {
  const settings = { k: 2, start: SITES, weight: ["w"], reachKm: 50 };
  const { dataset, recipe } = await load(csvOf("lat,lon,w,county,people", ROWS), settings);
  const source = memorySource(
    JSON.stringify({ type: "FeatureCollection", features }),
    "a/b.geojson",
  );
  const file = choice.column ? null : await holdRegions(dataset.regionFiles, [source], task);
  const regions = await sumUpRegions(
    dataset,
    { recipe, choice: { ...NO_REGIONS, file, ...choice } },
    task,
  );
  return recordsOf(regionTable(regions, recipe), ["region"]);
}

function figuresOf(region, rows, cluster, rate) {
  const trips = rows.map(([lat, lon]) =>
    Math.min(...SITES.map(({ at }) => surfaceKm(lat, lon, ...at))),
  );
  const weight = sum(rows.map((row) => row[2]));
  const meanOf = (values) =>
    expect.closeTo(sum(values.map((value, i) => value * rows[i][2])) / weight, 5);
  return {
    ...{ region, points: rows.length, weight, cluster, rate },
    mean_km: meanOf(trips),
    max_km: expect.closeTo(Math.max(...trips), 5),
    within_reach: meanOf(trips.map((km) => +(km <= 50))),
  };
}

const [ELM, ASH, OUTSIDE] = [
  figuresOf("Elm", ROWS.slice(2, 4), 2, 0.1),
  figuresOf("Ash", ROWS.slice(0, 2), 1, 0.04),
  figuresOf("(no region)", ROWS.slice(4), 2, null),
];

test("polygons are summed up, the worst served first, then the empty ones and the points in none", async () => {
  const empty = {
    points: 0,
    weight: 0,
    mean_km: null,
    max_km: null,
    within_reach: null,
    cluster: null,
  };
  expect(await regionsOf({ per: "PEOPLE" })).toEqual([
    ELM,
    ASH,
    { ...empty, region: "Elm (2)", rate: null },
    OUTSIDE,
  ]);
});

test("a column gives the same, and a field joins polygons with their people", async () => {
  expect(await regionsOf({ column: "county", per: "people" })).toEqual([ELM, ASH, OUTSIDE]);
  expect(await regionsOf({ field: "state", per: "people" })).toMatchObject([
    { region: "A", points: 4, rate: 9 / 150 },
    OUTSIDE,
  ]);
});

test.each([
  [{ column: "county", per: "w" }, FEATURES, /"w" is both 1 and 3 in Ash/],
  [{ per: "homes" }, FEATURES, /no column "homes".*"people"/],
  [{ per: "county" }, FEATURES, /"county" has no number above 0/],
  [{}, FEATURES.slice(1, 2), /has no polygons/],
  [{ file: { name: "other.zip", bytes: 1 } }, FEATURES, /those of other.zip. Open it too/],
])("%j is refused with the cause", async (choice, features, cause) => {
  await expect(regionsOf(choice, features)).rejects.toThrow(cause);
});
