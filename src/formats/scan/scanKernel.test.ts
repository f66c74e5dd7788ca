// A seeded fuzz of the kernel. For a long run: FUZZ_RUNS=300 npx vitest run scanKernel
import Papa from "papaparse";
import { expect, test } from "vitest";
import { DEGREES, readAngle } from "../../columns/places/notations.ts";
import { readPoint } from "../../columns/places/pointText.ts";
import { MISSING } from "../../columns/types/cellForms.ts";
import { cellValue, readCell } from "../../columns/types/readCell.ts";
import { copyRange } from "../../table/export/copyRange.ts";
import { memorySource } from "../../table/testing/memorySource.ts";
import { fuzz, withoutKernel } from "../testing/fuzz.ts";
import { textCells } from "../text/textCells.ts";

const { runs: RUNS, random, below, oneOf, many, digits, mistyped } = fuzz(14);
const TYPOS = "/:-.+ T7";
const noYield = async () => {};

const rangeOf = (delimiter, width, from = 0, until = Infinity) => ({
  reader: "text",
  packing: { gzip: false, encoding: "utf-8" },
  dialect: { kind: "delimited", delimiter, width, cutColumns: [], isWrapped: false },
  hasComments: false,
  isExact: from === 0,
  from,
  until,
});

/** Each row's line and wanted cells: a text, or a plain cell's form and value. */
async function rowsOf(text, range, wanted, chunkBytes) {
  const rows = [];
  for await (const batch of textCells(
    memorySource(text, "a", chunkBytes),
    range,
    wanted,
    noYield,
  )) {
    for (let row = 0; row < batch.rowCount; row++) {
      const cells = batch.columns.map(({ codes, values }) =>
        codes[row] >= 0 && Number.isNaN(values[row])
          ? batch.texts[codes[row]]
          : { form: ~codes[row], value: values[row] },
      );
      const { mayHideRows, source } = batch.record(row);
      rows.push({ line: batch.lines[row], cells, mayHideRows, source: source(999) });
    }
  }
  return rows;
}

const asText = (width) => many(width, (_, index) => ({ index, as: "text" }));
const PIECES = [
  "a",
  "é",
  "東",
  "1",
  "-2.5",
  ",",
  ";",
  "\t",
  '"',
  " ",
  "\n",
  "\r\n",
  "\\",
  "=",
  "-",
];
// The long pieces carry quotes and line ends across the borders of the 64-byte blocks.
const piece = () => (random() < 0.15 ? "x".repeat(below(70)) : oneOf(PIECES));
const textOf = (most) => many(below(most + 1), piece).join("");

function wellFormedTable() {
  const [delimiter, width, newline] = [
    oneOf([",", ";", "\t"]),
    2 + below(5),
    oneOf(["\n", "\r\n"]),
  ];
  const rows = many(1 + below(20), () =>
    ["filled", ...many(width - 1, () => textOf(3))].toReversed(),
  );
  const text = Papa.unparse(rows, { delimiter, newline, quotes: random() < 0.3 });
  return { delimiter, width, text, rows: Papa.parse(text, { delimiter, newline }).data };
}

test("on well-formed text, in chunks of any length, the cells are PapaParse's", async () => {
  for (let run = 0; run < 400 * RUNS; run++) {
    const { delimiter, width, text, rows } = wellFormedTable();
    const found = await rowsOf(text, rangeOf(delimiter, width), asText(width), 1 + below(300));
    expect(
      found.map(({ cells }) => cells),
      text,
    ).toEqual(rows);
  }
});

