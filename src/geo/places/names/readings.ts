// The ways to take a cell apart into a place's name and the areas that it lies in.
import { overlaps, type Place } from "./nameFile.ts";
import { bareKey, nameKey, nameWords } from "./nameKey.ts";

export interface Reading {
  key: string;
  /** For each area that follows the name, all that it might be. */
  within: Place[][];
  /** Whether some of the cell is left over, which may have said where the place is. */
  isLoose: boolean;
}

/** House numbers and postcodes part the rest as commas do, and so does the "a." of "Frankfurt a. M.". */
const BREAK = /[,;()/|\n]| - | [ai]\.|\b\d{4} [A-Z]{2}(?= [^\d])|[^\s,;]*\d[^\s,;]*/;
const LONGEST_NAME_WORDS = 6;
const LONGEST_CELL = 300;

/** What ends some words, the longest first. */
const endings = (words: string[]) =>
  words.map((_, from) => words.slice(from)).slice(-LONGEST_NAME_WORDS);

/** The likeliest first. `areasOf` gives the areas with some key. */
export function* readingsOf(text: string, areasOf: (key: string) => Place[]): Generator<Reading> {
  if (text.length > LONGEST_CELL) return;
  const key = nameKey(text);
  yield { key, within: [], isLoose: false };

  const isAddress = /\d/.test(text);
  const parts = text
    .split(BREAK)
    .map(nameWords)
    .filter((words) => words.length > 0);
  // In an address the street comes first, and the town is never the street.
  const hasStreet = /^\D*\d[^,]*\p{L}.*[,\d]|^\D+\d.*\p{L}/u.test(text) && parts.length > 1;

  function* namesIn(rest: string[][], within: Place[][]): Generator<Reading> {
    const order = isAddress ? rest.slice(hasStreet && rest.length > 1 ? 1 : 0).reverse() : rest;
    const isLoose = (i: number) => (isAddress ? i > 0 : rest.length > 1);
    for (const [i, words] of order.entries()) {
      for (const own of new Set([words.join(""), bareKey(words.join(" "))]))
        if (own !== key) yield { key: own, within, isLoose: isLoose(i) };
    }
    // With no comma before the town, only the area after it shows that there is one.
    if (!isAddress || within.length === 0) return;
    for (const words of endings(rest[rest.length - 1]).slice(1))
      yield { key: words.join(""), within, isLoose: false };
  }

  function* peel(rest: string[][], within: Place[][]): Generator<Reading> {
    const [before, last] = [rest.slice(0, -1), rest[rest.length - 1]];
    const areasNamed = (words: string[]) =>
      [...new Set([words.join(""), bareKey(words.join(" "))])]
        .flatMap((own) => (/^[a-z]$/.test(own) ? [] : areasOf(own)))
        .filter(({ area }) => within.every((list) => list.some((one) => overlaps(area, one.area))));

    const whole = before.length > 0 ? areasNamed(last) : [];
    if (whole.length > 0) {
      // "350 Broadway, New York, NY" and "Hauptstr. 1, 10115 Berlin" end in a town after all.
      const isRepeated = within.flat().some(({ area }) => whole.some((one) => one.area === area));
      if (isAddress && isRepeated) yield* namesIn(rest, within);
      yield* peel(before, [...within, whole]);
      if (hasStreet && before.length === 1) yield* namesIn(rest, within);
      return;
    }
    yield* namesIn(rest, within);
    for (const words of endings(last).filter(({ length }) => length < last.length)) {
      // Only an Italian province follows its town with no comma, as two letters.
      const areas = areasNamed(words).filter(
        ({ kind }) => kind !== "county" || words.join().length === 2,
      );
      if (areas.length > 0)
        return yield* peel([...before, last.slice(0, -words.length)], [...within, areas]);
    }
  }

  if (parts.length > 0) yield* peel(parts, []);
}
