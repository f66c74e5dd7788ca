// Joins a table's rows with a lookup: on which columns, and to which places.
import { share, sum } from "../../base/arithmetic.ts";
import type { Categories } from "../../columns/categories.ts";
import { isPlaceholder, wordsOf } from "../../columns/nameHints.ts";
import type { RowSample } from "../../columns/rowSample.ts";
import { isMissing } from "../../columns/types/numbers.ts";
import { nameKey } from "../../geo/places/names/nameKey.ts";
import { gapBetween, type LabelledPlace } from "../../geo/places/names/search.ts";
import { surfaceKm } from "../../geo/arcs.ts";
import { toLatLon, toVector } from "../../geo/sphere.ts";
import type { PlaceLocation } from "../locate/location.ts";
import { cellsOf, POSTAL, POSTCODE, says } from "./headings.ts";
import { CELL_BREAK } from "./nameBatch.ts";
import type { Lookup } from "./placed.ts";

export interface Join {
  location: PlaceLocation;
  /** The share of the sample's rows that it places, and that it places beyond doubt. */
  placed: number;
  sure: number;
  /** Whether it is on small numbers, which match by chance, under headings that have nothing in common. */
  isDoubtful: boolean;
}

/** Entries of one key that lie farther apart than this are namesakes, and not parts of one place. */
const ONE_PLACE_KM = 60;
const TRIED_COLUMNS = 200;
const MOST_SEARCHED_KEYS = 100_000;
const VAGUE_WORD = /^(id|code|no|nr|num|number|name|key|type)$/;

/** A cell's keys, the strictest first: as written, without punctuation, and as a postcode's district. */
export function keysOf(cell: string): string[] {
  if (isMissing(cell)) return [];
  const text = cell.trim().toLowerCase();
  // -1 is not 1, nor 1.5 15.
  if (/^[-+]?\d+\.\d*[1-9]$|^-\d+$/.test(text)) return [`=${text}`];
  const district = POSTCODE.exec(text)?.slice(1).find(Boolean);
  return [`=${text}`, nameKey(nameKey(text)), ...(district ? [nameKey(district)] : [])];
}

/** For each of some cells, the codes of the values in a lookup's column that it matches. */
function matchingCodes({ size, valueOf }: Categories, cells: string[]): number[][] {
  const keys = cells.map(keysOf);
  const found = new Map(keys.flat().map((key) => [key, [] as number[]]));
  for (let code = 0; code < size; code++)
    for (const key of keysOf(valueOf(code)).slice(0, 2)) if (key) found.get(key)?.push(code);
  return keys.map((own) => own.map((key) => found.get(key)).find((codes) => codes?.length) ?? []);
}

/** 2 for headings such as "PULocationID" and "LocationID", 1 for those that share a word, or else 0. */
function likeness(a: string, b: string): number {
  const [first, second] = [a, b].map(wordsOf);
  const [short, long] = [first.join(""), second.join("")].sort((x, y) => x.length - y.length);
  if (isPlaceholder(a) || isPlaceholder(b)) return 0;
  if (!VAGUE_WORD.test(short) && long.includes(short)) return 2;
  const isShared = (word: string) => !VAGUE_WORD.test(word) && second.includes(word);
  return +(first.some(isShared) || (says(a, ...POSTAL) && says(b, ...POSTAL)));
}

/** Whether some cells are 1, 2, 3…, as the numbers of rows are. */
const countsUp = (cells: string[]) =>
  cells.length > 4 && cells.slice(0, 20).every((cell, i) => Number(cell) === Number(cells[0]) + i);

