// Whether the data falls into groups of its own, and into how many.
import type { Work } from "../base/work.ts";
import type { PointSet } from "../spatial/pointSet.ts";
import { silhouette } from "./scores.ts";
import { labelsAtK, wardMerges } from "./ward.ts";

export interface Separation {
  k: number;
  points: number;
  cost: number;
  /** With one cluster fewer. */
  previousCost: number;
  silhouette: number | null;
}

/** What a look at other values of k found. */
export interface FurtherLook {
  upToK: number;
  /** Where the cost falls most steeply, if that is more than it does without groups. */
  best: Separation | null;
}

/** Points spread evenly along a line reach 0.63 at k = 2, and over an area less. */
const STRONG_SILHOUETTE = 0.66;
const FAIR_SILHOUETTE = 0.45;
/** The choice of distance moves a silhouette by up to twice this, so nearer a threshold it decides nothing. */
export const DOUBT = 0.04;
/** Without groups, cost falls as k to the power -2 at most, which is the case of a line. */
const STEEP_FALL = 2.5;
/** A fall that is a tenth steeper counts as so much more silhouette. */
const SILHOUETTE_PER_TENTH = 0.025;
/** Few points clump by chance. Over √n, these cover what 30 to 1,000 random ones on a line gained. */
const SILHOUETTE_BY_CHANCE = 0.5;
const FALL_BY_CHANCE_PER_CLUSTER = 2.5;
const MOST_GROUPS = 200;
const LEAST_GROUP_POINTS = 4;

/** How steeply the cost falls to a k, as a multiple of what it may without groups. */
export const steepness = ({ k, points, cost, previousCost }: Separation): number =>
  Math.log(previousCost / cost) /
    Math.log(k / (k - 1)) /
    (STEEP_FALL + (FALL_BY_CHANCE_PER_CLUSTER * k) / Math.sqrt(points)) || 0;

/** How far a k's scores lie beyond those of evenly spread points, as a silhouette. */
export function marginOf(score: Separation): number {
  const { points, silhouette } = score;
  if (silhouette === null) return -Infinity;
  return Math.max(
    silhouette - STRONG_SILHOUETTE - SILHOUETTE_BY_CHANCE / Math.sqrt(points),
    Math.min(silhouette - FAIR_SILHOUETTE, 10 * SILHOUETTE_PER_TENTH * (steepness(score) - 1)),
  );
}

/** Looks for groups among a few points at each k that was not tried, all in one hierarchy. */
export function* lookFurther(
  sample: PointSet,
  wasTried: (k: number) => boolean,
): Work<FurtherLook> {
  const points = sample.rows.length;
  const upToK = Math.min(MOST_GROUPS, Math.floor(points / LEAST_GROUP_POINTS));
  const merges = yield* wardMerges(sample);
  let cost = 0;
  const [steepest] = merges
    .map((merge, i) => ({ k: points - i, points, cost, previousCost: (cost += merge.cost) }))
    .map((score): Separation => ({ ...score, silhouette: null }))
    .filter((score) => score.k <= upToK && steepness(score) > 1)
    .sort((a, b) => steepness(b) - steepness(a));
  if (!steepest || wasTried(steepest.k)) return { upToK, best: null };
  const { k } = steepest;
  const best = { ...steepest, silhouette: yield* silhouette(sample, labelsAtK(merges, k), k) };
  return { upToK, best };
}
