// The one driver for sites: seed, search coarsely, refine, and score exactly.
import { ignoreProgress, type Stream } from "../../base/work.ts";
import type { Outcome, StagedStep, Stop } from "../method.ts";
import type { Space } from "../space.ts";
import { searchAnywhere, localSearch, weiszfeld } from "./anywhere.ts";
import { share } from "./capacity/share.ts";
import { chooseWidely, judge, refine } from "./choose.ts";
import { mostWithinReach } from "./coverage.ts";
import { fewestSites } from "./fewest.ts";
import type { ObjectiveName } from "./objectives.ts";
import { searchCells, seedingCells } from "./parameters.ts";
import { type Found, scored } from "./score.ts";
import {
  CANDIDATE,
  centroidsOf,
  eachSite,
  fieldOf,
  joinSites,
  keyOf,
  NONE,
  OPENING,
  siteAt,
  siteCountOf,
  type Sites,
} from "./sites.ts";
import {
  beginStudy,
  frameOf,
  isContinuous,
  shown,
  type SitingOptions,
  type Study,
} from "./study.ts";

export function* solve(
  space: Space,
  options: SitingOptions,
  name: ObjectiveName,
): Stream<StagedStep, Outcome> {
  const study = yield* beginStudy(space, options, name);
  // Equal sizes show their own sharing from the first frame.
  if (!study.limits?.least) {
    const cells = yield* study.levels.cells(seedingCells(siteCountOf(study.first)));
    yield frameOf(study, "rough", study.first, (yield* judge(study, cells, study.first)).cost);
  }
  const search = (one: Study) => improve(one, options.stop);
  const found = yield* study.objective.isCover
    ? cover(space, options, study, search)
    : search(study);

  const { sites, cost, iterations, stoppedBy = "settled", loads } = found;
  const centroids = centroidsOf(sites, space.metric.dims);
  const labels = found.labels && study.toRows(found.labels);
  yield { stage: "exact", centroids, cost, labels: loads && labels };
  const rows = Array.from(fieldOf(sites, CANDIDATE), (row) => (row === NONE ? null : row));
  return {
    centroids,
    cost,
    iterations,
    stoppedBy,
    labels,
    loads,
    layout: sites,
    ...(study.objective.paysForSites && {
      money: { opening: fieldOf(sites, OPENING), rate: options.rate },
    }),
    ...(options.candidates && { candidateRows: rows }),
  };
}

/** From a study's first sites to the best that can be found. */
function* improve(study: Study, stop: Stop): Stream<StagedStep, Found> {
  const { levels, limits, effort, space } = study;
  let sites: Sites = study.first.slice();
  const k = siteCountOf(sites);
  if (isContinuous(study)) {
    // A capacity may bind at few sites or at none, so the best sites without it are a good start.
    if (effort > 0 && !limits?.least && !(limits && study.findsK)) {
      yield* localSearch(study, yield* levels.cells(seedingCells(k)), sites, "rough");
      const steps = searchAnywhere(study, yield* levels.cells(searchCells(k)), sites);
      ({ sites } = yield* shown(steps, (best) => frameOf(study, "improve", best.sites, best.cost)));
    }
    if (limits) return yield* share(study, limits, sites);
    if (levels.pieces.length < space.points.rows.length && stop.distance === 0)
      yield* localSearch(study, levels.fine, sites, effort > 0 ? "improve" : "rough");
    return yield* weiszfeld(study, sites, stop);
  }

  if (limits) return yield* share(study, limits, sites);
  if (k === study.fixed && !study.findsK) return yield* scored(study, sites);
  // Sites near the middles of their rows make for short lists.
  if (effort > 0 && !study.objective.isCover && study.travel.perChord > 0) {
    yield* ignoreProgress(localSearch(study, yield* levels.cells(seedingCells(k)), sites, "rough"));
    const pins = eachSite(sites).slice(0, study.fixed);
    const taken = new Set(pins.map(keyOf));
    sites = joinSites(
      eachSite(sites).map((site, slot) => pins[slot] ?? study.candidates?.take(site, taken)),
    );
  }
  const first = { ...(yield* judge(study, levels.fine, sites)), isWhole: false };
  const wide = effort > 0 ? yield* chooseWidely(study, first) : first;
  const best = wide.isWhole ? { ...wide, iterations: 0 } : yield* refine(study, wide);
  return { ...(yield* scored(study, best.sites)), iterations: best.iterations };
}

/** Sites anywhere go on from the best on the points, so that they are never worse. */
function* cover(
  space: Space,
  options: SitingOptions,
  study: Study,
  search: (study: Study) => Stream<StagedStep, Found>,
) {
  const { coverPercent } = options;
  const go = (one: Study, start?: Found) =>
    coverPercent === null
      ? mostWithinReach(one, search, start)
      : fewestSites(one, coverPercent, search, start);
  if (study.effort === 0) return yield* search(study);
  if (study.candidates) return yield* go(study);
  const onPoints = yield* go(
    yield* beginStudy(space, { ...options, candidates: space.tree }, "beyond reach"),
  );
  const [found, first] = [eachSite(onPoints.sites), eachSite(study.first)];
  const sites = joinSites([
    ...found.map((site, slot) => (slot < study.fixed ? first[slot] : siteAt(site, study.terms))),
  ]);
  return yield* go(study, { ...onPoints, sites });
}
