// Questions to the table of fields.
import * as v from "valibot";
import type { Field } from "./field.ts";
import { FIELDS } from "./fields.ts";

export type Key = keyof typeof FIELDS;

/** A value for each field, whether they go together or not. */
export type Choices = { -readonly [K in Key]: v.InferOutput<(typeof FIELDS)[K]["schema"]> };

export const KEYS = Object.keys(FIELDS) as Key[];

export const fieldOf = (key: Key): Field => FIELDS[key];

export const keysWhere = (holds: (field: Field) => boolean): Key[] =>
  KEYS.filter((key) => holds(FIELDS[key]));

export const DATA_KEYS = keysWhere(({ scope }) => scope === "data");
export const RUN_KEYS = keysWhere(({ scope }) => scope === "run");

export const defaultOf = <K extends Key>(key: K): Choices[K] =>
  v.getDefault(fieldOf(key).schema) as unknown as Choices[K];

/** Whether a value asks for nothing. */
export const isEmpty = (value: unknown): boolean =>
  Array.isArray(value) ? value.length === 0 : value === null || value === 0 || value === false;

export const pick = <Values extends object, K extends keyof Values>(
  values: Values,
  keys: readonly K[],
) =>
  Object.fromEntries(keys.flatMap((key) => (key in values ? [[key, values[key]]] : []))) as Pick<
    Values,
    K
  >;

/** The same for two recipes that agree in some fields. */
export const keyOf = (values: Record<Key, unknown>, keys: readonly Key[]): string =>
  JSON.stringify(keys.map((key) => values[key]));
