import { expect, test } from "vitest";
import { neverAborted, testHost } from "../../table/testing/read.ts";
import { byRow } from "./byRow.ts";

const ROWS = 7_000_001;

test.each([
  ["usual", [131_072, 1, 99_999]],
  ["longer than the overlap", [700_000]],
  ["whole passes, and short ones between", [2_500_000, 10]],
])("ranges that are %s get their own rows, with few gathered twice", async (_, lengths) => {
  let gathered = 0;
  function* gather(firstRow, length) {
    gathered += length;
    const rows = new Int32Array(length);
    for (let i = 0; i < length; i++) rows[i] = firstRow + i;
    yield;
    return { rows };
  }
  const valuesOf = byRow(gather, ROWS, { host: testHost, signal: neverAborted });
  for (let first = 0, turn = 0; first < ROWS; turn++) {
    const end = Math.min(ROWS, first + lengths[turn % lengths.length]);
    const { rows } = await valuesOf(first, end);
    expect([rows.length, rows[0], rows.at(-1)]).toEqual([end - first, first, end - 1]);
    first = end;
  }
  expect(gathered).toBeLessThan((lengths.includes(10) ? 2.5 : 1.1) * ROWS);
});
