// Small made-up studies, and plain arithmetic to judge them by.
import { type Random, seededRandom } from "../../base/random.ts";
import { finish } from "../../base/work.ts";
import { wrapLongitude } from "../../geo/box.ts";
import { toCentroids, toPositions } from "../../metrics/metric.ts";
import { tripTableOf } from "../../metrics/tripTable.ts";
import type { MethodName } from "../goal.ts";
import { expandLabels } from "../labels.ts";
import { type MethodOptions, prove, runMethod } from "../registry.ts";
import type { OwnTerms } from "../sites/study.ts";
import { byTable } from "../sites/travel/table.ts";
import { spaceOf } from "./spaces.ts";

const RADIANS = Math.PI / 180;
export const KM_PER_DEGREE = 6371.0088 * RADIANS;

const PLACES: Record<string, (random: Random) => number[]> = {
  "in a city": (random) => [40.7 + 0.1 * random(), -74 + 0.1 * random()],
  "across the date line": (random) => [-20 + 4 * random(), wrapLongitude(178 + 4 * random())],
  "at a pole": (random) => [Math.min(90, 88 + 2.4 * random()), 360 * random() - 180],
  "over the globe": (random) => [160 * random() - 80, 360 * random() - 180],
  "in stacks": (random) => [Math.floor(3 * random()) + 10, 1.3 * Math.floor(3 * random())],
};

export type MapKind = "euclidean" | "great-circle";

/** Each kind of place in each distance, some weighted. `draw` gives more places of the kind. */
export function smallCases(rounds: number) {
  return Object.entries(PLACES).flatMap(([name, place], i) =>
    Array.from({ length: 2 * rounds }, (_, turn) => {
      const random = seededRandom(100 * i + turn);
      const kind: MapKind = turn % 2 ? "euclidean" : "great-circle";
      return {
        title: `${name}, ${kind}, case ${turn >> 1}`,
        kind,
        random,
        draw: (count: number) => Array.from({ length: count }, () => place(random)),
        weigh: (count: number) =>
          (turn + (turn >> 1) + i) % 2
            ? Array.from({ length: count }, () => Math.ceil(9 * random()))
            : null,
      };
    }),
  );
}

/** In degrees: of arc by the haversine formula, or straight. */
export function degreesApart(
  kind: MapKind,
  [latA, lonA]: number[],
  [latB, lonB]: number[],
): number {
  if (kind === "euclidean") return Math.hypot(latA - latB, lonA - lonB);
  const haversine = (deg: number) => Math.sin((deg * RADIANS) / 2) ** 2;
  const across = Math.cos(latA * RADIANS) * Math.cos(latB * RADIANS) * haversine(lonA - lonB);
  return (2 * Math.asin(Math.sqrt(haversine(latA - latB) + across))) / RADIANS;
}

export function* choices<Item>(items: Item[], count: number): Generator<Item[]> {
  if (count === 0) yield [];
  else
    for (const [i, item] of items.entries())
      for (const rest of choices(items.slice(i + 1), count - 1)) yield [item, ...rest];
}

interface Study {
  kind: MapKind;
  points: number[][];
  weights?: number[] | null;
  loads?: number[];
  pins?: number[][];
  candidates?: number[][];
  /** By candidate. */
  terms?: OwnTerms[];
  /** By row, then by candidate. A missing pair is infinite. */
  trips?: number[][];
}

export const PLAIN_OPTIONS: MethodOptions = {
  ...{ k: 2, init: "search", seed: 1, effort: 1, stop: { distance: 0, rule: "max" } },
  ...{ given: new Float64Array(), pinned: [], candidates: null, capacity: null, loads: null },
  ...{ travel: null, candidateTerms: null, pinTerms: [], together: false, findsK: false },
  ...{ reach: 0, reachKm: 0, rate: 1, siteCost: 0, coverPercent: null, minPoints: 1 },
};

function tableOf(trips: number[][], rows: Uint32Array) {
  const given = trips.flatMap((own, id) =>
    own.flatMap((trip, site) => (trip < Infinity ? [[id, site, trip]] : [])),
  );
  const [ids, sites] = [0, 1].map((part) => Int32Array.from(given, (pair) => pair[part]));
  const pairs = {
    idCount: trips.length,
    ids,
    sites,
    trips: Float64Array.from(given, (pair) => pair[2]),
  };
  return byTable(
    finish(tripTableOf(pairs, [...trips[0].keys()], Int32Array.from(rows), trips[0].length)),
  );
}

/** Runs a method, and gives its sites as positions and its labels by row. */
export function solve(
  method: MethodName,
  { kind, points, weights = null, loads, pins = [], candidates, terms, trips }: Study,
  own: Partial<MethodOptions>,
) {
  const space = spaceOf(kind, points, weights);
  const { rows } = space.points;
  const options = {
    ...PLAIN_OPTIONS,
    given: toCentroids(space.metric, pins),
    pinned: pins.map(() => true),
    candidates: candidates ? spaceOf(kind, candidates).tree : null,
    candidateTerms: terms ?? null,
    travel: trips ? tableOf(trips, rows) : null,
    loads: loads ? Float64Array.from(rows, (row) => loads[row]) : null,
    ...own,
  };
  const outcome = finish(runMethod(method, space, options));
  const sites = toPositions(space.metric, outcome.centroids);
  const labels = new Array<number>(points.length);
  if (outcome.labels)
    expandLabels(outcome.labels, sites.length).forEach((slot, i) => (labels[rows[i]] = slot));
  return { ...outcome, sites, labels, prove: () => finish(prove(method, space, options, outcome)) };
}
