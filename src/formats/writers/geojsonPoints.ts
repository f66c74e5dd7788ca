import { sum } from "../../base/arithmetic.ts";
import { COLLECTION } from "../json/writeGeojson.ts";
import { LONGEST_VALUE, writeAscii, writeNumber, writeTime } from "./jsonSpellings.ts";
import type { Bytes, Field, FieldType, PointRows, PointWriter } from "./pointWriter.ts";
import { copyText, type TextBytes, textBytes, totalLength, WORD_BYTES } from "./textBytes.ts";

const encoder = new TextEncoder();

const FEATURE = '{"type":"Feature","geometry":';
/** What stands around a feature's values. Its keys follow. */
const FRAME = [
  `${FEATURE}{"type":"Point","coordinates":[`,
  ']},"properties":{',
  `${FEATURE}null,"properties":{`,
  `}}${COLLECTION.between}`,
];
const [BEFORE_POINT, AFTER_POINT, NO_POINT, END] = FRAME.keys();

/** What JSON escapes, and surrogates, as it does a lone one. */
const MAY_NEED_ESCAPE = /[^ !#-[\]-\ud7ff\ue000-\uffff]/;
const [QUOTE, COMMA] = [34, 44];

/** Writes the value of one row, which is not null. Returns its end. */
type Spelling = (view: DataView, at: number, value: number, texts: TextBytes) => number;

const SPELLINGS: Record<FieldType, Spelling> = {
  int32: (view, at, value) => writeNumber(view, at, value, false),
  int64: (view, at, value) => writeNumber(view, at, value, false),
  // A reader that met only whole numbers would take the column for integers.
  double: (view, at, value) => writeNumber(view, at, value, true),
  boolean: (view, at, value) => writeAscii(view, at, value ? "true" : "false"),
  day: (view, at, ms) => writeTime(view, at, ms, "day"),
  time: (view, at, ms) => writeTime(view, at, ms, "time"),
  utc: (view, at, ms) => writeTime(view, at, ms, "utc"),
  text(view, at, index, texts) {
    const end = copyText(texts, index | 0, view, at + 1);
    view.setUint8(at, QUOTE);
    view.setUint8(end, QUOTE);
    return end + 1;
  },
};

interface Property {
  spell: Spelling;
  values: Float64Array;
  texts: TextBytes;
}

function escaped(texts: string[]): TextBytes {
  const all = texts.join("");
  if (!MAY_NEED_ESCAPE.test(all)) return textBytes(texts, all);
  return textBytes(texts.map((text) => JSON.stringify(text).slice(1, -1)));
}

/** Room for the longest that a group could be, which is twice what it usually is. */
let scratch = new Uint8Array();

function featureBytes(fields: Field[], { latDeg, lonDeg, columns }: PointRows): Bytes {
  const keys = fields.map(({ name }, i) => `${i > 0 ? "," : ""}${JSON.stringify(name)}:`);
  const frame = textBytes([...FRAME, ...keys]);
  const properties = columns.map(({ values, texts }, i) => ({
    spell: SPELLINGS[fields[i].type],
    values,
    texts: escaped(texts),
  }));
  const rowBytes = frame.starts[frame.starts.length - 1] + LONGEST_VALUE * (fields.length + 2);
  const lengths = properties.map(({ texts, values }, i) =>
    fields[i].type === "text" ? totalLength(texts, values) : 0,
  );
  const most = latDeg.length * rowBytes + sum(lengths) + WORD_BYTES;
  if (scratch.length < most) scratch = new Uint8Array(2 * most);
  const view = new DataView(scratch.buffer);
  let at = 0;
  for (let row = 0; row < latDeg.length; row++) {
    at = writeGeometry(view, at, frame, latDeg[row], lonDeg[row]);
    at = writeProperties(view, at, frame, properties, row);
  }
  return scratch.slice(0, at - COLLECTION.between.length);
}

function writeGeometry(view: DataView, start: number, frame: TextBytes, lat: number, lon: number) {
  if (Number.isNaN(lat)) return copyText(frame, NO_POINT, view, start);
  const at = writeNumber(view, copyText(frame, BEFORE_POINT, view, start), lon, false);
  view.setUint8(at, COMMA);
  return copyText(frame, AFTER_POINT, view, writeNumber(view, at + 1, lat, false));
}

function writeProperties(
  view: DataView,
  start: number,
  frame: TextBytes,
  properties: Property[],
  row: number,
): number {
  let at = start;
  for (let i = 0; i < properties.length; i++) {
    const { spell, values, texts } = properties[i];
    at = copyText(frame, FRAME.length + i, view, at);
    at = Number.isNaN(values[row])
      ? writeAscii(view, at, "null")
      : spell(view, at, values[row], texts);
  }
  return copyText(frame, END, view, at);
}

export const geojsonWriter: PointWriter<null> = {
  groupCells: 2 ** 17,
  hasDates: false,

  encode: (fields, rows) => ({ bytes: featureBytes(fields, rows), facts: null }),

  begin() {
    let before = COLLECTION.start;
    return {
      add({ bytes }) {
        const lead = encoder.encode(before);
        before = COLLECTION.between;
        return [lead, bytes];
      },
      end: () => encoder.encode(COLLECTION.end),
    };
  },
};
