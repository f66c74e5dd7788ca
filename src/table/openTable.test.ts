import { gzipSync } from "node:zlib";
import { expect, test } from "vitest";
import { AMERICA, comma, EUROPE, fileOf } from "./testing/fixtures.ts";
import { memorySource } from "./testing/memorySource.ts";
import { read, refusal } from "./testing/read.ts";

const folder = (files) =>
  Object.entries(files).map(([name, content]) => memorySource(content, name));
const part = (header, points) => fileOf(header, (lat, lon) => `a,${lon},${lat}`, points);
const HEADER = "name,lon,lat";
const BOTH = [...AMERICA, ...EUROPE];

test("files are matched by column name, whatever their order, dialect or packing", async () => {
  const { points, lineOf } = await read(
    folder({
      "a.csv": part(HEADER, AMERICA),
      "b.gz": gzipSync(
        fileOf("Title\nLAT;Name;Lon", (lat, lon) => `${comma(lat)};a;${comma(lon)}`),
      ),
      "c.json": '{"lon":20.5,"lat":10.5}',
    }),
  );
  expect(points).toEqual([...BOTH, [10.5, 20.5]]);
  expect(lineOf(4)).toEqual({ file: "b.gz", line: 3 });
});

test.each([
  ["a header in each part", [part(HEADER, AMERICA), `${HEADER}\n`, part(HEADER, EUROPE)]],
  ["a header in the first part", [part(HEADER, AMERICA), "", part("", EUROPE)]],
  ["no header", [part("", AMERICA), "", part("", EUROPE.slice(0, 1)), part("", EUROPE.slice(1))]],
])("a Spark folder with %s", async (_, parts) => {
  const { points, skipped } = await read(
    folder({
      "out/_SUCCESS": "",
      "out/.part-00000.crc": "crc\0\0\x02\0",
      "out/README.md": "Points, as the job wrote them.",
      ...Object.fromEntries(parts.map((text, i) => [`out/part-0000${i}`, text])),
    }),
  );
  expect([points, skipped]).toEqual([BOTH, []]);
});

test("a part that holds only the header names the columns of the others", async () => {
  const { names, points } = await read(folder({ a: `${HEADER}\n`, b: part("", EUROPE) }));
  expect([names, points]).toEqual([HEADER.split(","), EUROPE]);
});

test("a part of rows without values has no header", async () => {
  const { layout, rowsRead } = await read(folder({ a: "x,,\ny,,\n", b: part("", AMERICA) }));
  expect([layout.headerLine, rowsRead]).toEqual([0, 6]);
});

test("a file may lack a column until that column is needed", async () => {
  const files = folder({ a: part(HEADER, EUROPE), b: "lat,lon\n10.5,20.5" });
  expect((await read(files)).notices).toEqual([expect.stringContaining('b lacks "name"')]);
  const where = [{ column: "name", op: "=", values: ["a"] }];
  expect((await refusal(files, { where })).message).toContain('b has no column "name"');
});

test.each([
  [
    "other names",
    { a: part(HEADER, EUROPE), b: part("id,x,y", EUROPE) },
    /a has "name".*b has "id"/,
  ],
  ["other widths", { a: part("", EUROPE), b: "10.5,20.5" }, /3 columns.*2 columns/],
  [
    "another order, joined end to end",
    { a: part(HEADER, EUROPE) + part("name,lat,lon", EUROPE) },
    /line 6/,
  ],
])("files with %s are refused", async (_, files, message) => {
  const error = await refusal(folder(files));
  expect(error.code).toBe("columns-differ");
  expect(error.message).toMatch(message);
});

test.each([
  [{ a: "" }, "empty"],
  [{ a: "\ufeff \r\n" }, "empty"],
  [{ _SUCCESS: "" }, "empty"],
  [{ a: "lat,lon\n" }, "no-rows"],
])("%j is refused as %s", async (files, code) => {
  expect((await refusal(folder(files))).code).toBe(code);
});
