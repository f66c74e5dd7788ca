// What a format must offer to take labelled points. Its two halves may run in different threads.

/** A "time" is in milliseconds since 1970 on the data's own clock, a "utc" is that in UTC, and a "day" is such a time at midnight. */
export type FieldType = "int32" | "int64" | "double" | "boolean" | "day" | "time" | "utc" | "text";

export interface Field {
  name: string;
  type: FieldType;
}

export interface FieldValues {
  /** NaN for a null. A boolean is 0 or 1, and a text its index in `texts`. */
  values: Float64Array;
  /** The same text may be there more than once. */
  texts: string[];
}

/** Some rows, column by column. */
export interface PointRows {
  /** NaN for a row with no place. */
  latDeg: Float64Array;
  lonDeg: Float64Array;
  /** One for each field. */
  columns: FieldValues[];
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
