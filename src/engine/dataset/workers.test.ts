import Papa from "papaparse";
import { expect, test } from "vitest";
import { seededRandom } from "../../base/random.ts";
import { parseCondition } from "../../columns/conditions/condition.ts";
import { pooledHost, pooledSource } from "../../table/testing/localPool.ts";
import { memorySource } from "../../table/testing/memorySource.ts";
import { askerOf, createEngine } from "../engine.ts";
import { resultTables } from "../export/analysisTables.ts";
import { recipeOf, task } from "../testing/load.ts";

const random = seededRandom(5);
// Enough for several batches, with a stack on one place and a few rows on two lines.
const ROWS = Array.from({ length: 160_000 }, (_, i) => {
  const [lat, lon] = i % 7 ? [40 + random() ** 3, -74 + random()] : [40.5, -73.5];
  const name = i % 5000 ? "abc"[i % 3] : '"two\nlines"';
  return `${name},${lat.toFixed(5)},${lon.toFixed(5)},${1 + (i % 9)},2015-0${1 + (i % 4)}-11`;
});
const TEXT = `name,lat,lon,size,day\n${ROWS.join("\n")}\n`;

async function everything(workers) {
  const ask = askerOf(createEngine(), { ...task, host: pooledHost(workers, 2 ** 19) });
  const time = { column: "day", period: "month" };
  const asked = recipeOf({
    k: 4,
    init: "random",
    where: [parseCondition("size<9")],
    weight: ["size"],
    profile: ["name", "size"],
    time,
  });
  const { recipe } = await ask("prepare", { sources: [pooledSource(TEXT)], recipe: asked });
  const result = await ask("cluster", recipe);
  const profiles = await ask("profile", recipe);
  const periods = await ask("periods", { recipe, time: recipe.time });
  const chunks = [];
  await ask(
    "exportFile",
    { recipe, name: "points.csv" },
    ({ bytes }) => void chunks.push(bytes.slice()),
  );
  const { clusters, cost } = result.sides[0];
  const tables = resultTables(result, { components: null, profiles, periods, regions: null });
  return { clusters, cost, tables, exported: Buffer.concat(chunks).toString() };
}

test("no pool, and 1, 2 and 5 workers, give the same result to the last bit, and the same export", async () => {
  const alone = await everything(0);
  for (const workers of [1, 2, 5]) {
    const { exported, ...shared } = await everything(workers);
    expect({ ...shared, exported: exported === alone.exported }).toEqual({
      ...alone,
      exported: true,
    });
  }

  const { data } = Papa.parse(alone.exported, { header: true, skipEmptyLines: true });
  expect(data.map(({ row }) => row - 1).join()).toBe(
    [...ROWS.keys()].filter((i) => i % 9 < 8).join(),
  );
  for (const { number, points, weight } of alone.clusters) {
    const own = data.filter(({ cluster }) => +cluster === number);
    expect([own.length, own.reduce((sum, { size }) => sum + +size, 0)]).toEqual([points, weight]);
  }
});

async function exportOf(content, settings = {}) {
  const ask = askerOf(createEngine(), task);
  const { recipe } = await ask("prepare", {
    sources: [memorySource(content)],
    recipe: recipeOf({ k: 1, ...settings }),
  });
  const chunks = [];
  await ask(
    "exportFile",
    { recipe, name: "points.csv" },
    ({ bytes }) => void chunks.push(bytes.slice()),
  );
  return {
    lines: Buffer.concat(chunks).toString().slice(1).trimEnd().split("\n"),
    saved: await ask("resolvedRecipe", recipe),
  };
}

test("cells past the header's width are exported, in columns at the end", async () => {
  const { lines } = await exportOf(`lat,lon\n${"10.5,20.5\n".repeat(3)}10.5,20.5,see note,,\n`);
  expect([lines[0], lines[1], lines[4]]).toEqual([
    "lat,lon,row,cluster,distance_km,column 3",
    "10.5,20.5,1,1,0.000000,",
    "10.5,20.5,4,1,0.000000,see note",
  ]);
});

test("a JSON key that first appears late can be exported and filtered by", async () => {
  const text = `${'{"lat":10.5,"lon":20.5}\n'.repeat(1500)}{"lat":10.5,"lon":20.5,"state":"closed"}\n`;
  expect((await exportOf(text)).lines.at(-1)).toBe("10.5,20.5,closed,1501,1,0.000000");
  expect((await exportOf(text, { where: [parseCondition("state=closed")] })).lines).toHaveLength(2);
});

test("a saved recipe has the resolved types, and reads a file that shows none of them in the same way", async () => {
  const settings = { where: [parseCondition("day>=2023-02-01")], weight: ["size"] };
  const { saved } = await exportOf("lat,lon,day,size\n10.5,20.5,25/02/2023,1.234.567\n", settings);
  expect(saved.types).toEqual([
    { column: "size", kind: "number", decimalMark: "," },
    { column: "day", kind: "date", order: "day-first" },
  ]);
  const { lines } = await exportOf(
    "lat,lon,day,size\n10.5,20.5,01/02/2023,1.234\n10.5,20.5,02/01/2023,5\n",
    saved,
  );
  expect(lines.slice(1)).toEqual(["10.5,20.5,2023-02-01,1234,1,1,0.000000"]);
});
