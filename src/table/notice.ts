import type { TypeChoice } from "../columns/column.ts";
import type { Condition } from "../columns/conditions/condition.ts";
import type { FormatChoice } from "../formats/formatChoice.ts";
import type { Box } from "../geo/box.ts";
import type { Location } from "./locate/location.ts";

/** New values for the fields of a recipe that say how its files are read. */
export interface ReadingChange {
  location?: Location;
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
}

export const plainNotices = (texts: string[]): Notice[] => texts.map((text) => ({ text }));
