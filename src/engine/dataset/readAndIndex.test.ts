import { expect, test } from "vitest";
import { seededRandom } from "../../base/random.ts";
import { parseCondition } from "../../columns/conditions/condition.ts";
import { indexBinned } from "../../spatial/sorting/parallelIndex.ts";
import { selectPoints } from "../../table/points/selectPoints.ts";
import { pooledHost, pooledSource } from "../../table/testing/localPool.ts";
import { neverAborted, open } from "../../table/testing/read.ts";
import { ColumnStore } from "../../table/typed/columnStore.ts";

const random = seededRandom(8);
// The lines in the quoted cells look like rows, so some ranges start wrongly and are taken back.
const ROWS = Array.from({ length: 3000 }, (_, i) => ({
  lat: +(40 + random()).toFixed(5),
  lon: +(-74 + random()).toFixed(5),
  size: 1 + (i % 9),
  note: i % 3 ? "plain" : '"a\n1.5,2.5,1,b\n3.5,4.5,1,c"',
}));
const TEXT = `lat,lon,size,note\n${ROWS.map((row) => Object.values(row).join()).join("\n")}\n`;

async function indexed(workers, asked, limits) {
  const table = await open([pooledSource(TEXT)]);
  const task = { host: pooledHost(workers, 5000), signal: neverAborted };
  const request = { location: table.layout.locations[0], keepZeroZero: false, ...asked };
  const kept = await selectPoints(new ColumnStore(table), request, task, limits);
  const { tree } = await indexBinned(kept, false, task.host.pool, task);
  kept.release();
  const { axes, rows, weights } = tree.points;
  const points = Array.from(rows, (row, i) => [row, axes[0][i], axes[1][i], weights?.[i] ?? 1]);
  return { points, isPaged: kept.pages !== null };
}

test.each([
  ["every row", { where: [], weight: [] }, () => 1],
  [
    "a condition and a weight",
    { where: [parseCondition("size<8")], weight: ["size"] },
    ({ size }) => (size < 8 ? size : 0),
  ],
])(
  "with %s, points that are too many to keep are indexed as kept ones are",
  async (_, asked, weigh) => {
    const held = await indexed(0, asked, { isPaged: true });
    expect(held.isPaged).toBe(false);
    expect(held.points.toSorted(([a], [b]) => a - b)).toEqual(
      ROWS.flatMap((one, row) => (weigh(one) ? [[row, one.lat, one.lon, weigh(one)]] : [])),
    );
    for (const workers of [0, 1, 2, 5])
      for (const limit of [{ mostPointBytes: 100 }, { mostHeldBytes: 20_000 }])
        expect(await indexed(workers, asked, { isPaged: true, ...limit })).toEqual({
          points: held.points,
          isPaged: true,
        });
  },
);

test("a few short rows at the start do not make the points seem too many to keep", async () => {
  const rows = (count, note) => `40.5,-73.5,${note}\n`.repeat(count);
  const texts = [rows(20, "a"), rows(300, "a".repeat(2000))];
  const table = await open(texts.map((text) => pooledSource(`lat,lon,note\n${text}`)));
  const task = { host: pooledHost(0, 5000), signal: neverAborted };
  const [location] = table.layout.locations;
  const request = { location, keepZeroZero: false, where: [], weight: [] };
  const limits = { isPaged: true, mostPointBytes: 10_000 };
  expect((await selectPoints(new ColumnStore(table), request, task, limits)).pages).toBeNull();
});
