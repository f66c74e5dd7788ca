// Exact chances of a count. They take nothing but arithmetic, and so are the same in every engine.

/** The most that chance alone may give a finding, over all that one table or map tests. */
export const LEVEL = 0.05;

const NEGLIGIBLE = 1e-12;

/** The chance of `count` or more, where `ratio(i)` is that of i + 1 over that of i, and falls. */
function upperTail(count: number, ratio: (i: number) => number): number {
  let [above, below] = [1, 0];
  for (let i = count, term = 1; term > NEGLIGIBLE * above; i++) above += term *= ratio(i);
  for (let i = count, term = 1; i > 0 && term > NEGLIGIBLE * below; i--)
    below += term /= ratio(i - 1);
  // Far out on either side, one of the sums overflows.
  return 1 / (1 + below / above);
}

export const poissonTail = (count: number, mean: number): number =>
  upperTail(count, (i) => mean / (i + 1));

export const binomialTail = (count: number, trials: number, chance: number): number =>
  upperTail(count, (i) => ((trials - i) * chance) / ((i + 1) * (1 - chance)));

/** Fisher's exact test: `count` or more of the `marked` among `drawn` of `all`. */
export const hypergeometricTail = (count: number, drawn: number, marked: number, all: number) =>
  upperTail(
    count,
    (i) => ((marked - i) * (drawn - i)) / ((i + 1) * (all - marked - drawn + i + 1)),
  );
