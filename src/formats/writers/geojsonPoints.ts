import { sum } from "../../base/arithmetic.ts";
import { COLLECTION } from "../json/writeGeojson.ts";
import { LONGEST_VALUE, writeAscii, writeNumber, writeTime } from "./jsonSpellings.ts";
import type { Bytes, Field, PointRows, PointWriter } from "./pointWriter.ts";
import { copyText, textBytes, totalLength, WORD_BYTES } from "./textBytes.ts";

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

function featureBytes(fields: Field[], { latDeg, lonDeg, columns }: PointRows): Bytes {
  const keys = fields.map(({ name }, i) => `${i > 0 ? "," : ""}${JSON.stringify(name)}:`);
  const frame = textBytes([...FRAME, ...keys]);
  const types = fields.map(({ type }) => type);
  const texts = columns.map((column) =>
    column.texts.length > 0 ? textBytes(column.texts.map((text) => JSON.stringify(text))) : null,
  );
  const rowBytes = frame.starts[frame.starts.length - 1] + LONGEST_VALUE * (fields.length + 2);
  const lengths = texts.map((own, i) => (own ? totalLength(own, columns[i].values) : 0));
  const bytes = new Uint8Array(latDeg.length * rowBytes + sum(lengths) + WORD_BYTES);
  const view = new DataView(bytes.buffer);

  const writeFeature = (row: number, start: number): number => {
    const isPlaced = !Number.isNaN(latDeg[row]);
    let at = copyText(frame, isPlaced ? BEFORE_POINT : NO_POINT, view, start);
    if (isPlaced) {
      at = writeAscii(view, writeNumber(view, at, lonDeg[row], false), ",");
      at = copyText(frame, AFTER_POINT, view, writeNumber(view, at, latDeg[row], false));
    }
    for (let i = 0; i < types.length; i++) {
      const [type, own, value] = [types[i], texts[i], columns[i].values[row]];
      at = copyText(frame, FRAME.length + i, view, at);
      if (Number.isNaN(value)) at = writeAscii(view, at, "null");
      else if (own) at = copyText(own, value | 0, view, at);
      else if (type === "boolean") at = writeAscii(view, at, value ? "true" : "false");
      else if (type === "day" || type === "time" || type === "utc")
        at = writeTime(view, at, value, type);
      // A reader that met only whole numbers would take a column of doubles for integers.
      else at = writeNumber(view, at, value, type === "double");
    }
    return copyText(frame, END, view, at);
  };
  let end = 0;
  for (let row = 0; row < latDeg.length; row++) end = writeFeature(row, end);
  return bytes.subarray(0, end - COLLECTION.between.length);
}

export const geojsonWriter: PointWriter<null> = {
  groupCells: 2 ** 16,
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
