import { expect, test } from "vitest";
import { seededRandom } from "../../base/random.ts";
import { writeExtract } from "../../formats/osm/testing/writeExtract.ts";
import { encodePlaces } from "../../geo/places/gazetteerFile.ts";
import { groupsAround } from "../../methods/testing/spaces.ts";
import { memorySource } from "../../table/testing/memorySource.ts";
import { askerOf, createEngine } from "../engine.ts";
import { csvOf, recipeOf, task } from "../testing/load.ts";

const PLACES = encodePlaces(
  [{ name: "Town", region: "XX", lat: 10.02, lon: 20, prominence: 30_000 }],
  [{ name: "Field (FLD)", lat: 10, lon: 20 }],
);

async function placesOf(points, settings, extract?) {
  const host = { ...task.host, loadAsset: async () => PLACES };
  const ask = askerOf(createEngine(), { ...task, host });
  const roads =
    extract && (await ask("readRoads", { sources: [memorySource(extract, "a.osm.pbf")] }));
  const sources = [memorySource(csvOf("lat,lon", points))];
  const { recipe } = await ask("prepare", {
    sources,
    recipe: recipeOf({ places: null, roads, ...settings }),
  });
  return (await ask("cluster", recipe)).sides[0].clusters.map(({ place }) => place.label);
}

const random = seededRandom(1);
const evenly = (count, spanDeg) =>
  Array.from({ length: count }, () => [
    10 + spanDeg * (random() - 0.5),
    20 + spanDeg * (random() - 0.5),
  ]);
const terminal = groupsAround([[10.008, 20]], 300, 0.002, random);

test.each([
  ["at its terminal", terminal, "Field (FLD)"],
  ["mostly there", [...terminal, ...evenly(150, 0.4)], "Field (FLD)"],
  ["mostly elsewhere", [...terminal, ...evenly(900, 0.4)], "Town, XX"],
  ["spread evenly around it", evenly(300, 0.065), "Town, XX"],
])("a cluster by an airport, with its points %s, is named by that", async (_, points, label) => {
  expect(await placesOf(points, { k: 1 })).toEqual([label]);
});

test.each(["dense", "plain"])(
  "an extract with %s nodes names small clusters after its landmarks",
  async (nodes) => {
    const corners = [
      [0, 0],
      [0, 1],
      [1, 1],
      [1, 0],
    ].map(([up, across], i) => ({ id: i + 1, lat: 10.1 + up / 1000, lon: 20 + across / 1000 }));
    const extract = writeExtract(
      [
        ...corners,
        { id: 5, lat: 10.2, lon: 20, tags: { name: "Kiosk", shop: "kiosk" } },
        { id: 6, lat: 10.3, lon: 20, tags: { railway: "station", name: "Gare du Nord" } },
      ],
      [
        { nodes: [1, 5, 6], tags: { highway: "residential", name: "Long Street" } },
        { nodes: [1, 2, 3, 4, 1], tags: { place: "square", name: "Market Square" } },
      ],
      { nodes },
    );
    const points = [10.1, 10.2, 10.3].flatMap((lat, i) =>
      groupsAround([[lat, 20]], 30 - i, 0.001, random),
    );
    expect(await placesOf(points, { k: 3 }, extract)).toEqual([
      "Market Square",
      "Town, XX",
      "Gare du Nord",
    ]);
    expect(await placesOf(points, { k: 1 }, extract)).toEqual(["Town, XX"]);
  },
);
