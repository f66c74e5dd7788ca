// Changes to a recipe that the page and the command line both make.
import { sameJson } from "../base/sameJson.ts";
import type { TypeChoice } from "../columns/column.ts";
import { MEASURES, parentOf, type SpaceName } from "./choices.ts";
import { applies, goesByNearest } from "./goals.ts";
import {
  type ExtractName,
  type Recipe,
  type RegionChoice,
  runSettingsOf,
  type Site,
} from "./schema.ts";
import type { Terms } from "./siteTable.ts";

/** What the edits need to know of a result. */
interface FoundCluster {
  number: number;
  slot: number;
  position: number[];
  meanDistance: number;
  pinned: boolean;
  keepsNumber: boolean;
  name: string | null;
  candidate: { name: string | null } | null;
  ownTerms: Terms;
}

interface FoundClusters {
  space: SpaceName;
  clusters: FoundCluster[];
}

/** Opens a cluster. Its siblings are kept inline, so the recipe needs no earlier run. */
export function opened(
  recipe: Recipe,
  side: FoundClusters,
  { number, slot }: FoundCluster,
): Pick<Recipe, "within" | "start" | "closed"> {
  const centroids = side.clusters
    .toSorted((a, b) => a.slot - b.slot)
    .map(({ position }) => position);
  const distance = side.space === "features" ? "euclidean" : side.space;
  const [nearest, by] = goesByNearest(recipe) ? [centroids] : [[], runSettingsOf(recipe)];
  const entry = { number, distance, centroids: nearest, index: slot, start: recipe.start };
  return {
    within: [...recipe.within, by ? { ...entry, by } : entry],
    start: [],
    closed: [],
  };
}

/** The radius of a name that goes to whichever cluster holds its place. */
export const ANY_DISTANCE = Number.MAX_VALUE;

export const isPinAt = (site: Site, at: number[]): boolean => site.pinned && sameJson(site.at, at);

type Naming = Pick<Recipe, "start" | "names" | "within">;

/** A pin's name is part of it. A free site's is kept apart, with the place where it was given. */
export function named(recipe: Naming, cluster: FoundCluster, name: string): Omit<Naming, "within"> {
  const { position, pinned, candidate, meanDistance } = cluster;
  const parent = parentOf(recipe.within);
  const gap = (at: number[]) => Math.hypot(...at.map((value, a) => value - position[a]));
  // Another cluster may have the same name, and keeps it.
  const [old] = recipe.names
    .filter((entry) => entry.parent === parent && entry.name === cluster.name)
    .filter(({ at }) => !pinned || gap(at) === 0)
    .sort((a, b) => gap(a.at) - gap(b.at));
  const names = recipe.names.filter((entry) => entry !== old);
  if (name && !pinned)
    names.push({ name, at: position, parent, radius: candidate?.name ? 0 : meanDistance });
  const start = recipe.start.map((site) =>
    isPinAt(site, position) ? { ...site, name: name || undefined } : site,
  );
  return { start, names };
}

/** Takes the sites of a file as the start. Those that may move leave their names where they stand. */
export function withSites(recipe: Naming, sites: Site[]): Omit<Naming, "within"> {
  const parent = parentOf(recipe.within);
  const loose = sites.flatMap(({ at, pinned, name }) =>
    name && !pinned ? { name, at, parent } : [],
  );
  return {
    start: sites.map(({ at, pinned, only, ...identity }) => ({
      at,
      pinned,
      only,
      ...(pinned && identity),
    })),
    names: [...recipe.names.filter((old) => !loose.some((one) => sameJson(one, old))), ...loose],
  };
}

/** The k that a start fills. */
export const sitesPerSide = (sites: Site[]): number =>
  Math.max(
    ...MEASURES.map(
      (measure) => sites.filter(({ only }) => only === null || only === measure).length,
    ),
  );

/** Sets k. Pinned sites stay, and k cannot go below them; a start made for another k is dropped. */
export function withK(
  { start }: Pick<Recipe, "start">,
  k: number,
): Pick<Recipe, "k" | "start" | "cover"> {
  const pinned = start.filter((site) => site.pinned);
  return { k: Math.max(k, sitesPerSide(pinned)), start: pinned, cover: null };
}

/** As `withK`, for a k that is to hold even where the goal could find one. */
export const keepingK = (recipe: Recipe, k: number): Recipe => ({
  ...recipe,
  ...withK(recipe, k),
  keepK: applies(recipe, "keepK"),
});

/** A start at the centroids of a result. */
export function startFrom(sides: FoundClusters[]): Pick<Recipe, "k" | "start"> {
  const isOnAllSides = (at: number[]) =>
    sides.every(({ clusters }) => clusters.some((one) => one.pinned && sameJson(one.position, at)));
  const start = sides.flatMap(({ space, clusters }, side) =>
    clusters.flatMap(({ position: at, pinned, name, number, keepsNumber, ownTerms }): Site[] => {
      const isShared = sides.length === 1 || (pinned && isOnAllSides(at));
      if (isShared && side > 0) return [];
      const identity = {
        ...(name !== null && { name }),
        ...(keepsNumber && { number }),
        ...ownTerms,
      };
      const only = isShared || space === "features" ? null : space;
      return [{ at, pinned, only, ...(pinned && identity) }];
    }),
  );
  return { start, k: sitesPerSide(start) };
}

/** An extract takes the place of the one before, for the opened clusters too. */
export const withExtract = (
  { within }: Pick<Recipe, "within">,
  roads: ExtractName,
): Pick<Recipe, "roads" | "within"> => ({
  roads,
  within: within.map((one) => (one.by?.roads ? { ...one, by: { ...one.by, roads } } : one)),
});

/** A choice for a column takes the place of all earlier ones for it. */
export const withType = (types: TypeChoice[], choice: TypeChoice): TypeChoice[] => [
  ...types.filter(({ column }) => column !== choice.column),
  choice,
];

export const NO_REGIONS: RegionChoice = {
  ...{ file: null, builtIn: null, column: null },
  ...{ field: null, per: null, shade: null },
};
