// One table of sites lies in three fields: all its rows are `candidates`, the required ones are
// also pins in `start`, and the closed ones are in `closed`.
import { sameJson } from "../base/sameJson.ts";
import type { STATUSES } from "./choices.ts";
import type { Choices } from "./keys.ts";

type Table = Pick<Choices, "candidates" | "start" | "closed">;
type Candidate = Exclude<Choices["candidates"], string | null>[number];
type Placed = Choices["closed"][number];
export type Status = (typeof STATUSES)[number];
export type Terms = Pick<Candidate, "capacity" | "cost">;

export const listOf = ({ candidates }: Pick<Table, "candidates">): Candidate[] =>
  Array.isArray(candidates) ? candidates : [];

/** Only those that are set. */
export const termsOf = ({ capacity, cost }: Terms): Terms => ({
  ...(capacity !== undefined && { capacity }),
  ...(cost !== undefined && { cost }),
});

const rowsByPlace = new WeakMap<Candidate[], Map<string, number[]>>();

/** The candidates at a site's place, or of those the ones with its name. */
function rowsOf(table: Table, { at, name }: Placed): number[] {
  const list = listOf(table);
  let byPlace = rowsByPlace.get(list);
  if (!byPlace) {
    rowsByPlace.set(list, (byPlace = new Map()));
    for (const [row, { lat, lon }] of list.entries())
      if (!byPlace.get(`${lat},${lon}`)?.push(row)) byPlace.set(`${lat},${lon}`, [row]);
  }
  const rows = byPlace.get(at.join()) ?? [];
  const named = rows.filter((row) => list[row].name === name);
  return named.length > 0 ? named : rows;
}

/** The candidate that a site is. */
export const rowOf = (table: Table, site: Placed): number | null => rowsOf(table, site)[0] ?? null;

export const closedRows = (table: Table): number[] =>
  table.closed.flatMap((site) => rowsOf(table, site));

/** The sites that a table of trips may name: the candidates, and then the pins that are none. */
export const tripSites = (table: Table): (Pick<Candidate, "id"> & { name?: string | null })[] => [
  ...listOf(table),
  ...table.start.filter((site) => site.pinned && rowOf(table, site) === null),
];

export const placedAt = ({ lat, lon, name, ...terms }: Candidate): Placed => ({
  at: [lat, lon],
  ...(name !== null && { name }),
  ...termsOf(terms),
});

/** Takes a table as the sites. Pins elsewhere stay. */
export function withSiteTable(
  { start }: Table,
  candidates: Candidate[],
  statuses: Status[],
): Table {
  const having = (status: Status) =>
    candidates.filter((_, row) => statuses[row] === status).map(placedAt);
  const table = { candidates, start: [], closed: having("closed") };
  const required = having("required").map((site) => ({ ...site, pinned: true, only: null }));
  const isDecided = ({ at }: Placed) =>
    [...required, ...table.closed].some((site) => sameJson(site.at, at));
  return {
    ...table,
    start: [...start.filter((site) => site.pinned && !isDecided(site)), ...required],
  };
}

/** Gives a site a capacity or a cost of its own, or with undefined takes it away, wherever the site is listed. */
export function withTerms(table: Table, site: Placed, row: number | null, terms: Terms): Table {
  const changed = <Site extends Terms>({ capacity, cost, ...rest }: Site) =>
    ({ ...rest, ...termsOf({ capacity, cost, ...terms }) }) as Site;
  const isIt = (other: Placed) =>
    row === null ? sameJson(other.at, site.at) : rowOf(table, other) === row;
  return {
    candidates:
      row === null
        ? table.candidates
        : listOf(table).map((one, i) => (i === row ? changed(one) : one)),
    start: table.start.map((one) => (one.pinned && isIt(one) ? changed(one) : one)),
    closed: table.closed.map((one) => (isIt(one) ? changed(one) : one)),
  };
}
