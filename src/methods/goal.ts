// The Goal seam: what each way of clustering is and needs. Callers ask the record, and never test a name.
import type { ObjectiveName } from "./sites/objectives.ts";

/** Over all points: the sums of weight times trip and times its square, and what else a goal may count. */
export interface Sums {
  trips: number;
  squares: number;
  beyondReach: number;
  noise: number;
  /** Of the sites, and for a unit of trip. */
  opening: number;
  rate: number;
}

export interface Goal {
  /** In the user's words. */
  label: string;
  hint: string;
  /** What its search lowers. Null for a goal with no sites, and so no k, whose points may be noise. */
  objective: ObjectiveName | null;
  /** That in words: at length, and as a figure to compare. */
  lowers: string;
  measure: string;
  /** Its unit: a power of length, or else in words. */
  unit: 1 | 2 | string;
  valueOf(sums: Sums): number;

  /** Sites are means: Lloyd's steps move them, among columns too. */
  hasMeans?: true;
  /** Sites may stand on candidates, and trips go by road or by a table. */
  plansTrips?: true;
  /** Sites step towards the middles of their points, so they can stop early, and have equal sizes. */
  centres?: true;
  /** What the reach means, where it decides the clusters. Otherwise it is only reported on. */
  usesReach?: string;
  /** It puts the most within reach. A share can take the place of k, and capacities may leave rows unserved. */
  covers?: true;
  /** Sites and trips cost money, which decides how many sites there are. */
  isPriced?: true;
}

const ALL = {
  "k-means": {
    label: "Compact groups",
    hint: "k-means: the least squared distance.",
    objective: "squared",
    lowers: "the sum of squared distances from points to their centroids",
    measure: "sum of squared distances, which k-means minimises,",
    unit: 2,
    valueOf: ({ squares }) => squares,
    hasMeans: true,
    centres: true,
  },
  "k-medians": {
    label: "Shortest trips",
    hint: "k-medians: the least mean distance.",
    objective: "sum",
    lowers: "the sum of the distances from points to their sites",
    measure: "mean trip",
    unit: 1,
    valueOf: ({ trips }) => trips,
    plansTrips: true,
    centres: true,
  },
  coverage: {
    label: "Most within reach",
    hint: "Coverage: the most near some site.",
    objective: "beyond reach",
    lowers: "the demand beyond reach",
    measure: "demand beyond reach",
    unit: "beyond reach",
    valueOf: ({ beyondReach, noise }) => beyondReach + noise,
    plansTrips: true,
    usesReach: "How far a site serves.",
    covers: true,
  },
  cost: {
    label: "Lowest cost",
    hint: "What sites cost to open, plus what trips cost.",
    objective: "money",
    lowers: "what the sites cost to open, plus what the trips cost",
    measure: "total cost",
    unit: "in all",
    valueOf: ({ opening, rate, trips }) => opening + rate * trips,
    plansTrips: true,
    isPriced: true,
  },
  dbscan: {
    label: "Hot spots",
    hint: "DBSCAN: crowds of any shape.",
    objective: null,
    lowers: "the demand in no hot spot",
    measure: "demand in no hot spot",
    unit: "in none",
    valueOf: ({ noise }) => noise,
    usesReach: "Points this close are neighbours.",
  },
} satisfies Record<string, Goal>;

export type MethodName = keyof typeof ALL;
export const GOALS: Record<MethodName, Goal> = ALL;
export const METHOD_NAMES = Object.keys(ALL) as MethodName[];

/** The default, the plainest of those that plan trips, and the one that counts money. */
export const PLAIN_METHOD = "k-means" satisfies MethodName;
export const TRIPS_METHOD = "k-medians" satisfies MethodName;
export const PRICED_METHOD = "cost" satisfies MethodName;

export const goalOf = ({ method }: { method: MethodName }): Goal => GOALS[method];

export const hasSites = (of: { method: MethodName }): boolean => goalOf(of).objective !== null;

export const methodsWhere = (holds: (goal: Goal) => unknown): MethodName[] =>
  METHOD_NAMES.filter((name) => holds(GOALS[name]));
