// A seeded fuzz of JSON by templates. For a long run: FUZZ_RUNS=50 npx vitest run jsonScan
import { expect, test } from "vitest";
import { DEGREES } from "../../columns/places/notations.ts";
import { readPoint } from "../../columns/places/pointText.ts";
import { cellValue, readCell } from "../../columns/types/readCell.ts";
import { memorySource } from "../../table/testing/memorySource.ts";
import { fuzz, withoutKernel } from "../testing/fuzz.ts";
import { textCells } from "../text/textCells.ts";

const { runs, random, below, oneOf, many, digits, mistyped } = fuzz(28);

const number = () =>
  oneOf(["", "-"]) +
  oneOf([
    () => `${below(180)}.${digits(1 + below(19))}`,
    () => `${below(2000)}.${digits(below(4))}${oneOf(["0", "00", "9".repeat(16), "5"])}`,
    () => `0.${"0".repeat(below(9))}${digits(1)}`,
    () => `${1 + below(9)}${digits(below(20))}`,
    () => `${below(9)}${oneOf(["", ".5"])}${oneOf(["e", "E-", "e+"])}${below(30)}`,
    () => "0",
  ])();
const WORDS = [
  ...'a é 東 1.50 007 , } \\n \\" \\\\ \\u00e9 \\/ 2016-05-01 Point :NaN,'.split(" "),
  " ",
];
const string = () => `"${many(below(3), () => oneOf([...WORDS, "x".repeat(20)])).join("")}"`;
const scalar = () =>
  oneOf([
    number,
    number,
    string,
    () => `"${number()}"`,
    () => oneOf(["null", "true", "false", "NaN", "-Infinity"]),
  ])();
const usually = (text, ...others) => (random() < 0.9 ? text : oneOf(others));

const KEYS = [
  "longitude",
  "latitude",
  "geometry.height",
  "id",
  "a",
  "type",
  "b.c",
  "properties.id",
];

function record(isFeature, gap) {
  const object = (...members) => `{${gap}${members.filter(Boolean).join(`,${gap}`)}}`;
  const member = (key, value = scalar()) => usually(`"${key}": ${value}`, "", `"${key}": NaN`);
  const fields = () => [
    member(
      "a",
      oneOf([
        scalar(),
        `[${many(below(3), scalar).join(oneOf([",", ", "]))}]`,
        `[${number()}, ${number()}]`,
      ]),
    ),
    member("type", oneOf([scalar(), '"Feature"'])),
    member("b", usually(object(member("c")), "null")),
    member("id"),
  ];
  if (!isFeature) return object(member("latitude"), ...fields());
  const position = () => `[${many(usually(2, 3), () => usually(number(), scalar()))}]`;
  const geometry = (type, coordinates) =>
    object(`"type":"${type}"`, `"coordinates":${coordinates}`);
  const shape = geometry(oneOf(["MultiPoint", "LineString"]), `[${many(1 + below(2), position)}]`);
  return object(
    `"type":${usually('"Feature"', '"other"')}`,
    member("properties", object(...fields())),
    `"geometry":${usually(geometry("Point", position()), shape, "null")}`,
  );
}

const TYPES = [
  { as: "text" },
  { as: "angle" },
  { as: "number", kind: "number", decimalMark: ".", digitDates: 0 },
  { as: "number", kind: "number", decimalMark: ",", digitDates: 1 },
  { as: "date", kind: "date", order: "epoch", digitDates: 1 },
];

/** A cell as its column would have it, whether it came as a text or as a value. */
function meaning(type, code, value, texts) {
  if (type.as === "text") return texts[code];
  if (type.as === "angle")
    return code < 0 ? value + 0 : Number(texts[code].trim().replace(",", ".") || NaN) + 0;
  if (code < 0) return [~code, value];
  const cell = readCell(texts[code], type.digitDates);
  return [cell.form, cellValue(cell, type)];
}

const rangeOf = (kind) => ({
  packing: { gzip: false, encoding: "utf-8" },
  dialect: { kind, keys: KEYS },
  from: +(kind === "json-list"),
  isExact: true,
  until: Infinity,
});

