// The user's trips, joined to the points and to a recipe's sites.
import { InputError } from "../../base/inputError.ts";
import { listNames, plural } from "../../base/wording.ts";
import { inSlices, type Work } from "../../base/work.ts";
import { type LabelRanges, LabelWriter } from "../../methods/labels.ts";
import { type Pairs, tripIn, type TripTable, tripTableOf } from "../../metrics/tripTable.ts";
import type { Recipe } from "../../recipe/schema.ts";
import { tripSites } from "../../recipe/siteTable.ts";

interface Unknown {
  count: number;
  examples: string[];
}

export interface GivenTrips extends Pairs {
  /** By point: its id among the pairs', or -1. */
  idOf: Int32Array;
  /** The same for any rows of the data. */
  idsOf(rows: Uint32Array): Int32Array;
  /** Of a file: the pairs' sites, and the ids that the data's `column` lacks. Otherwise sites go by their index. */
  names: { sites: string[]; column: string; unknownIds: Unknown } | null;
  /** For the last list of sites. */
  joined?: Omit<ListedTrips, "sites"> & { key: string };
}

export interface ListedTrips {
  table: TripTable;
  /** The trips of other rows than the points. */
  tableOf(rows: Uint32Array): Work<TripTable>;
  notices: string[];
  /** By slot: the table's site. */
  sites: number[];
}

/** A spreadsheet may have changed an id's letter case, its outer spaces, or the zeros around a number. */
export const idKey = (text: string): string =>
  text
    .trim()
    .toLowerCase()
    .replace(/^0*(\d+?)(\.0+)?$/, "$1");

export function* tableFor(
  given: GivenTrips,
  recipe: Recipe,
): Work<NonNullable<GivenTrips["joined"]>> {
  const names = tripSites(recipe).map(({ name, id }) => [id, name]);
  const key = JSON.stringify(names);
  if (given.joined?.key === key) return given.joined;
  const file = recipe.trips?.name;
  const siteOf = given.names ? matchSites(given.names.sites, names, file) : [...names.keys()];
  const table = yield* tripTableOf(given, siteOf, given.idOf, names.length);
  const strange = given.names?.sites.filter((_, code) => siteOf[code] < 0) ?? [];
  const unknownSites = { count: strange.length, examples: strange.slice(0, 3) };
  const say = ({ count, examples }: Unknown, what: string, where: string) =>
    count > 0
      ? [`${file} has ${plural(count, what)} that ${where}, such as ${listNames(examples)}.`]
      : [];
  const notices = [
    ...(given.names
      ? say(given.names.unknownIds, "id", `the data's column "${given.names.column}" lacks`)
      : []),
    ...say(unknownSites, "site", "the sites lack"),
  ];
  if (table.trips.length === 0) {
    throw new InputError(
      "no-usable-points",
      [
        `No trip in ${file} leads from one of the points to one of the sites.`,
        ...notices,
        "Call the rows and the sites the same in both files.",
      ].join(" "),
    );
  }
  return (given.joined = {
    key,
    table,
    tableOf: (rows) => tripTableOf(given, siteOf, given.idsOf(rows), names.length),
    notices: notices.map((text) => `${text} Their pairs are not used.`),
  });
}

/** By the sites' ids, by their names or by their rows from 1, whichever most of the table goes by. */
function matchSites(
  listed: string[],
  sites: (string | null | undefined)[][],
  file?: string,
): number[] {
  const ways = [1, 0, 2].map((way) => {
    const keys = sites.map((site, row) => idKey(way === 2 ? String(row + 1) : (site[way] ?? "")));
    const rows = new Map(keys.map((key, row) => [key, row]).reverse() as [string, number][]);
    const found = listed.map((name) => (idKey(name) ? (rows.get(idKey(name)) ?? -1) : -1));
    return {
      keys,
      rows,
      found,
      known:
        way === 2 && sites.some(([, name]) => name) ? 0 : found.filter((row) => row >= 0).length,
    };
  });
  const { keys, rows, found } = ways.reduce((best, way) => (way.known > best.known ? way : best));
  const twice = keys.find(
    (key, row) => key && rows.get(key) !== row && found.includes(rows.get(key) ?? -1),
  );
  if (twice === undefined) return found;
  throw new InputError(
    "bad-recipe",
    `Two sites are called "${twice}", so ${file} cannot tell them apart. Rename one.`,
  );
}

/** Each point's nearest site, or with no trip to any the slot after the last. */
export function* nearestListed({ table, sites }: ListedTrips): Work<LabelRanges> {
  const writer = new LabelWriter();
  yield* inSlices(0, table.starts.length - 1, (from, to) => {
    for (let i = from; i < to; i++) {
      const trips = sites.map((site) => tripIn(table, i, site));
      const least = Math.min(...trips);
      writer.add(i + 1, least < Infinity ? trips.indexOf(least) : sites.length);
    }
  });
  return writer.done();
}
