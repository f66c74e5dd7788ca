// Records that keep their places in a list inside them, as the points of each trip.
import { isObject } from "./jsonValues.ts";

const isListOfObjects = (value: unknown): value is unknown[] =>
  Array.isArray(value) && isObject(value[0]);

/** The keys that lead to each list of objects in a record, and to those inside the first item of each. */
export const innerPaths = (record: unknown): string[][] =>
  Object.entries(isObject(record) ? record : {}).flatMap(([key, value]) => {
    const isList = isListOfObjects(value);
    const below = innerPaths(isList ? value[0] : value).map((path) => [key, ...path]);
    return isList ? [[key], ...below] : below;
  });

/** A record for each item of the lists along `path`, with the item in place of its list. One without them stays. */
export function splitInner(record: unknown, [key, ...rest]: string[]): unknown[] {
  if (key === undefined || !isObject(record) || !Object.hasOwn(record, key)) return [record];
  const value = record[key];
  const items = Array.isArray(value) ? (value.length > 0 ? value : [{}]) : [value];
  // The item comes first, so that its place outranks one that the record has.
  const others = Object.entries(record).filter(([other]) => other !== key);
  return items
    .flatMap((item) => splitInner(item, rest))
    .map((item) => Object.fromEntries([[key, item], ...others]));
}
