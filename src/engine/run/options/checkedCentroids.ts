import { InputError } from "../../../base/inputError.ts";
import type { Space } from "../../../methods/space.ts";
import { toCentroids } from "../../../metrics/metric.ts";
import type { SpaceName } from "../../../recipe/choices.ts";
import type { Centroids } from "../../../spatial/pointSet.ts";

/** A recipe's positions as centroids of a space, once they are seen to fit it. */
export function checkedCentroids(
  { metric }: Space,
  name: SpaceName,
  positions: number[][],
): Centroids {
  const fits = (at: number[]) =>
    name === "features"
      ? at.length === metric.dims
      : at.length === 2 && Math.abs(at[0]) <= 90 && Math.abs(at[1]) <= 180;
  const invalid = positions.find((at) => !fits(at));
  if (invalid) {
    const wanted =
      name === "features" ? `${metric.dims} feature values` : "a latitude and a longitude";
    throw new InputError(
      "bad-recipe",
      `The recipe has a centroid at ${invalid.join(", ")}, where ${wanted} should be. Correct or remove it.`,
    );
  }
  return toCentroids(metric, positions);
}
