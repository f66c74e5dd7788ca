import type { TypeChoice } from "../columns/column.ts";
import type { Condition } from "../columns/conditions/condition.ts";
import type { FormatChoice } from "../formats/formatChoice.ts";
import type { Box } from "../geo/box.ts";
import type { Location } from "./locate/location.ts";

/** New values for the fields of a recipe that say how its files are read. */
export interface ReadingChange {
  location?: Location;
  /** With no columns, those that are suggested. Null clusters by location. */
  features?: { columns: string[]; standardise: boolean } | null;
  /** Only the choices that change. */
  format?: FormatChoice;
  /** All the conditions, with those that were there before. */
  where?: Condition[];
  /** In a report, all the choices, with those that were there before. */
  types?: TypeChoice[];
  /** All the boxes, with those that were there before. */
  leaveOut?: Box[];
}

export interface Fix {
  /** An order, as on a button: "Swap them". */
  label: string;
  change: ReadingChange;
}

/** Something about the data that the user should know, and the one change that may settle it. */
export interface Notice {
  text: string;
  fix?: Fix;
  /** What else may help, which takes more than one click: settling names, or a lookup file. */
  cure?: "settle" | "lookup";
}

export const plainNotices = (texts: string[]): Notice[] => texts.map((text) => ({ text }));
