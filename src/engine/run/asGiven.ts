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
  listed,
}: Run): (Placement & { sites: number }) | null {
  const given = sites.some(({ pinned }) => pinned) ? sites.filter(({ pinned }) => pinned) : sites;
  // A table has no trips to a start that may lie anywhere.
  if (given.length === 0 || (listed && !given[0].pinned)) return null;
  const centroids = checkedCentroids(
    space,
    name,
    given.map(({ at }) => at),
  );
  const pins = listed && { ...listed, sites: listed.sites.slice(0, given.length) };
  return {
    listed: pins,
    space,
    centroids,
    survey,
    isNearestByRoad: name === "road",
    sites: given.length,
  };
}
