import { expect, test } from "vitest";
import { ByteWindow } from "../bytes/window.ts";
import { DelimitedCursor } from "./delimitedCursor.ts";

function firstCells(text) {
  const window = ByteWindow.of(new TextEncoder().encode(text), true);
  const dialect = { kind: "delimited", delimiter: ",", width: 4, cutColumns: [], isWrapped: false };
  const cursor = new DelimitedCursor(
    window,
    "data.csv",
    (bytes) => Buffer.from(bytes).toString(),
    dialect,
  );
  cursor.stop = window.length;
  return cursor.next() && cursor.cells();
}

test.each([
  ["a doubled quote", '"a ""b""",1,2,c', 'a "b"'],
  ["a quote escaped by a backslash", '"a \\"b\\", c",1,2,c', 'a "b", c'],
  ["a quote that was not doubled", '"a "b" c, d",1,2,c', 'a "b" c, d'],
  ["an inch mark", '12" pipe,1,2,c', '12" pipe'],
  ["spaces around quotes", ' "a, b" ,1,2,c', "a, b"],
])("%s stays within its cell", (_, text, first) => {
  expect(firstCells(text)).toEqual([first, "1", "2", "c"]);
});
