// What the user can do with a site.
import { sameJson } from "../../base/sameJson.ts";
import type { Cluster, DistanceResult, Result } from "../../engine/run/result.ts";
import { MAX_K } from "../../recipe/choices.ts";
import {
  isPinAt,
  named,
  opened,
  sitesPerSide,
  startFrom,
  withK,
  withSites,
} from "../../recipe/edits.ts";
import { findsK, offeringTerms } from "../../recipe/goals.ts";
import { RUN_KEYS } from "../../recipe/keys.ts";
import type { Recipe, Site } from "../../recipe/schema.ts";
import { listOf, type Terms, withTerms } from "../../recipe/siteTable.ts";
import { raiseAlert } from "../alerts.ts";
import { currentRecipe } from "../recipe.ts";
import { useRun } from "../run/run.ts";
import { useView } from "../view.ts";
import { changeRecipe, currentChoices, keptK, settingsOf } from "./edit.ts";
import { currentStudy, inGesture } from "./steps.ts";

type ClosedSite = Recipe["closed"][number];

/**
 * Runs on from the result with one site changed, on each side that has it, or with null without it.
 * Its name goes with it.
 */
function runFrom(
  result: Result,
  site: Cluster,
  change: Partial<Cluster> | null,
  more: Partial<Recipe> = {},
): void {
  const sides = result.sides.map((side) => ({
    ...side,
    clusters: side.clusters.flatMap((cluster) =>
      cluster.number !== site.number
        ? cluster
        : change
          ? { ...cluster, ...change, name: site.name }
          : [],
    ),
  }));
  const next = { ...currentChoices(), ...named(currentChoices(), site, ""), ...startFrom(sides) };
  const isTyped = site.name !== null && site.name !== site.candidate?.name;
  const { names } = change && isTyped ? named(next, { ...site, ...change }, site.name ?? "") : next;
  // A search for the number of sites takes no start, only pins.
  const { start } = findsK(result.recipe) ? withK(next, next.k) : next;
  changeRecipe({ start, k: Math.max(1, next.k), names, ...more });
}

export const moveCentroid = (result: Result, site: Cluster, position: number[]): void =>
  runFrom(result, site, { position, pinned: site.pinned || findsK(result.recipe) });

/** Pinned, a site is at one place on both sides. */
export const setPinned = (result: Result, site: Cluster, pinned: boolean): void =>
  runFrom(result, site, { pinned, position: site.position });

export const removeSite = (result: Result, site: Cluster): void =>
  runFrom(result, site, null, site.pinned ? {} : keptK());

/** The other sites take over its rows. It stays in the study, to be reopened. */
export function closeSite(result: Result, site: Cluster): void {
  const { position: at, name, number, keepsNumber, ownTerms, candidate } = site;
  const entry = { at, ...(name !== null && { name }), ...(keepsNumber && { number }), ...ownTerms };
  // Unless its place is struck off a list, another would open just there.
  const fewer = candidate && listOf(result.recipe).length > 0 ? {} : keptK();
  runFrom(result, site, null, { closed: [...currentChoices().closed, entry], ...fewer });
}

export const closeCandidate = (site: ClosedSite): void =>
  changeRecipe({ closed: [...currentChoices().closed, site] });

/** `row` is its place among the candidates. */
export const setTerms = (site: ClosedSite, row: number | null, terms: Terms): void =>
  changeRecipe({ ...withTerms(currentChoices(), site, row, terms), ownTerms: true });

/** Adds pins to those there are, and `more` to k. The free sites are placed anew around them. */
export function addPins(sites: Site[], more = 0, isFromFile = false): void {
  const choices = currentChoices();
  const isGiven = ({ at }: ClosedSite) => sites.some((site) => sameJson(site.at, at));
  const earlier = choices.start.filter((site) => site.pinned && !isGiven(site));
  const { k, start } = withK({ start: [...earlier, ...sites] }, Math.min(MAX_K, choices.k + more));
  if (k > MAX_K)
    return raiseAlert(`That would make over ${MAX_K} pinned sites. Remove some first.`);
  const { ownTerms } = offeringTerms(choices, { ...choices, start });
  const closed = choices.closed.filter((site) => !isGiven(site));
  changeRecipe({ k, start, closed, ...(isFromFile && { ownTerms }) });
}

export function pinAt(at: number[], more = 0): void {
  const { start, closed } = currentChoices();
  const former = closed.find((site) => sameJson(site.at, at));
  if (!start.some((site) => isPinAt(site, at)))
    addPins([{ ...former, at, pinned: true, only: null }], more);
}

export const reopenSite = ({ at }: ClosedSite): void => pinAt(at, 1);

/** With null, it is removed. */
export const changeClosedSite = (index: number, change: Partial<ClosedSite> | null): void =>
  changeRecipe({
    closed: currentChoices().closed.flatMap((site, i) =>
      i !== index ? site : change ? { ...site, ...change } : [],
    ),
  });

/** Runs from these sites, beside the pins that there are. */
export function startAt(sites: Site[]): void {
  const choices = currentChoices();
  const pins = choices.start.filter(
    (pin) => pin.pinned && !sites.some(({ at }) => isPinAt(pin, at)),
  );
  const given = withSites(choices, [...pins, ...sites]);
  changeRecipe({
    ...given,
    k: Math.min(MAX_K, sitesPerSide(given.start)),
    cover: null,
    ...keptK(),
  });
}

export const clearStart = (): void => changeRecipe({ start: [] });

export const rename = (cluster: Cluster, name: string): void =>
  changeRecipe(named(currentChoices(), cluster, name.trim()));

export function openCluster(side: DistanceResult, cluster: Cluster): void {
  useView.setState({ selected: null, hovered: null });
  // The controls may be ahead of the result that the cluster is of.
  const recipe = useRun.getState().result?.recipe ?? currentRecipe();
  changeRecipe({ within: opened(recipe, side, cluster).within });
}

/** Goes back to the clusters at a depth, 0 being the top, as they were when one was opened. */
export function closeClusters(depth: number): void {
  const { within } = currentChoices();
  // A load under way may already have left that depth.
  if (depth >= within.length) return;
  const { centroids, start, by } = within[depth];
  const keys = RUN_KEYS.filter((key) => by && key in by);
  inGesture(currentStudy(), () => {
    changeRecipe({
      within: within.slice(0, depth),
      ...(by ? settingsOf({ ...currentChoices(), ...by }, keys) : { k: centroids.length }),
    });
    // A recipe that was saved inside the cluster has nothing on the shelf.
    if (currentChoices().start.length === 0) changeRecipe({ start });
  });
}
