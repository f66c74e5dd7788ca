// How well the rows were placed, for the data report.
import { sum } from "../../base/arithmetic.ts";
import { plural } from "../../base/wording.ts";
import { inSlices, type Work } from "../../base/work.ts";
import { isMissing } from "../../columns/types/numbers.ts";
import { nameWords } from "../../geo/places/names/nameKey.ts";
import type { Fault } from "../points/skipReasons.ts";
import type { Notice } from "../notice.ts";
import type { RowRules } from "../points/keepRows.ts";
import { CELL_BREAK } from "./nameBatch.ts";
import type { Level, OpenName, OpenNames, PlacedRows, Placing } from "./placed.ts";

/** As it is shown and settled: "Springfield, IL". */
export const shownName = (name: string): string =>
  name
    .split(CELL_BREAK)
    .flatMap((cell) => (isMissing(cell) ? [] : cell.trim()))
    .join(", ");

/** The same for names that differ only in case, accents or punctuation. */
export const settledKey = (shown: string): string => nameWords(shown).join(" ") || shown;

const LISTED_NAMES = 200;
export const SETTLEABLE: Fault[] = ["unknownName", "unknownZip", "abroad"];

function summary(byKey: Map<string, OpenName>): OpenNames {
  const all = [...byKey.values()];
  all.sort((a, b) => b.weight - a.weight || b.rows - a.rows || (a.name < b.name ? -1 : 1));
  return {
    names: all.length,
    rows: sum(all.map(({ rows }) => rows)),
    heaviest: all.slice(0, LISTED_NAMES),
  };
}

export function* placingOf(
  { ids, names, places, finder }: PlacedRows,
  { tests, factors: [a, b] }: RowRules,
): Work<Placing> {
  const [counts, weights] = [new Uint32Array(names.length), new Float64Array(names.length)];
  yield* inSlices(0, ids.length, (from, to) => {
    const fails = new Uint16Array(to - from);
    for (const test of tests) test(from, to - from, fails, 1);
    for (let row = from; row < to; row++) {
      if (fails[row - from] !== 0) continue;
      counts[ids[row]]++;
      if (a) weights[ids[row]] += Math.max(0, a[row] * (b ? b[row] : 1) || 0);
    }
  });

  const levels = new Map<Level, number>();
  const [guessed, unplaced] = [new Map<string, OpenName>(), new Map<string, OpenName>()];
  places.forEach((place, id) => {
    const rows = counts[id];
    const isPlaced = typeof place !== "string";
    if (rows === 0) return;
    if (isPlaced) levels.set(place.level, (levels.get(place.level) ?? 0) + rows);
    if (isPlaced ? !place.isGuess : !SETTLEABLE.includes(place)) return;
    const [name, list] = [shownName(names[id]), isPlaced ? guessed : unplaced];
    const key = settledKey(name);
    const open = list.get(key) ?? {
      id,
      name,
      rows: 0,
      weight: 0,
      guess: isPlaced ? place.label() : null,
    };
    list.set(key, open);
    open.rows += rows;
    open.weight += a ? weights[id] : rows;
  });
  const [home] = finder?.areas.find(finder.homes.at(-1)?.area ?? "") ?? [];
  return {
    levels: [...levels].sort(([, m], [, n]) => n - m),
    home: home?.name ?? null,
    guessed: summary(guessed),
    unplaced: summary(unplaced),
  };
}

/** A guess is never silent, however few rows it is for. */
export function placingNotices({ guessed, unplaced }: Placing): Notice[] {
  const texts = [
    guessed.rows > 0 && `${plural(guessed.rows, "row is", "rows are")} placed by a guess`,
    unplaced.rows > 0 && `${plural(unplaced.rows, "row has", "rows have")} no known place`,
  ].filter(Boolean);
  return texts.length > 0 ? [{ text: `${texts.join(", and ")}.`, cure: "settle" }] : [];
}
