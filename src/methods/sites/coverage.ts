import type { Stream, Work } from "../../base/work.ts";
import { squaredDistance } from "../../spatial/pointSet.ts";
import { NODE_STRIDE, SHAPE_STRIDE, START, WEIGHT } from "../../spatial/treeLayout.ts";
import { Uncovered } from "../../spatial/uncovered.ts";
import type { StagedStep } from "../method.ts";
import type { Candidates } from "./candidates.ts";
import { levelsOver } from "./demand/levels.ts";
import { Pieces } from "./demand/pieces.ts";
import { Cover } from "./moves/greedyCover.ts";
import { FINE_PIECES, PIECES_IN_REACH } from "./parameters.ts";
import { radiusOf } from "./places.ts";
import { type Found, scored } from "./score.ts";
import { eachSite, joinSites, keyOf, SITE_STRIDE, siteCountOf, type Sites } from "./sites.ts";
import { frameOf, type Study } from "./study.ts";

export type Improve = (study: Study) => Stream<StagedStep, Found>;

/** The k sites that put the most weight within reach. They are no worse than greedy choice, or a start. */
export function* mostWithinReach(
  study: Study,
  improve: Improve,
  start?: Found,
): Stream<StagedStep, Found> {
  const { fixed, first } = study;
  const k = siteCountOf(first);
  const pins = first.subarray(0, fixed * SITE_STRIDE);
  const cover = yield* new Cover(study).add(start?.sites ?? pins);
  const greedy = start ? [] : yield* cover.addGreedily(study.candidates as Candidates, k - fixed);
  const chosen = [...eachSite(start?.sites ?? pins), ...greedy];
  // Once all are within reach, the rest stand where they were seeded.
  const taken = new Set(chosen.map(keyOf));
  const others = eachSite(first).filter((site) => !taken.has(keyOf(site)));
  const sites = joinSites([...chosen, ...others, ...eachSite(first)].slice(0, k));
  const { weight } = cover.uncovered;
  yield frameOf(study, "improve", sites, weight);

  const found = yield* improve({ ...(yield* focused(study, cover, sites)), first: sites });
  if (study.limits) return start && start.cost < found.cost ? start : found;
  return found.cost <= weight ? found : yield* scored(study, sites);
}

/**
 * Where the pieces are too wide for the reach, the study with finer ones around some sites and the
 * next best places, and none elsewhere. `cover` has the sites, and is used up.
 */
export function* focused(study: Study, cover: Cover, sites: Sites): Work<Study> {
  const { levels, candidates, travel } = study;
  const { tree } = levels.pieces;
  const [all, radius] = [eachSite(sites), radiusOf(study)];
  if (levels.pieces.length === tree.points.rows.length || travel.perChord === 0) return study;
  const sample = all.filter((_, slot) => slot % Math.ceil(all.length / 16) === 0);
  const isNear = (i: number) =>
    sample.some((site) => squaredDistance(levels.fine.points, i, site, 0) <= radius * radius);
  if (levels.fine.points.rows.filter(isNear).length >= PIECES_IN_REACH * sample.length)
    return study;

  const more = candidates ? yield* cover.addGreedily(candidates, all.length) : [];
  const far = new Uncovered(tree);
  for (const site of [...all, ...more]) far.cover(site, 2 * radius);
  yield;
  // Below a node that is covered whole, none is marked.
  const isWanted = (node: number) =>
    far.left[node] < tree.nodes[node * NODE_STRIDE + WEIGHT] * (1 - 1e-12) ||
    far.isCovered[tree.shape[node * SHAPE_STRIDE + START]] === 1;
  const pieces = Pieces.cut(tree, FINE_PIECES, isWanted);
  return pieces.length > 0 ? { ...study, levels: levelsOver(pieces, study.loads) } : study;
}