async function rowsOf(text, kind, wanted, chunkBytes, counts = { taken: 0, all: 0 }) {
  const range = rangeOf(kind);
  const [rows, lateNames] = [[], []];
  const source = memorySource(text, "a", chunkBytes);
  try {
    for await (const batch of textCells(source, range, wanted, async () => {})) {
      lateNames.push(...batch.lateNames);
      for (let row = 0; row < batch.rowCount; row++) {
        const { cells, source, isMalformed, isShape } = batch.record(row);
        const own = batch.columns.map(({ codes, values }, i) =>
          meaning(wanted[i], codes[row], values[row], batch.texts),
        );
        counts.all++;
        counts.taken += 1 - batch.isOdd[row];
        const isFlagged = batch.isOdd[row] === 1 && (isMalformed || isShape);
        rows.push([batch.lines[row], own, cells(), source(999), isFlagged]);
      }
    }
  } catch (error) {
    if (error.code !== "damaged") throw error;
    return "damaged";
  }
  return { rows, lateNames };
}

test("on any JSON, templates give the rows that the plain reader gives", async () => {
  const counts = { taken: 0, all: 0 };
  for (let run = 0; run < 80 * runs; run++) {
    const [kind, isFeature, newline] = [
      oneOf(["json-lines", "json-list", "json-sequence"]),
      random() < 0.5,
      oneOf(["\n", "\r\n"]),
    ];
    const gap = oneOf(["", " ", kind === "json-lines" ? "" : `${newline}  `]);
    const records = many(60, () => mistyped(record(isFeature, gap), '0.-e\\ \t,:u"', 0.05));
    const between = (kind === "json-list" ? oneOf([",", ", "]) : "") + newline.repeat(1 + below(2));
    const text = kind === "json-list" ? `[${records.join(between)}]` : records.join(between);
    const wanted = many(below(6), () => ({ ...oneOf(TYPES), index: below(KEYS.length + 1) - 1 }));
    expect(await rowsOf(text, kind, wanted, oneOf([1 + below(900), 1e6]), counts), text).toEqual(
      await withoutKernel(() => rowsOf(text, kind, wanted)),
    );
  }
  expect(counts.taken / counts.all).toBeGreaterThan(0.2);
});

test("a list whose two numbers the kernel takes is the parser's point", async () => {
  const wanted = [true, false].map((isFirst) => ({ index: 4, as: "point", isFirst }));
  const text = many(
    3000 * runs,
    () => `{"a": [${number()},${oneOf(["", " "])}${number()}]}\n`,
  ).join("");
  let taken = 0;
  for await (const { rowCount, columns, record } of textCells(
    memorySource(text),
    rangeOf("json-lines"),
    wanted,
    () => {},
  )) {
    for (let row = 0; row < rowCount; row++) {
      if (columns.some(({ codes }) => codes[row] >= 0)) continue;
      const [cell, values] = [record(row).cells()[4], columns.map(({ values }) => values[row])];
      expect(`${values}`, cell).toBe(`${readPoint(cell, true, DEGREES)}`);
      taken++;
    }
  }
  expect(taken).toBeGreaterThan(300);
});

test("a record's rows stay in one batch, even where they are more than the kernel's", async () => {
  const feature = (type, coordinates) =>
    JSON.stringify({ type: "Feature", geometry: { type, coordinates } });
  const points = (count) => many(count, (_, i) => [i % 90, 5]);
  const lines = [3, 9000, 9000, 20_000, 2].flatMap((count) => [
    feature("Point", [1, 2]),
    feature("MultiPoint", points(count)),
  ]);
  const range = rangeOf("json-lines");
  const source = memorySource(`${lines.join("\n")}\n\n\n`);
  const ends = [0];
  for await (const { rowCount } of textCells(source, range, [{ index: 0, as: "angle" }], () => {}))
    if (rowCount > 0) ends.push(ends.at(-1) + rowCount);
  const recordEnds = [0, 1, 4, 5, 9005, 9006, 18_006, 18_007, 38_007, 38_008, 38_010];
  expect([ends.filter((end) => !recordEnds.includes(end)), ends.at(-1)]).toEqual([[], 38_010]);
});
