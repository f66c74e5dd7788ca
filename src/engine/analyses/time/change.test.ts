import { expect, test } from "vitest";
import { LEVEL } from "../../../base/tails.ts";
import { csvOf, load, task } from "../../testing/load.ts";
import { noiseOn, SHAPES } from "../../testing/noise.ts";
import { clusterPeriods } from "../periods.ts";

const dayOf = (day: number) => new Date(Date.UTC(2023, 0, 1 + day)).toISOString().slice(0, 10);

/** Rows spread evenly over some days from New Year. */
function rowsOn(shape, count, days, seed) {
  const [places, random] = noiseOn(shape, count, seed);
  return places.map((place) => [
    ...place,
    dayOf(days * random()),
    Math.exp(4 * random()).toFixed(1),
  ]);
}

async function changeOf(rows, settings = {}, change = undefined) {
  const all = { k: 4, init: "kmeans++", ...settings };
  const { dataset, recipe } = await load(csvOf("lat,lon,day,w", rows), all);
  const time = { column: "day", period: "month", change };
  return (await clusterPeriods(dataset, recipe, time, task)).change;
}

const marksOf = ({ clusters }) =>
  clusters.flatMap(({ label, byCount, byShare }) =>
    byCount || byShare ? `${label} ${byCount} ${byShare}` : [],
  );

test.each([
  ["square", []],
  ["coast", []],
  ["coast", ["w"]],
])(
  "noise on a %s, with weights %j, is marked no more often than the level",
  async (shape, weight) => {
    let marked = 0;
    for (let seed = 0; seed < 100; seed++)
      marked += +(marksOf(await changeOf(rowsOn(shape, 300, 59, seed), { weight })).length > 0);
    expect(marked / 100).toBeLessThanOrEqual(LEVEL);
  },
);

test("a month that is shorter, or that the data ends in, is no fall", async () => {
  const rows = rowsOn("square", 30_000, 66, 1);
  const [short, cut] = [await changeOf(rows, {}, ["2023-01", "2023-02"]), await changeOf(rows)];
  expect([short.lengths, cut.lengths, cut.periods]).toEqual([
    [31, 28],
    [31, 7],
    ["2023-01", "2023-03"],
  ]);
  expect([marksOf(short), marksOf(cut)]).toEqual([[], []]);
});

test.each(Object.keys(SHAPES))(
  "growth planted on a %s is marked, by count and by share",
  async (shape) => {
    const rows = rowsOn(shape, 2000, 59, 2);
    const more = rows
      .slice(0, 400)
      .map((_, i) => [rows[0][0], rows[0][1], dayOf(31 + (i % 28)), 1]);
    const marks = marksOf(await changeOf([...rows, ...more]));
    expect(marks.filter((mark) => mark.includes("up"))).toEqual(["all up null", "1 up up"]);
  },
);
