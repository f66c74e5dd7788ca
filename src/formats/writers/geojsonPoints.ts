import { COLLECTION } from "../json/writeGeojson.ts";
import { dayText } from "../stored/values.ts";
import type { FieldType, FieldValue, PointWriter } from "./pointWriter.ts";

const encoder = new TextEncoder();

const timeText = (ms: FieldValue, zone: string) =>
  `"${new Date(ms as number).toISOString().replace(/(\.000)?Z$/, zone)}"`;

const SPELLINGS: Record<FieldType, (value: FieldValue) => string> = {
  int32: String,
  int64: String,
  // A reader that met only whole numbers would take the column for integers.
  double: (value) =>
    Number.isSafeInteger(value) ? `${value}.0` : String(value).replace(/^-?\d+$/, "$&.0"),
  boolean: String,
  day: (ms) => `"${dayText(ms as number)}"`,
  time: (ms) => timeText(ms, ""),
  utc: (ms) => timeText(ms, "Z"),
  text: (text) => JSON.stringify(text),
};

export const geojsonWriter: PointWriter<null> = {
  groupCells: 2 ** 15,
  hasDates: false,

  encode(fields, { latDeg, lonDeg, columns }) {
    const keys = fields.map(({ name }, i) => `${i > 0 ? "," : ""}${JSON.stringify(name)}:`);
    const spellings = fields.map(({ type }) => SPELLINGS[type]);
    const features = latDeg.map((lat, row) => {
      const point = Number.isNaN(lat)
        ? "null"
        : `{"type":"Point","coordinates":[${lonDeg[row]},${lat}]}`;
      let properties = "";
      for (let i = 0; i < keys.length; i++) {
        const value = columns[i][row];
        properties += keys[i] + (value === null ? "null" : spellings[i](value));
      }
      return `{"type":"Feature","geometry":${point},"properties":{${properties}}}`;
    });
    return { bytes: encoder.encode(features.join(COLLECTION.between)), facts: null };
  },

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
