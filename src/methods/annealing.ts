import type { Random } from "../base/random.ts";

/** A smaller gain may be rounding, which must not steer a search. */
export const REAL_GAIN = 1e-9;

/**
 * The share of the first temperature that is left at some progress, from 0 to 1. It falls about as a
 * geometric series would, to a twenty-fifth. `Math.pow` differs between engines, and this does not.
 */
export function cooled(progress: number): number {
  const root = 1 - 0.55 * progress;
  return root * root * root * root;
}

/** How much worse a trial may be and still be kept. Each further `temperature` is half as likely. */
export const tolerance = (temperature: number, random: Random): number =>
  temperature * (Math.clz32(random() * 2 ** 32) + random());

/** So many rounds of a search at an effort, each so many times the usual length. */
export function roundsAt(effort: number, usual: number): { rounds: number; length: number } {
  const rounds = Math.ceil(effort * usual);
  return { rounds, length: (effort * usual) / rounds };
}
