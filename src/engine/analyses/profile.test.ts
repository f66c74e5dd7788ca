import { expect, test } from "vitest";
import { LEVEL } from "../../base/tails.ts";
import { csvOf, load, task } from "../testing/load.ts";
import { noiseOn, SHAPES } from "../testing/noise.ts";
import { profile } from "./profile.ts";

const CSV = `lat,lon,size,shape,w
1,1,2,disc,1
1,2,4,disc,1
,,99,disc,1
2,1,9,light,5
2,2,,disc,1
50,50,10,light,1
`;

async function profileOf(csv, settings) {
  const { dataset, recipe } = await load(csv, settings);
  return (await profile(dataset, recipe, task))[0];
}

test("numbers get a mean, spread and total over the kept rows, whatever their weight", async () => {
  expect(await profileOf(CSV, { k: 2, profile: ["size"], weight: ["w"] })).toMatchObject({
    overall: { rows: 4, mean: 6.25, total: 25 },
    clusters: [
      { label: "1", rows: 3, mean: 5, deviation: expect.closeTo(Math.sqrt(13), 12), total: 15 },
      { label: "2", rows: 1, mean: 10, deviation: null, total: 10 },
    ],
  });
});

test("categories get their leading shares, beside the overall ones", async () => {
  const { clusters } = await profileOf(CSV, { k: 2, profile: ["shape"] });
  expect(clusters[0].leading).toEqual([
    { value: "disc", rows: 3, share: 0.75, overallShare: 0.6 },
    { value: "light", rows: 1, share: 0.25, overallShare: 0.4 },
  ]);
});

test("among thousands of values, a small cluster that is all of one still shows it", async () => {
  const others = Array.from({ length: 6000 }, (_, i) => [10, 20, i % 2 ? "Bern" : `town ${i}`]);
  const csv = csvOf("lat,lon,town", [[60, 10, "Oslo"], [60, 10, "Oslo"], ...others]);
  const { dataset, recipe } = await load(csv, { k: 2, profile: ["town"] });
  const [{ clusters }] = await profile(dataset, recipe, task);
  expect(clusters[0].leading[0]).toMatchObject({ value: "Bern", rows: 3000, share: 0.5 });
  expect(clusters[1].leading).toEqual([
    { value: "Oslo", rows: 2, share: 1, overallShare: 2 / 6002 },
  ]);
});

const WORDS = Array.from({ length: 60 }, (_, i) => `w${i}x`);

/** Texts of common and rare words, whatever the place. */
function textsOn(shape, seed) {
  const [places, random] = noiseOn(shape, 300, seed);
  const word = () => WORDS[Math.floor(WORDS.length * random() ** 2)];
  return places.map((place) => [...place, Array.from({ length: 6 }, word).join(" ")]);
}

const distinctiveOf = async (rows) =>
  (
    await profileOf(csvOf("lat,lon,note", rows), { k: 4, init: "kmeans++", profile: ["note"] })
  ).clusters.map(({ distinctive }) => distinctive.map(({ value }) => value));

test.each(Object.keys(SHAPES))(
  "noise on a %s has distinctive words no more often than the level",
  async (shape) => {
    let found = 0;
    for (let seed = 0; seed < 100; seed++)
      found += +((await distinctiveOf(textsOn(shape, seed))).flat().length > 0);
    expect(found / 100).toBeLessThanOrEqual(LEVEL);
  },
);

test.each(Object.keys(SHAPES))(
  "a word planted on a %s leads, before a rarer one that is as local",
  async (shape) => {
    let planted = 0;
    const rows = textsOn(shape, 0).map(([lat, lon, text]) =>
      lon < 5.6 && lat > 51
        ? [lat, lon, `${text} Harbour!${planted++ < 12 ? " quay" : ""}`]
        : [lat, lon, text],
    );
    expect((await distinctiveOf(rows)).flat()).toEqual(["harbour", "quay"]);
  },
);

test("lists are counted by their tags, each once in a row and in any letter case", async () => {
  const tags = ["Bars; Food", "food; bars; Bars", "Food", "Tea; Food"];
  const csv = csvOf(
    "lat,lon,tags",
    tags.map((list) => [10.5, 20.5, list]),
  );
  const { split, distinct, clusters } = await profileOf(csv, { k: 1, profile: ["tags"] });
  expect([split, distinct]).toEqual(["tags", 3]);
  expect(clusters[0].leading.map(({ value, rows }) => `${value} ${rows}`)).toEqual([
    "Food 4",
    "Bars 2",
    "Tea 1",
  ]);
});

test.each([
  [[], 1, "Wine Bars"],
  [[{ column: "tags", kind: "text", split: "words" }], 3, "bars"],
  [[{ column: "tags", kind: "text" }], 3, "Bars; Wine Bars"],
])("with the types %j, conditions and profiles split alike", async (types, rows, value) => {
  const lists = ["Bars; Wine Bars", "Wine Bars", "Tea; Wine Bars; Food"];
  const csv = csvOf(
    "lat,lon,tags",
    lists.map((list) => [10.5, 20.5, list]),
  );
  const where = [{ column: "tags", op: "~", values: ["Bars"] }];
  const { dataset } = await load(csv, { types, where });
  const { clusters } = await profileOf(csv, { k: 1, types, profile: ["tags"] });
  expect([dataset.indexed.points.rows.length, clusters[0].leading[0].value]).toEqual([rows, value]);
});
