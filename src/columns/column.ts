export const COLUMN_KINDS = ["number", "date", "category", "text"] as const;
/** A category is text with few values, in which the case of letters does not count. */
export type ColumnKind = (typeof COLUMN_KINDS)[number];

/** How a column writes time. A "serial" is a spreadsheet's count of days. */
export const DATE_ORDERS = [
  "year-first",
  "month-first",
  "day-first",
  "epoch",
  "serial",
  "time-of-day",
] as const;
export type DateOrder = (typeof DATE_ORDERS)[number];

export interface NumberType {
  kind: "number";
  /** Settles "1,234" and "1.234". Any other number shows its own mark. */
  decimalMark: "." | ",";
  /** The one unit or currency that cells may carry, such as "kg", "%" or "$". */
  unit?: string;
  /** Set where "1939-" means "1939 or less", and not minus 1939. */
  openEnded?: true;
}

export interface DateType {
  kind: "date";
  order: DateOrder;
  /** Two-digit years lie in the hundred years from this one on. */
  firstYear?: number;
}

/** What the cells of a column hold several of. */
export const SPLITS = ["tags", "words"] as const;
export type Split = (typeof SPLITS)[number];

export interface TextType {
  kind: "category" | "text";
  /** Set for codes that all have this many digits, so that 7030 finds 07030. */
  digits?: number;
  split?: Split;
}

/** How the cells of one column of one file are read. */
export type ColumnType = NumberType | DateType | TextType;

/** What a user or a saved recipe says of a column. Whatever is absent is detected. */
export interface TypeChoice extends Partial<
  Omit<NumberType, "kind"> & Omit<DateType, "kind"> & Omit<TextType, "kind">
> {
  column: string;
  kind?: ColumnKind;
  /** The name of the one file that this is for, where the files differ. */
  file?: string;
}

export interface Column {
  /** Unique and never empty. */
  name: string;
  /** As a sample of the rows shows it. A full scan confirms it once the column is used. */
  kind: ColumnKind;
}

export const isText = (type: ColumnType): type is TextType =>
  type.kind === "category" || type.kind === "text";

/** The columns, each of the kind that was chosen for it, if any. */
export const withKinds = (columns: Column[], types: TypeChoice[]): Column[] =>
  columns.map((column) => ({
    ...column,
    kind: types.findLast((choice) => choice.column === column.name)?.kind ?? column.kind,
  }));

export const splitOf = (type: ColumnType): Split | undefined =>
  isText(type) ? type.split : undefined;
