// Which name and which number each cluster of a run has.
import { distanceBetween } from "../../metrics/between.ts";
import { parentOf } from "../../recipe/choices.ts";
import { ANY_DISTANCE } from "../../recipe/edits.ts";
import type { Recipe, Site } from "../../recipe/schema.ts";
import { nearestSlot } from "../../spatial/pointSet.ts";
import type { Run } from "./run.ts";

interface Located {
  position: number[];
  meanDistance: number;
  pinned: boolean;
  name: string | null;
}

/** A position is written and worked out again with errors far below this. */
const ROUNDING = 1e-6;

/** Gives typed names to the clusters, which are by slot. Of two names for one, the later wins. */
export function giveNames(clusters: Located[], run: Run, recipe: Recipe): void {
  const { metric } = run.space;
  const axes = run.name === "features" ? metric : null;
  const hasIdentity = clusters.map(({ pinned, name }) => pinned || name !== null);
  for (const { name, at, parent, radius } of recipe.names) {
    if (parent !== parentOf(recipe.within) || at.length !== clusters[0]?.position.length) continue;
    const slot = nearestSlot(new Float64Array(metric.toAxes(at)), run.centroids);
    const { position, meanDistance } = clusters[slot];
    // A pin or a named candidate takes no name that was typed on another site.
    const limit = hasIdentity[slot] && radius !== ANY_DISTANCE ? 0 : (radius ?? meanDistance);
    if (distanceBetween(axes, at, position) <= limit + ROUNDING) clusters[slot].name = name;
  }
}

const ownNumber = (site?: Site) => (site?.pinned ? site.number : undefined);

/** By slot. Pins keep their own numbers, and the rest take the lowest free ones, the largest first. */
export function numberBySize(weights: Float64Array, sites: Site[]): number[] {
  const taken = new Set<number>();
  const numbers = Array.from(weights, (_, slot) => {
    const own = ownNumber(sites[slot]);
    if (own === undefined || taken.has(own)) return 0;
    taken.add(own);
    return own;
  });
  let last = 0;
  for (const slot of [...weights.keys()].sort((a, b) => weights[b] - weights[a])) {
    while (numbers[slot] === 0) if (!taken.has(++last)) numbers[slot] = last;
  }
  return numbers;
}

/** Side by side, each cluster takes the number of its match, unless it is a pin with its own. */
export function numberByMatch(
  matches: ArrayLike<number>,
  theirs: number[],
  sites: Site[],
  k: number,
) {
  const spare = theirs.reduce((most, number) => Math.max(most, number), 0) - theirs.length + 1;
  const numbers = Array.from(
    { length: k },
    (_, slot) => theirs[matches[slot]] ?? matches[slot] + spare,
  );
  for (let slot = 0; slot < Math.min(k, sites.length); slot++) {
    const own = ownNumber(sites[slot]);
    if (own === undefined) continue;
    const holder = numbers.indexOf(own);
    if (holder >= 0) numbers[holder] = numbers[slot];
    numbers[slot] = own;
  }
  return numbers;
}