test("on any text, cut off anywhere and in any range, the kernel agrees with the slow path", async () => {
  for (let run = 0; run < 1500 * RUNS; run++) {
    const made = wellFormedTable();
    const whole = oneOf([
      made.text,
      textOf(60),
      many(30, () =>
        oneOf([
          '"',
          "\n",
          "\r",
          "1",
          `${made.delimiter}1`,
          `${made.delimiter}"`,
          `"${made.delimiter}`,
        ]),
      ).join(""),
      made.text + "\n".repeat(below(50)) + textOf(20),
      "\r\n".repeat(below(40)) + made.text,
    ]);
    const text = whole.slice(0, oneOf([Infinity, below(whole.length)]));
    const from = oneOf([0, below(text.length)]);
    const range = rangeOf(made.delimiter, made.width, from, oneOf([Infinity, from + below(200)]));
    // The first is a column that the file lacks.
    const wanted = [{ index: -1, as: "text" }, ...asText(made.width + 1)].filter(
      () => random() < 0.7,
    );
    expect(await rowsOf(text, range, wanted, 1 + below(300)), text).toEqual(
      await withoutKernel(() => rowsOf(text, range, wanted)),
    );
  }
});

/** Exactly between two neighbouring doubles, or a hair to either side, and perhaps cut short. */
function nearHalfway() {
  const mantissa = (1n << 52n) + BigInt(below(2 ** 26)) * 2n ** 26n + BigInt(below(2 ** 26));
  const places = 8 + below(50);
  const exact = String((2n * mantissa + 1n) * 5n ** BigInt(places) + BigInt(below(3) - 1)).padStart(
    places + 1,
    "0",
  );
  return `${exact.slice(0, -places)}.${exact.slice(-places)}`.slice(
    0,
    oneOf([16, 17, 18, 19, 20, 21, 26, 99]),
  );
}

const NUMBERS = [
  nearHalfway,
  () => `${below(181)}.${digits(14 + below(10))}`,
  () => `${digits(1 + below(15))}.${digits(1 + below(12))}`,
  () => `0.${"0".repeat(below(12))}${digits(1 + below(25))}`,
  () =>
    `${1 + below(9)}.${digits(1 + below(24))}${oneOf(["e", "E"])}${oneOf(["", "-", "+"])}${below(oneOf([25, 330]))}`,
  () => Math.fround(180 * random()).toFixed(15),
  () => String(180 * random()),
];

test("numbers of up to 25 digits, halfway cases and exponents round as Number() does", async () => {
  for (let run = 0; run < RUNS; run++) {
    const cells = many(60_000, () => oneOf(["", "-"]) + oneOf(NUMBERS)());
    const rows = await rowsOf(`${cells.join("\n")}\n`, rangeOf(",", 1), [
      { index: 0, as: "angle" },
    ]);
    const taken = rows.flatMap(({ cells: [cell] }, i) =>
      cell.form ? [[cells[i], cell.value]] : [],
    );
    expect(taken.length).toBeGreaterThan(0.75 * cells.length);
    expect(taken.filter(([text, value]) => !Object.is(value, Number(text)))).toEqual([]);
  }
});

test("among ordinary degrees, quoted or not, the kernel takes only what Number() reads alike", async () => {
  const degrees = () =>
    oneOf(["", "-"]) +
    oneOf([
      () => `${digits(1 + below(4))}.${digits(1 + below(16))}`,
      () => `${below(2)}.${digits(15)}`,
      // Here the digits, as a whole number, cease to be exact.
      () => `9.0071992547409${digits(2)}`,
      () => `90.071992547409${digits(2)}`,
      () => nearHalfway().slice(0, 18),
    ])();
  for (let run = 0; run < RUNS; run++) {
    const cells = many(60_000, () => mistyped(degrees(), TYPOS));
    const text = cells.map((cell) => `7.5;${oneOf([cell, `"${cell}"`])};7.5\n`).join("");
    const rows = await rowsOf(text, rangeOf(";", 3), [{ index: 1, as: "angle" }]);
    const taken = rows.flatMap(({ cells: [cell] }, i) =>
      cell.form ? [[cells[i], cell.value]] : [],
    );
    expect(taken.length).toBeGreaterThan(0.75 * cells.length);
    expect(taken.filter(([text, value]) => !Object.is(value, Number(text)))).toEqual([]);
  }
});

