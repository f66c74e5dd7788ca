// The tags of a list, or the words of a text. Profiles count them, and conditions look for them.
import { share, sum } from "../../base/arithmetic.ts";
import type { Work } from "../../base/work.ts";
import type { Categories } from "../categories.ts";
import type { Split } from "../column.ts";

const SEPARATOR = /[,;|\n]/;
/** What JSON, Python and PostgreSQL write around a list and its items. */
const WRAPPING = /^[\s"'[{]+|[\s"'\]}]+$/g;
/** Scripts without spaces take about two characters to a word. */
const ROUGH_WORD = /[\p{sc=Han}\p{sc=Hiragana}\p{sc=Katakana}\p{sc=Thai}]{1,2}|[^\s,;|]+/gu;

const LEAST_SHARE_OF_LISTS = 0.1;
/** Tags have fewer words than this on average, and texts more. */
const PHRASE_WORDS = 2.5;

const tagsOf = (text: string): string[] =>
  text
    .split(SEPARATOR)
    .map((tag) => tag.replace(WRAPPING, ""))
    .filter(Boolean);

/** From some of a column's cells. Undefined where each is one value. */
export function guessSplit(sample: string[]): Split | undefined {
  const cells = sample.filter((cell) => /\p{L}/u.test(cell));
  const words = sum(cells.map((cell) => cell.match(ROUGH_WORD)?.length ?? 0));
  const lists = cells.map((cell) => tagsOf(cell.toLowerCase()));
  const tags = lists.flat();
  const haveParts = share(lists, ({ length }) => length > 1) >= LEAST_SHARE_OF_LISTS;
  // "Newark, NJ" throughout is no list: its length never varies, and its parts are no fewer than the cells.
  const areLists =
    new Set(lists.map(({ length }) => length)).size > 2 ||
    new Set(tags).size < Math.max(new Set(cells).size, tags.length / 2);
  if (haveParts && areLists && words < PHRASE_WORDS * tags.length) return "tags";
  const areTexts = words > PHRASE_WORDS * cells.length && 2 * new Set(cells).size > cells.length;
  return areTexts ? "words" : undefined;
}

const MAX_REMEMBERED = 2 ** 18;

/** Gives the words of a text in lower case. No word spans a space, so what lies between two is split once. */
function wordSplitter(): (text: string) => string[] {
  const segmenter = new Intl.Segmenter("en", { granularity: "word" });
  const known = new Map<string, string[]>();
  const wordsOf = (piece: string) => {
    const words =
      known.get(piece) ??
      [...segmenter.segment(piece)].flatMap((one) => (one.isWordLike ? one.segment : []));
    if (known.size < MAX_REMEMBERED) known.set(piece, words);
    return words;
  };
  return (text) => text.toLowerCase().split(/\s+/).flatMap(wordsOf);
}

/** Whether a list has one of some tags, or any other text one of some words or phrases. */
export function termTest(terms: string[], split: Split | undefined): (text: string) => boolean {
  const partsOf = split === "tags" ? (text: string) => tagsOf(text.toLowerCase()) : wordSplitter();
  const joined = (parts: string[]) => `\n${parts.join("\n")}\n`;
  const wanted = terms.map(partsOf).filter(({ length }) => length > 0);
  return (text) =>
    wanted.some(
      (parts) =>
        text.toLowerCase().includes(parts[0]) && joined(partsOf(text)).includes(joined(parts)),
    );
}

/** The terms of a column. Unless it is split, they are its categories. */
export interface Terms extends Pick<Categories, "size" | "valueOf"> {
  /** About what they take in memory. */
  bytes: number;
  /** Visits each term of a category once. */
  each(category: number, visit: (term: number) => void): void;
}

export function* termsOf({ size, valueOf }: Categories, split: Split | undefined): Work<Terms> {
  if (!split) return { size, valueOf, bytes: 0, each: (category, visit) => visit(category) };
  const partsOf = split === "tags" ? tagsOf : wordSplitter();
  const [ids, spellings] = [new Map<string, number>(), [] as string[]];
  const [all, ends] = [[] as number[], new Uint32Array(size + 1)];
  const idOf = (spelling: string) => {
    const key = spelling.toLowerCase();
    const id = ids.get(key) ?? ids.size;
    if (id === ids.size) ids.set(key, id);
    // Of "Bars" and "BARS", the same one shows in any order of rows.
    if (!(spellings[id] <= spelling)) spellings[id] = spelling;
    return id;
  };
  for (let category = 0; category < size; category++) {
    for (const id of new Set(partsOf(valueOf(category)).map(idOf))) all.push(id);
    ends[category + 1] = all.length;
    if (category % 512 === 0) yield;
  }
  return {
    size: ids.size,
    bytes: 8 * all.length + 64 * ids.size,
    valueOf: (term) => spellings[term],
    each(category, visit) {
      for (let i = ends[category]; i < ends[category + 1]; i++) visit(all[i]);
    },
  };
}
