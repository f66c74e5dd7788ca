import { hashOf } from "../base/hash.ts";
import { lookUp } from "../base/memory/gather.ts";
import { inSlices, type Work } from "../base/work.ts";
import { codeCount, eachText, textOf, type TypedCells } from "./typedCells.ts";
import { foldCase } from "./types/readCell.ts";

/** A column of text in which equal texts have one code, however many there are. */
export interface Categories {
  /** For each row. They count from 0, in the order in which the texts first appear. */
  codes: Uint32Array;
  size: number;
  valueOf(code: number): string;
}

/** A `Map` would keep a string for each of millions of ids, and holds at most 2^24 of them. */
export function* categoriesOf(cells: TypedCells): Work<Categories> {
  const count = codeCount(cells);
  const mask = 2 ** Math.ceil(Math.log2(2 * count + 2)) - 1;
  const slots = new Int32Array(mask + 1).fill(-1);
  const [merged, firstCodes, hashes] = [0, 1, 2].map(() => new Uint32Array(count));
  let size = 0;

  yield* eachText(cells, (text, code) => {
    const hash = hashOf(text);
    const isOther = (held: number) =>
      hashes[held] !== hash || textOf(cells, firstCodes[held]) !== text;
    let slot = hash & mask;
    while (slots[slot] >= 0 && isOther(slots[slot])) slot = (slot + 1) & mask;
    if (slots[slot] < 0) {
      firstCodes[size] = code;
      hashes[size] = hash;
      slots[slot] = size++;
    }
    merged[code] = slots[slot];
  });

  const codes = new Uint32Array(cells.codes.length);
  yield* inSlices(0, codes.length, (from, to) => lookUp(merged, cells.codes, from, to, codes));
  return { codes, size, valueOf: (code) => textOf(cells, firstCodes[code]) };
}

/** Spellings that differ only in case become one value, under the commonest of them. */
export function* inOneCase(exact: Categories): Work<Categories> {
  const { codes, size, valueOf } = exact;
  const counts = new Uint32Array(size);
  yield* inSlices(0, codes.length, (from, to) => {
    for (let row = from; row < to; row++) counts[codes[row]]++;
  });
  const spellings = new Map<string, number[]>();
  yield* inSlices(0, size, (from, to) => {
    for (let code = from; code < to; code++) {
      const key = foldCase(valueOf(code));
      spellings.set(key, [...(spellings.get(key) ?? []), code]);
    }
  });
  if (spellings.size === size) return exact;

  const merged = new Uint32Array(size);
  const values = [...spellings.values()].map((own, value) => {
    for (const code of own) merged[code] = value;
    return commonest(exact, own, counts, 1)[0].value;
  });
  yield* inSlices(0, codes.length, (from, to) => lookUp(merged, codes, from, to, codes));
  return { codes, size: values.length, valueOf: (code) => values[code] };
}

/** Up to `most` of some codes, those with the highest counts first. In a tie, the alphabet decides. */
export function commonest(
  { valueOf }: Pick<Categories, "valueOf">,
  codes: Iterable<number>,
  counts: ArrayLike<number>,
  most: number,
): { value: string; code: number }[] {
  const best: { value: string; code: number }[] = [];
  for (const code of codes) {
    if (best.length === most && counts[code] < counts[best[most - 1].code]) continue;
    const value = valueOf(code);
    const staysAhead = (other: (typeof best)[number]) =>
      counts[other.code] > counts[code] ||
      (counts[other.code] === counts[code] && other.value < value);
    best.splice(best.findLastIndex(staysAhead) + 1, 0, { value, code });
    if (best.length > most) best.pop();
  }
  return best;
}