const inCells = (texts) => Papa.unparse(texts.map((text) => ["a", text]));

test("degrees, minutes and seconds that the kernel takes are those of the parser", async () => {
  const part = (most) => below(most) + oneOf(["", "", "", `.${digits(1 + below(16))}`]);
  const space = () => oneOf(["", " "]);
  const signs = () =>
    oneOf([
      ["°", "'", '"'],
      ["°", "′", "″"],
      ["°", " ", ""],
      [" ", " ", ""],
    ]);
  const angle = () =>
    oneOf(["", "", "", "-", oneOf("NSEW") + space()]) +
    signs()
      .map((sign, i) => oneOf(["", "", "0"]) + part(i ? 63 : 190) + sign)
      .slice(0, 1 + below(3))
      .join(space()) +
    oneOf(["", space() + oneOf("NSEW")]);
  const wanted = ["lat", "lon"].map((axis) => ({ index: 1, as: "angle", axis }));
  for (let run = 0; run < RUNS; run++) {
    const texts = many(10_000, () => mistyped(angle(), "°'\" .-5,Ns"));
    for (const encoding of ["utf-8", "windows-1252"]) {
      const bytes = Buffer.from(inCells(texts), encoding === "utf-8" ? encoding : "latin1");
      const range = { ...rangeOf(",", 2), packing: { gzip: false, encoding } };
      const rows = await rowsOf(bytes, range, [...wanted, { index: 1, as: "text" }]);
      wanted.forEach(({ axis }, column) => {
        const taken = rows.flatMap(({ cells }) =>
          cells[column].form ? [[cells[2], cells[column].value]] : [],
        );
        expect(taken.length).toBeGreaterThan(1000);
        expect(taken.filter(([text, value]) => value !== readAngle(text, axis, DEGREES))).toEqual(
          [],
        );
      });
    }
  }
});

test("a point whose two numbers the kernel takes is the parser's", async () => {
  const number = () =>
    oneOf(["", "-"]) +
    digits(1 + below(3)) +
    oneOf(["", ...many(5, () => `.${digits(1 + below(18))}`)]);
  const point = () => {
    const [open, close] = oneOf([
      ["POINT (", ")"],
      ["POINT(", ")"],
      ["SRID=4326;POINT(", ")"],
      ["POINT Z (", ")"],
      ["[", "]"],
      ["(", ")"],
      ["", ""],
    ]);
    return open + many(oneOf([2, 2, 2, 3]), number).join(oneOf([" ", " ", ",", ", "])) + close;
  };
  const wanted = [true, false].map((isFirst) => ({ index: 1, as: "point", isFirst }));
  for (let run = 0; run < RUNS; run++) {
    const texts = many(10_000, () => mistyped(point(), "()[] ,;.-e+Z7"));
    const rows = await rowsOf(inCells(texts), rangeOf(",", 2), wanted);
    const taken = rows.flatMap(({ cells }, i) =>
      cells.every(({ form }) => form) ? [[texts[i], cells.map(({ value }) => value)]] : [],
    );
    expect(taken.length).toBeGreaterThan(2000);
    expect(
      taken.filter(([text, pair]) => `${pair}` !== `${readPoint(text, true, DEGREES)}`),
    ).toEqual([]);
  }
});

const upTo = (most) => String(below(most + 1)).padStart(oneOf([1, 2, 2]), "0");
const clock = () =>
  oneOf([" ", "T"]) +
  [upTo(25), upTo(61), upTo(61)].slice(0, 2 + below(2)).join(":") +
  oneOf(["", "", ".5", ".123456", "Z", " PM", " AM", "+02:00", "-0500", " UTC", "+2", "+02:"]);
