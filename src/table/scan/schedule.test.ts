import fc from "fast-check";
import { expect, test, vi } from "vitest";
import { workerDied } from "../../base/workerPool.ts";
import { readPoints } from "../readPoints.ts";
import { writtenTables } from "../testing/dialects.ts";
import { fileOf } from "../testing/fixtures.ts";
import { pooledHost, pooledSource } from "../testing/localPool.ts";
import { open, read, refusal, testHost } from "../testing/read.ts";

async function outcome(contents, host = testHost) {
  const sources = contents.map((content, i) => pooledSource(content, `part-${i}`));
  const { points, rows, rowsRead, skipped, lineOf } = await read(sources, {
    host,
  });
  return { points, rows, rowsRead, skipped, lines: Array.from(rows, lineOf) };
}

test("points, row numbers and lines are the same for any pool size, range length and number of streams", () =>
  fc.assert(
    fc.asyncProperty(
      writtenTables,
      fc.integer({ min: 1, max: 6 }),
      fc.integer({ min: 5, max: 15 }),
      fc.constantFrom(undefined, 3, 8),
      async ({ bytes }, size, rangeBytes, streams) => {
        const host = Object.assign(pooledHost(size, rangeBytes), { streams });
        expect(await outcome([bytes, bytes], host)).toEqual(await outcome([bytes, bytes]));
        expect(host.started).toBeGreaterThan(0);
      },
    ),
    { seed: 6, numRuns: 40 },
  ));

test("a split inside a quoted line break adds no row, though the cell's lines look like rows", async () => {
  const text =
    'lat,lon,note\n10.5,20.5,"a\n1.5,2.5,b\n3.5,4.5,c"\r\n,,d\r\n11.5,21.5,"e\n"\n12.5,22.5,f';
  for (let rangeBytes = 3; rangeBytes < text.length / 2; rangeBytes++) {
    const { points, lines, skipped } = await outcome([text], pooledHost(40, rangeBytes));
    expect(points).toEqual([
      [10.5, 20.5],
      [11.5, 21.5],
      [12.5, 22.5],
    ]);
    expect(lines.map(({ line }) => line)).toEqual([2, 6, 8]);
    expect(skipped).toMatchObject([{ count: 1, examples: [{ line: 5 }] }]);
  }
});

test("JSON Lines are shared out too", async () => {
  const text = fileOf("", (lat, lon) => JSON.stringify({ lat, lon })) + "{broken\n";
  const host = pooledHost(3, 10);
  expect(await outcome([text], host)).toEqual(await outcome([text]));
  expect(host.started).toBe(3);
});

const TEXT = fileOf("lat,lon", (lat, lon) => `${lat},${lon}`);

test("a worker's refusal keeps its code", async () => {
  const deep = fileOf("", (lat, lon) => JSON.stringify({ lat, lon })).repeat(300) + "[".repeat(200);
  const host = pooledHost(2, 1000);
  expect((await refusal([pooledSource(deep)], { host })).code).toBe("limit");
});

/** Its workers never answer. */
function stuckHost(death, end = () => {}) {
  const never = () => new Promise(() => {});
  const startWorker = () => ({ runner: { begin: never, next: never }, death: death(), end });
  return pooledHost(1, 10, startWorker);
}

test("a worker that dies ends the read with a message", async () => {
  const host = stuckHost(() => Promise.reject(workerDied("out of memory")));
  const error = await refusal([pooledSource(TEXT)], { host });
  expect(error.message).toContain("out of memory");
});

test("a cancel ends the workers without waiting for them", async () => {
  const controller = new AbortController();
  let ended = 0;
  const host = stuckHost(
    () => new Promise(() => {}),
    () => ended++,
  );
  const table = await open([pooledSource(TEXT)]);
  const request = {
    location: table.layout.locations[0],
    keepZeroZero: false,
    where: [],
    weight: [],
  };
  const reading = readPoints(table, request, { host, signal: controller.signal });
  await vi.waitFor(() => expect(host.started).toBe(1));
  controller.abort(new Error("cancelled"));
  await expect(reading).rejects.toThrow("cancelled");
  await vi.waitFor(() => expect(ended).toBe(1));
});