/** The place of each name, whose first cell is the key. Its others choose among namesakes. */
export function joinNames(lookup: Lookup, key: string, names: string[]) {
  const { columns, rows, latDeg, lonDeg, areas } = lookup;
  const column = columns.get(key);
  if (!column) return names.map(() => null);
  const written = names.map((name) => name.split(CELL_BREAK));
  const codes = matchingCodes(
    column,
    written.map(([cell]) => cell),
  );
  const entries = new Map(codes.flat().map((code) => [code, [] as number[]]));
  rows.forEach((row, entry) => entries.get(column.codes[row])?.push(entry));
  const has = (entry: number, cell: string) =>
    [...columns.values()].some(
      ({ codes, valueOf }) => keysOf(valueOf(codes[rows[entry]]))[1] === (keysOf(cell)[1] ?? ""),
    );
  const titles = [...columns].find(
    ([name]) => name !== key && /name|zone|title|^column 3$/i.test(name),
  )?.[1];

  return written.map(([, ...others], i): (LabelledPlace & { isGuess: boolean }) | null => {
    let all = codes[i].flatMap((code) => entries.get(code) ?? []);
    if (all.length === 0) return null;
    for (const cell of all.length > 1 ? others : []) {
      const agreeing = all.filter((entry) => has(entry, cell));
      if (agreeing.length > 0) all = agreeing;
    }
    // The median's neighbours, so that one stray entry moves nothing.
    const middle = all.toSorted((a, b) => latDeg[a] - latDeg[b])[all.length >> 1];
    const parts = all.filter(
      (entry) =>
        surfaceKm(latDeg[entry], lonDeg[entry], latDeg[middle], lonDeg[middle]) < ONE_PLACE_KM,
    );
    const [x, y, z] = [0, 1, 2].map((axis) =>
      sum(parts.map((entry) => areas[entry] * toVector(latDeg[entry], lonDeg[entry])[axis])),
    );
    const [lat, lon] = parts.length > 1 ? toLatLon(x, y, z) : [latDeg[middle], lonDeg[middle]];
    const label = [column, titles].flatMap((one) => one?.valueOf(one.codes[rows[parts[0]]]) || []);
    return { label: label.join(", "), lat, lon, isGuess: parts.length < 0.8 * all.length };
  });
}

/** The joins that place any rows, the best first. `key` is the lookup's column, if that is chosen. */
export function guessJoins(sample: RowSample, lookup: Lookup, key?: string): Join[] {
  const columns = sample.names.slice(0, TRIED_COLUMNS);
  const cells = columns.map((name) => cellsOf(sample, name));
  const distinct = [...new Set(cells.flat())];
  const fits = [...lookup.columns].flatMap(([name, values]) => {
    if (key !== undefined && name !== key) return [];
    const codes = matchingCodes(values, distinct);
    const codeOf = new Map(distinct.map((cell, i) => [cell, codes[i][0]]));
    const isCounter = countsUp(
      Array.from({ length: Math.min(20, values.size) }, (_, i) => values.valueOf(i)),
    );
    return columns.map((column, i) => {
      const found = cells[i].flatMap((cell) => codeOf.get(cell) ?? []);
      const alike = likeness(column, name);
      const isSmall = share(cells[i], (cell) => /^\s*\d{1,3}(\.0+)?\s*$/.test(cell)) > 0.9;
      const placed = found.length / sample.rows.length;
      // A key matches often, and tells many places apart. A count or a flag only matches often.
      const worth = placed ** 2 * new Set(found).size * 8 ** alike;
      const isChance = isSmall && alike === 0;
      const discount = (isChance ? 8 : 1) * (countsUp(cells[i]) ? 4 : 1) * (isCounter ? 1.01 : 1);
      return { column, key: name, placed, isDoubtful: isChance, score: worth / discount };
    });
  });

  const ranked = fits.filter(({ score }) => score > 0).sort((a, b) => b.score - a.score);
  // Of a pickup and a drop-off, the first is taken.
  return ranked
    .filter(({ key, score }) => key === ranked[0].key && score > ranked[0].score / 4)
    .sort((a, b) => columns.indexOf(a.column) - columns.indexOf(b.column))
    .map(({ column, key, placed, isDoubtful }) => {
      const sureWith = (within: string[]) => {
        const indexes = [column, ...within].map((name) => sample.names.indexOf(name));
        const names = sample.rows.map((row) => indexes.map((i) => row[i] ?? "").join(CELL_BREAK));
        return {
          within,
          sure: share(joinNames(lookup, key, [...new Set(names)]), (one) => one && !one.isGuess),
        };
      };
      const plain = sureWith([]);
      const areas = columns.filter(
        (name) => name !== column && says(name, "town", "county", "state", "country"),
      );
      const { within, sure } =
        areas.map((name) => sureWith([name])).find((one) => one.sure > plain.sure + 0.02) ?? plain;
      return {
        location: { kind: "place", by: "lookup", column, key, within },
        placed,
        sure,
        isDoubtful,
      };
    });
}

/** The entries whose keys are spelt nearly as a cell is. Numbers that are near are no nearer on the map. */
export function nearEntries(lookup: Lookup, key: string, cell: string): LabelledPlace[] {
  const [column, written] = [lookup.columns.get(key), nameKey(cell)];
  if (!column || !/\p{L}{3}/u.test(written) || column.size > MOST_SEARCHED_KEYS) return [];
  const near = Array.from({ length: column.size }, (_, code) => column.valueOf(code))
    .map((value) => ({ value, gap: gapBetween(written, nameKey(value)) }))
    .filter(({ gap }) => gap < Infinity)
    .sort((a, b) => a.gap - b.gap);
  return joinNames(
    lookup,
    key,
    near.map(({ value }) => value),
  ).filter((place) => place !== null);
}
