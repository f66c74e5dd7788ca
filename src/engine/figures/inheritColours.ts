import { type FeatureAxes, featureMetric } from "../../metrics/features.ts";
import { type Metric, toCentroids } from "../../metrics/metric.ts";
import { euclidean } from "../../metrics/plane.ts";
import { greatCircle } from "../../metrics/sphere.ts";
import { MAX_K, type SpaceName } from "../../recipe/choices.ts";
import { greedyMatch } from "../../spatial/greedyMatch.ts";
import type { Result } from "../run/result.ts";

/** For each space, the palette index of each slot. */
export type Colours = Partial<Record<SpaceName, number[]>>;

/** Coloured centroids, for the next run to inherit from. */
export type ColourHistory = { position: number[]; colour: number }[];

export function metricOf(space: SpaceName, features: FeatureAxes | null): Metric {
  if (space === "features" && features) return featureMetric(features.centres, features.scales);
  return space === "euclidean" ? euclidean : greatCircle;
}

/**
 * There may be thousands of hot spots. The largest get a badge and one of the palette's own colours,
 * which follows them from run to run.
 */
export const LEADING_HOT_SPOTS = 20;

/**
 * Each centroid takes the colour of its nearest predecessor, and the rest take the first free ones.
 * Matching takes k² steps, so past the first `matched`, colours go by turns.
 */
export function inheritColours(
  colourHistory: ColourHistory,
  positions: number[][],
  features: FeatureAxes | null,
  matched = MAX_K,
): number[] {
  const metric = metricOf(features ? "features" : "great-circle", features);
  const before = toCentroids(
    metric,
    colourHistory.map(({ position }) => position),
  );
  const inherited = greedyMatch(
    before,
    toCentroids(metric, positions.slice(0, matched)),
    metric.dims,
  ).map((partner) => colourHistory[partner]?.colour);
  const taken = new Set(inherited);
  let free = 0;
  return positions.map((_, i) => {
    if (i >= matched) return i % MAX_K;
    const colour = inherited[i];
    if (colour !== undefined) return colour;
    while (taken.has(free)) free++;
    return free++;
  });
}

/** Side by side, clusters with one number have one colour. */
export function colourResult(
  colourHistory: ColourHistory,
  { sides, features }: Result,
): { colours: Colours; colourHistory: ColourHistory } {
  const { clusters: leading, noise } = sides[sides.length - 1];
  const positions = leading.map(({ position }) => position);
  const matched = noise ? LEADING_HOT_SPOTS : MAX_K;
  const inherited = inheritColours(colourHistory, positions, features, matched);
  const last = Math.max(0, ...inherited.slice(0, MAX_K));
  const byNumber = new Map(leading.map(({ number }, i) => [number, inherited[i]]));
  const colours: Colours = {};
  for (const { space, clusters } of sides) {
    colours[space] = clusters
      .toSorted((a, b) => a.slot - b.slot)
      .map(({ number }) => byNumber.get(number) ?? last + 1 + (number % MAX_K));
  }
  return {
    colours,
    colourHistory: positions
      .slice(0, matched)
      .map((position, i) => ({ position, colour: inherited[i] })),
  };
}
