// Whether a cluster differs between two periods by more than chance would make it.
import { sum } from "../base/arithmetic.ts";
import { binomialTail, hypergeometricTail } from "../base/tails.ts";

/** Some rows, the sum of their weights, and that of the weights' squares. */
export interface Amount {
  rows: number;
  weight: number;
  squares: number;
}

export const NO_AMOUNT: Amount = { rows: 0, weight: 0, squares: 0 };

export const totalOf = (amounts: Amount[]): Amount => ({
  rows: sum(amounts.map(({ rows }) => rows)),
  weight: sum(amounts.map(({ weight }) => weight)),
  squares: sum(amounts.map(({ squares }) => squares)),
});

/** Null where chance could have made the change. */
export type Direction = "up" | "down" | null;

/** Uneven weights vary as fewer rows of this weight would (Kish's effective sample size). */
const unitOf = (amounts: Amount[]) => totalOf(amounts).squares / totalOf(amounts).weight || 1;

const direction = (level: number, tailOf: (period: 0 | 1) => number): Direction =>
  2 * tailOf(1) <= level ? "up" : 2 * tailOf(0) <= level ? "down" : null;

/** A change counts only if neither chance nor the periods' `lengths` explain it. */
export function countChange(own: Amount[], lengths: number[], level: number): Direction {
  const counts = own.map(({ weight }) => Math.round(weight / unitOf(own)));
  return direction(level, (period) =>
    binomialTail(counts[period], sum(counts), Math.max(0.5, lengths[period] / sum(lengths))),
  );
}

export function shareChange(own: Amount[], all: Amount[], level: number): Direction {
  const unit = Math.max(unitOf(own), unitOf(all));
  const [counts, wholes] = [own, all].map((two) =>
    two.map(({ weight }) => Math.round(weight / unit)),
  );
  return direction(level, (period) =>
    hypergeometricTail(counts[period], wholes[period], sum(counts), sum(wholes)),
  );
}
