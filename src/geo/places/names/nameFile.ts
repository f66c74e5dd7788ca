/**
 * The layout of the files in `data/names`, which are searched as they lie. A line for each place
 * comes first, then an empty line, then a line for each key, in order. A key's line lists where its
 * places' lines start, in base 36, with "~" before each that has the key only as an alias.
 */
import type { PlacePosition } from "../gazetteerIndex.ts";

export const PLACE_KINDS = ["zip", "town", "airport", "county", "state", "country"] as const;
export type PlaceKind = (typeof PLACE_KINDS)[number];

export interface Place extends PlacePosition {
  kind: PlaceKind;
  /** That of a ZIP code is its town's. */
  name: string;
  /** The area that it is, or else lies in, as a path of GeoNames' codes: "US", "US.TX", "US.TX.453". */
  area: string;
  /** Its people, or 0 if they are not known. A large airport has 2, and a medium one 1. */
  size: number;
}

export interface Named extends Place {
  /** Whether it was found by another name than its own. */
  isAlias: boolean;
}

export interface NameFile {
  find(key: string, isWanted?: (area: string) => boolean): Named[];
  keysFrom(prefix: string): string[];
  all(): Place[];
}

export const liesIn = (inner: string, outer: string): boolean =>
  inner.startsWith(outer) && (inner.length === outer.length || inner[outer.length] === ".");

export const overlaps = (a: string, b: string): boolean => liesIn(a, b) || liesIn(b, a);

export function encodeNames(places: (Place & { keys: string[]; aliases: string[] })[]): string {
  const starts = new Map<string, string>();
  let text = "";
  for (const { kind, name, area, lat, lon, size, keys, aliases } of places) {
    for (const key of new Set([...keys, ...aliases].filter(Boolean))) {
      const start = (keys.includes(key) ? "" : "~") + text.length.toString(36);
      starts.set(key, `${starts.get(key) ?? key}\t${start}`);
    }
    text += `${[PLACE_KINDS.indexOf(kind) + area, name, lat, lon, size].join("\t")}\n`;
  }
  return `${text}\n${[...starts.values()].sort().join("\n")}\n`;
}

function placeOf(line: string, isAlias = false): Named {
  const [area, name, lat, lon, size] = line.slice(1).split("\t");
  return { kind: PLACE_KINDS[+line[0]], name, area, lat: +lat, lon: +lon, size: +size, isAlias };
}

export function openNames(text: string): NameFile {
  const firstKey = text.indexOf("\n\n") + 2;
  if (firstKey < 2) throw new Error("Expected a list of place names, but got other data.");
  const lineAt = (start: number) => text.slice(start, text.indexOf("\n", start));

  /** Where the first line that does not sort before `prefix` starts. */
  function seek(prefix: string): number {
    let [low, high] = [firstKey, text.length];
    while (low < high) {
      const start = text.lastIndexOf("\n", ((low + high) >> 1) - 1) + 1;
      let same = 0;
      while (same < prefix.length && text.charCodeAt(start + same) === prefix.charCodeAt(same))
        same++;
      if (text.charCodeAt(start + same) < prefix.charCodeAt(same))
        low = text.indexOf("\n", start) + 1;
      else high = start;
    }
    return low;
  }

  return {
    find(key, isWanted) {
      const [own, ...starts] = lineAt(seek(key)).split("\t");
      const found: Named[] = [];
      for (const at of own === key ? starts : []) {
        const isAlias = at[0] === "~";
        const start = parseInt(isAlias ? at.slice(1) : at, 36);
        const area = text.slice(start + 1, text.indexOf("\t", start));
        if (!isWanted || isWanted(area)) found.push(placeOf(lineAt(start), isAlias));
      }
      return found;
    },
    keysFrom: (prefix) =>
      text.slice(seek(prefix), seek(`${prefix}\uffff`)).match(/^[^\t\n]+/gm) ?? [],
    all: () => (text.slice(0, firstKey).match(/.+/g) ?? []).map((line) => placeOf(line)),
  };
}
