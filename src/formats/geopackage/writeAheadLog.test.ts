import { expect, test } from "vitest";
import { memorySource } from "../../table/testing/memorySource.ts";
import { read, refusal } from "../../table/testing/read.ts";
import { expectStops } from "../testing/expectStops.ts";
import { fixtureBytes, fixtures, STOPS } from "../testing/stops.ts";

const LOG = fixtureBytes("edited.gpkg-wal");
const beside = (bytes, ending = "-wal") => [
  ...fixtures("edited.gpkg"),
  memorySource(bytes, `edited.gpkg${ending}`),
];

test("the edits in the log count, and so do generated columns", async () => {
  const { points, layout, notices } = await read(beside(LOG));
  expectStops(points);
  expect(layout.preview[0].at(-1)).toBe(String(2 * STOPS[0].riders));
  expect(notices).toEqual([]);
});

test.each([
  ["cut short", LOG.subarray(0, -1)],
  ["torn", LOG.with(-1, LOG.at(-1) ^ 1)],
])("a last transaction that is %s never happened", async (_, log) => {
  expectStops((await read(beside(log))).points, STOPS.slice(0, -1));
});

test("a file that came without its log says that it may be out of date", async () => {
  expect((await read(fixtures("edited.gpkg"))).notices.join()).toContain("-wal");
});

test("a file with the journal of an unfinished edit is refused", async () => {
  const journal = Uint8Array.of(0xd9, 0xd5, 0x05, 0xf9, 0x20, 0xa1, 0x63, 0xd7);
  expect((await refusal(beside(journal, "-journal"))).message).toContain("middle of an edit");
});
