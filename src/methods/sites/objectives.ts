// The Objective seam: what a search for sites lowers.
import { sum } from "../../base/arithmetic.ts";

export type ObjectiveName = "squared" | "sum" | "beyond reach" | "money";

/** All four are this one function of the trip, so that the loops that call it stay compiled. */
export class Objective {
  /** Of a unit of trip, or of its square, for a unit of weight. */
  rate = 1;
  isSquared = false;
  /** A row with a longer trip is not served, and a unit of its weight costs `unserved`. */
  reach = Infinity;
  unserved = Infinity;
  /** Whether the unserved weight is all that counts. Then the rate only breaks ties. */
  isCover = false;
  /** Whether the sites' own costs count. */
  paysForSites = false;

  cost(trip: number): number {
    if (trip === Infinity) return this.unserved;
    return trip > this.reach ? this.unserved : this.rate * (this.isSquared ? trip * trip : trip);
  }
}

/** In the travel's own units of trip. */
interface Scale {
  reach: number;
  rate: number;
  weights: Float64Array;
}

const smallestOf = (weights: Float64Array) =>
  weights.reduce((least, weight) => (weight > 0 && weight < least ? weight : least), Infinity);

const OBJECTIVES: Record<ObjectiveName, (scale: Scale) => Partial<Objective>> = {
  squared: () => ({ isSquared: true }),
  sum: () => ({}),
  money: ({ rate }) => ({ rate, paysForSites: true }),
  "beyond reach": ({ reach, weights }) => ({
    ...{ reach, unserved: 1, isCover: true },
    // All trips within reach together cost less than the lightest row beyond it.
    rate: (0.1 * smallestOf(weights)) / (sum(weights) * reach) || 0,
    ...(reach === 0 && { rate: 0 }),
  }),
};

export const objectiveOf = (name: ObjectiveName, scale: Scale): Objective =>
  Object.assign(new Objective(), OBJECTIVES[name](scale));

interface Missing {
  weights: Float64Array;
  longest: number;
  opening: number;
  /** Whether a missing trip only counts as the longest. */
  isMild: boolean;
}

/** Where some trips cannot be made: to serve one more row is worth more than all other costs. */
export function allowMissingTrips(
  objective: Objective,
  { weights, longest, opening, isMild }: Missing,
): void {
  if (objective.isCover) return;
  const dearest = opening + sum(weights) * objective.cost(longest);
  objective.unserved =
    (isMild ? objective.cost(longest) : (2 * dearest) / smallestOf(weights)) || 1;
  objective.reach = Number.MAX_VALUE;
}
