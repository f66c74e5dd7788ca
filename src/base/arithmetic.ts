export const share = <T>(items: T[], test: (item: T) => unknown): number =>
  items.length > 0 ? items.filter(test).length / items.length : 0;

export const median = (values: number[]): number =>
  values.toSorted((a, b) => a - b)[values.length >> 1] ?? 0;

export function sum(values: ArrayLike<number>): number {
  let total = 0;
  for (let i = 0; i < values.length; i++) total += values[i];
  return total;
}

/** The last of `count` rising values that is not above `limit`, or -1. */
export function lastAtOrBefore(
  limit: number,
  count: number,
  valueAt: (index: number) => number,
): number {
  let low = 0;
  let high = count;
  while (low < high) {
    const middle = (low + high) >>> 1;
    if (valueAt(middle) <= limit) low = middle + 1;
    else high = middle;
  }
  return low - 1;
}

/** A positive number with two digits, rounded by `Math.floor` or `Math.ceil`. */
export function twoDigits(value: number, round: (digits: number) => number): number {
  const [digits, power] = value.toExponential(9).split("e");
  return Number(`${round(Number(`${digits}e1`))}e${Number(power) - 1}`);
}
