import { expect, test } from "vitest";
import { finish } from "../../base/work.ts";
import { emptyKeys, groupByKey } from "./groupByKey.ts";

test.each([3, 256, 257, 65_536, 65_537])("the last of %i keys keeps its own indexes", (size) => {
  const keys = emptyKeys(5, size);
  keys.set([size - 1, 0, size - 1, 0, 0]);
  const groups = finish(groupByKey(keys, size));
  expect([groups[0], groups[1], groups[size - 1]].map((group) => [...group])).toEqual([
    [1, 3, 4],
    [],
    [0, 2],
  ]);
});
