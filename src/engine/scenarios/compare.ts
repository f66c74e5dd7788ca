// Which rows change site from one scenario to another.
import { sameJson } from "../../base/sameJson.ts";
import { inSlices, type Work } from "../../base/work.ts";
import { membershipOf } from "../run/membership.ts";
import type { Cluster } from "../run/result.ts";
import type { Outcome } from "./outcome.ts";

export interface Comparison {
  /** For each cluster of the second, by its number, the number of the same site in the first. */
  matches: Map<number, number>;
  /** Of the rows that both scenarios use. */
  movedPoints: number;
}

/** With each row's cluster in both: 0 for none, and `UNUSED` where the scenario leaves it out. */
export interface RowComparison extends Comparison {
  numbers: [Int32Array<ArrayBuffer>, Int32Array<ArrayBuffer>];
}

export const UNUSED = -1;

export function* numbersByRow({ dataset, run, side }: Outcome): Work<Int32Array<ArrayBuffer>> {
  const bySlot = new Int32Array(side.clusters.length + 1);
  for (const { slot, number } of side.clusters) bySlot[slot] = number;
  const membership = yield* membershipOf(dataset.indexed, run);
  const [{ labels }, { rows }] = [membership, dataset.indexed.points];
  const byRow = new Int32Array(dataset.table.rowCount).fill(UNUSED);
  yield* inSlices(0, rows.length, (from, to) => {
    for (let i = from; i < to; i++) byRow[rows[i]] = bySlot[labels[i]];
  });
  membership.release();
  return byRow;
}

/** How many rows each pair of clusters has in common. */
function* sharedRows(
  before: Int32Array,
  after: Int32Array,
): Work<[before: number, after: number, rows: number][]> {
  const counts = new Map<number, Map<number, number>>();
  yield* inSlices(0, before.length, (from, to) => {
    for (let row = from; row < to; row++) {
      if (before[row] === UNUSED || after[row] === UNUSED) continue;
      let own = counts.get(before[row]);
      if (!own) counts.set(before[row], (own = new Map()));
      own.set(after[row], (own.get(after[row]) ?? 0) + 1);
    }
  });
  return [...counts].flatMap(([first, own]) =>
    [...own].map((entry): [number, number, number] => [first, ...entry]),
  );
}

const standsStill = ({ pinned, candidate }: Cluster) => pinned || candidate !== null;

/**
 * A site is the same in both if it has the same place or the same name. Free sites that have
 * neither are paired by the rows that they share, the most first.
 */
function matchSites(first: Cluster[], second: Cluster[], shared: [number, number, number][]) {
  const matches = new Map([[0, 0]]);
  const taken = new Set<number>();
  function match(before: number, after: number): void {
    if (matches.has(after) || taken.has(before)) return;
    matches.set(after, before);
    taken.add(before);
  }
  for (const keyOf of [({ position }: Cluster) => position.join(), ({ name }: Cluster) => name]) {
    const byKey = new Map(first.toReversed().map((site) => [keyOf(site), site.number]));
    for (const site of second) {
      const same = keyOf(site) === null ? undefined : byKey.get(keyOf(site));
      if (same !== undefined) match(same, site.number);
    }
  }
  const [wasFree, isFree] = [first, second].map(
    (sites) => new Set(sites.filter((site) => !standsStill(site)).map(({ number }) => number)),
  );
  for (const [before, after] of shared.toSorted(
    (a, b) => b[2] - a[2] || a[0] - b[0] || a[1] - b[1],
  ))
    if (wasFree.has(before) && isFree.has(after)) match(before, after);
  return matches;
}

/** Null for two that read different tables, and so have no rows in common. */
export function* compare(first: Outcome, second: Outcome): Work<RowComparison | null> {
  const [a, b] = [first, second].map(({ dataset: { table } }) => [
    table.rowCount,
    table.layout.part?.read,
  ]);
  if (!sameJson(a, b)) return null;
  const numbers: RowComparison["numbers"] = [
    yield* numbersByRow(first),
    yield* numbersByRow(second),
  ];
  const shared = yield* sharedRows(...numbers);
  const matches = matchSites(first.side.clusters, second.side.clusters, shared);
  const movedPoints = shared.reduce(
    (moved, [before, after, rows]) => moved + (matches.get(after) === before ? 0 : rows),
    0,
  );
  return { matches, movedPoints, numbers };
}

export const hasMoved = (
  { numbers: [before, after], matches }: RowComparison,
  row: number,
): boolean =>
  before[row] !== UNUSED && after[row] !== UNUSED && matches.get(after[row]) !== before[row];
