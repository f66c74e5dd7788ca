// What shards need, and report, where rows are located by name.
import { sum } from "../../base/arithmetic.ts";
import { LruCache } from "../../base/lruCache.ts";
import type { Lookup, Placing } from "../../table/places/placed.ts";
import { SETTLEABLE } from "../../table/places/placing.ts";
import type { Skipped } from "../../table/points/keptPoints.ts";
import { FAULTS } from "../../table/points/skipReasons.ts";
import type { Extracts } from "../run/run.ts";

/** A lookup as plain data. */
export const packLookup = ({ toJSON, columns, ...places }: Lookup) => ({
  ...places,
  name: toJSON(),
  columns: Array.from(columns, ([name, { codes, size, valueOf }]) => {
    return { name, codes, values: Array.from({ length: size }, (_, code) => valueOf(code)) };
  }),
});

export type PackedLookup = ReturnType<typeof packLookup>;

export function extractsWith(packed: PackedLookup | null): Extracts {
  const lookups = new LruCache<Lookup>(1);
  if (packed) {
    const columns = packed.columns.map(({ name, codes, values }) => {
      return [
        name,
        { codes, size: values.length, valueOf: (code: number) => values[code] },
      ] as const;
    });
    lookups.set(packed.name.checksum, {
      ...packed,
      toJSON: () => packed.name,
      columns: new Map(columns),
    });
  }
  return { lookups, roads: new LruCache(1), trips: new LruCache(1) };
}

/** The counts of some shards' rows, without the lists of names. */
export function joinPlacings(parts: Placing[], skipped: Skipped[]): Placing | null {
  if (parts.length === 0) return null;
  const levels = new Map<Placing["levels"][number][0], number>();
  for (const [level, rows] of parts.flatMap((part) => part.levels))
    levels.set(level, (levels.get(level) ?? 0) + rows);
  const unplaced = skipped.filter(({ reason }) =>
    SETTLEABLE.some((fault) => FAULTS[fault] === reason),
  );
  const counted = (rows: number[]) => ({ names: 0, rows: sum(rows), heaviest: [] });
  return {
    levels: [...levels].sort(([, a], [, b]) => b - a),
    home: parts[0].home,
    guessed: counted(parts.map(({ guessed }) => guessed.rows)),
    unplaced: counted(unplaced.map(({ count }) => count)),
  };
}
