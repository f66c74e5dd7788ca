// The values, tags or words that each cluster has most of, and those that set it apart.
import { sum } from "../../base/arithmetic.ts";
import { hypergeometricTail, LEVEL } from "../../base/tails.ts";
import { inSlices, type Work } from "../../base/work.ts";
import { type Categories, commonest } from "../../columns/categories.ts";
import type { Terms } from "../../columns/conditions/terms.ts";

export interface CategoryShare {
  value: string;
  /** Those of the cluster that have it. */
  rows: number;
  share: number;
  overallShare: number;
}

export interface TermShares {
  leading: CategoryShare[];
  /** Those that it has more of than chance would give it, by falling score. */
  distinctive: (CategoryShare & { score: number })[];
}

const LEADING_VALUES = 5;
const DISTINCTIVE_VALUES = 10;

/**
 * The log odds of a term in a cluster against the other rows, over their standard error (Monroe, Colaresi
 * and Quinn). All rows together are the prior, which draws a rare term's odds to the overall ones.
 */
function logOddsScore(own: number, size: number, overall: number, all: number): number {
  const [inside, outside] = [own + overall, 2 * overall - own];
  const [restInside, restOutside] = [size + all - inside, 2 * all - size - outside];
  const variance = 1 / inside + 1 / outside + 1 / restInside + 1 / restOutside;
  return Math.log((inside * restOutside) / (outside * restInside)) / Math.sqrt(variance);
}

/** Adds to `present` each code that it is the first to count. */
function countCodes(codes: Uint32Array, rows: Uint32Array, counts: Uint32Array, present: number[]) {
  for (let i = 0; i < rows.length; i++) {
    const code = codes[rows[i]];
    if (counts[code]++ === 0) present.push(code);
  }
}

/** `groups` are each slot's rows, and last those in none. It is exact for any number of values. */
export function* termShares({ codes, size }: Categories, terms: Terms, groups: Uint32Array[]) {
  const byCategory = new Uint32Array(size);
  /** Adds each term's rows to `counts`, and gives the terms that had none before. */
  function* count(rows: Uint32Array, counts: Uint32Array): Work<number[]> {
    const [categories, present]: number[][] = [[], []];
    yield* inSlices(0, rows.length, (from, to) =>
      countCodes(codes, rows.subarray(from, to), byCategory, categories),
    );
    for (const category of categories) {
      terms.each(category, (term) => {
        if (counts[term] === 0) present.push(term);
        counts[term] += byCategory[category];
      });
      byCategory[category] = 0;
    }
    return present;
  }

  const [counts, overall] = [new Uint32Array(terms.size), new Uint32Array(terms.size)];
  let distinct = 0;
  for (const rows of groups) distinct += (yield* count(rows, overall)).length;
  const all = sum(groups.map(({ length }) => length));
  // Each term is tested in each cluster, on two sides. One of a single row sets nothing apart.
  const tests = 2 * (groups.length - 1) * overall.filter((rows) => rows > 1).length;
  const scores = new Float64Array(terms.size);
  const bySlot: TermShares[] = [];
  for (const rows of groups.slice(0, -1)) {
    const present = yield* count(rows, counts);
    const shareOf = ({ value, code }: { value: string; code: number }) => ({
      value,
      rows: counts[code],
      share: counts[code] / rows.length,
      overallShare: overall[code] / all,
    });
    const more = present.filter(
      (term) => counts[term] > Math.max(1, (overall[term] * rows.length) / all),
    );
    for (const term of more)
      scores[term] = logOddsScore(counts[term], rows.length, overall[term], all);
    const isBeyondChance = ({ code }: { code: number }) =>
      tests * hypergeometricTail(counts[code], rows.length, overall[code], all) <= LEVEL;
    bySlot.push({
      leading: commonest(terms, present, counts, LEADING_VALUES).map(shareOf),
      distinctive: commonest(terms, more, scores, DISTINCTIVE_VALUES)
        .filter(isBeyondChance)
        .map((term) => ({ ...shareOf(term), score: scores[term.code] })),
    });
    for (const term of present) counts[term] = 0;
  }
  return { bySlot, distinct };
}
