// What the table in fields.ts says of each field.
import type * as v from "valibot";
import type { MethodName } from "../methods/goal.ts";

/** Where a flag is listed in the command's help. */
export const SECTIONS = {
  common: "Common",
  sites: "Sites and hot spots",
  results: "Results",
  points: "What to cluster",
  reading: "Reading",
  search: "The search",
} as const;

export interface Flag {
  type: "string" | "boolean";
  multiple?: boolean;
  section: keyof typeof SECTIONS;
  /** Its value in the help. One with FILE in it names an input, which is never overwritten. */
  value: string;
  help: string;
  /** It does not go with a range of k. */
  needsOneK?: boolean;
  /** Set where its value is for miles: what takes it to the field's km. */
  toKm?: number;
}

export interface Field {
  /** With its default. */
  schema: v.GenericSchema;
  /** What it decides: which points there are, their clusters, or only what is said of those. */
  scope: "data" | "run" | "view";
  /**
   * What its value is tied to, and so how far it travels.
   * - `nothing`: it goes into links, and on to the next data.
   * - `scale`: an amount in the data's units. It goes into links.
   * - `table`: it goes into links only with a sample.
   * - `user`: the user's own places or files, which go into no link.
   */
  tiedTo: "nothing" | "scale" | "table" | "user";
  /** The goals that have it, unless all do. */
  goals?: readonly MethodName[];
  /** It does not apply while one of these fields is set. */
  excludedBy?: readonly string[];
  /** For a field that names columns: what it uses them as. */
  columnRole?: string;
  /** In the library it is an option of a run, unless it is one of the index, or needs a file. */
  library?: "index" | "refused";
  /** The first gives its value, unless the command has a parser for the field. */
  flags?: Record<string, Flag>;
}

type Section = Flag["section"];

export const flag = (section: Section, value: string, help: string) =>
  ({ type: "string", section, value, help }) as const;

export const inMiles = (section: Section, help: string, toKm: number) =>
  ({ ...flag(section, "X", `${help}; implies --miles`), toKm }) as const;

export const repeatable = (section: Section, value: string, help: string) =>
  ({ ...flag(section, value, `${help} (repeatable)`), multiple: true }) as const;

export const toggle = (section: Section, help: string) =>
  ({ type: "boolean", section, value: "", help }) as const;

export const forOneK = <Plain extends Flag>(plain: Plain): Plain => ({ ...plain, needsOneK: true });

export const schemasOf = <Fields extends Record<string, Field>>(fields: Fields) =>
  Object.fromEntries(Object.entries(fields).map(([key, { schema }]) => [key, schema])) as {
    [Key in keyof Fields]: Fields[Key]["schema"];
  };
