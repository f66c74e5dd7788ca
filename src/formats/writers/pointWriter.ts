// What a format must offer to take labelled points. Its two halves may run in different threads.

/** A "time" is in milliseconds since 1970 on the data's own clock, a "utc" is that in UTC, and a "day" is such a time at midnight. */
export type FieldType = "int32" | "int64" | "double" | "boolean" | "day" | "time" | "utc" | "text";

export interface Field {
  name: string;
  type: FieldType;
}

export type FieldValue = number | string | boolean | null;

/** Some rows, column by column. */
export interface PointRows {
  /** NaN for a row with no place. */
  latDeg: number[];
  lonDeg: number[];
  /** One for each field. */
  columns: FieldValue[][];
}

export type Bytes = Uint8Array<ArrayBuffer>;

/** Rows as they will stand in the file, with what the file's end must know of them. Plain data. */
export interface EncodedRows<Facts = unknown> {
  bytes: Bytes;
  facts: Facts;
}

export interface PointWriter<Facts = unknown> {
  /** About so many cells are best encoded together. */
  groupCells: number;
  /** Whether it has a type for dates, and does not write them as text. */
  hasDates: boolean;
  encode(fields: Field[], rows: PointRows): EncodedRows<Facts>;
  /** Takes the encoded rows in their order, and gives the bytes to write for each. */
  begin(fields: Field[]): { add(rows: EncodedRows<Facts>): Bytes[]; end(): Bytes };
}