const year = () => oneOf([1900, 2000, 2015, 2016, 999, 16, 9999]);
const pairs = (...mosts) => mosts.map((most) => upTo(most).padStart(2, "0"));
const SPELLINGS = [
  () =>
    mistyped(
      [year(), ...pairs(13, 32)].join("-") + oneOf([" ", "T"]) + pairs(25, 61, 61).join(":"),
      TYPOS,
    ),
  () => [year(), upTo(13), upTo(32)].join(oneOf(["-", "/", "."])) + oneOf(["", clock()]),
  () => [upTo(32), upTo(14), year()].join(oneOf(["-", "/", "."])) + oneOf(["", clock()]),
  () => year() + many(oneOf([2, 3, 5]), (_, i) => upTo([13, 32, 25, 60, 60][i])).join(""),
  () => digits(1 + below(19)),
  () =>
    oneOf(["", "-", " "]) +
    digits(1 + below(4)) +
    oneOf([".", ","]) +
    digits(below(5)) +
    oneOf(["", " ", "e2"]),
  () => many(below(6), () => oneOf([..."0123456789-.,/: eE+"])).join(""),
];

test("a cell that the kernel takes has the form and the value that its type's parser gives", async () => {
  const types = [
    ...[".", ","].map((decimalMark) => ({ kind: "number", decimalMark })),
    ...["year-first", "month-first", "day-first", "epoch"].map((order) => ({
      kind: "date",
      order,
    })),
  ];
  const wanted = types.flatMap((type) =>
    [0, 1].map((digitDates) => ({ ...type, index: 1, as: type.kind, digitDates })),
  );
  for (let run = 0; run < RUNS; run++) {
    const texts = many(12_000, () => oneOf(SPELLINGS)());
    const rows = await rowsOf(texts.map((text) => `a;${text}\n`).join(""), rangeOf(";", 2), wanted);
    wanted.forEach((type, column) => {
      const taken = rows.flatMap(({ cells }, i) =>
        typeof cells[column] === "string" ? [] : { text: texts[i], ...cells[column] },
      );
      expect(taken.filter(({ form }) => form !== MISSING).length).toBeGreaterThan(200);
      const wrong = taken.filter(({ text, form, value }) => {
        const cell = readCell(text, type.digitDates);
        return cell.form !== form || !Object.is(cellValue(cell, type), value);
      });
      expect(wrong.slice(0, 5), JSON.stringify(type)).toEqual([]);
    });
  }
});

test("copied rows are byte for byte those that the slow path writes", async () => {
  for (let run = 0; run < 500 * RUNS; run++) {
    const { delimiter, width, text, rows } = wellFormedTable();
    const bytes = new TextEncoder()
      .encode(text)
      .map((byte) => (byte > 127 && random() < 0.02 ? 128 + below(128) : byte));
    const clusters = Int32Array.from(rows, () => below(12) - 1);
    const distances = Float64Array.from(clusters, (cluster) =>
      cluster ? 10 ** (20 * random() - 8) : NaN,
    );
    const sides = many(1 + below(3), () => ({ clusters, distances }));
    const fields = many(below(3), () => ({ name: "tail", type: "text" }));
    const cell = () => oneOf([null, 7, "Rhône", 'a, "b"', "=1+1", "x".repeat(9000)]);
    const cells = () => new Map(many(8, (_, i) => [i + 1, fields.map(cell)]));
    const job = {
      range: rangeOf(delimiter, width),
      firstRow: oneOf([0, 999_995, 4e9]),
      sides,
      shownSides: 1 + below(sides.length),
      tails: sides.map(() => ({ fields, cells: cells() })),
      columnOf: many(width, (_, cell) => cell),
      width,
      extraCells: below(2),
      respelled: [],
      prefix: oneOf(["", "3.1."]),
      spare: [],
    };
    const copy = async () => {
      const chunks = [];
      for await (const chunk of copyRange.run(job, noYield, memorySource(bytes)))
        chunks.push(chunk.bytes);
      return Buffer.concat(chunks).toString("latin1");
    };
    expect(await copy(), text).toBe(await withoutKernel(copy));
  }
});
