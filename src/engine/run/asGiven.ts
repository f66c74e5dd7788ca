import type { Placement } from "./membership.ts";
import { checkedCentroids } from "./options/checkedCentroids.ts";
import type { Run } from "./run.ts";

/**
 * The pinned sites alone or, with none pinned, the whole start before it moved. Each point goes to
 * its nearest, whatever the sizes.
 */
export function placementAsGiven({
  space,
  name,
  sites,
  survey,
}: Run): (Placement & { sites: number }) | null {
  const given = sites.some(({ pinned }) => pinned) ? sites.filter(({ pinned }) => pinned) : sites;
  if (given.length === 0) return null;
  const centroids = checkedCentroids(
    space,
    name,
    given.map(({ at }) => at),
  );
  return { space, centroids, survey, isNearestByRoad: name === "road", sites: given.length };
}
