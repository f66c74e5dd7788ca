import { dbscan, type DbscanOptions } from "./dbscan/dbscan.ts";
import { kmeans } from "./kmeans/kmeans.ts";
import type { Method } from "./method.ts";
import type { ObjectiveName } from "./sites/objectives.ts";
import { solve } from "./sites/solve.ts";
import { hasLimits, type SitingOptions } from "./sites/study.ts";

/** What any method may need. Each takes its own part. */
export type MethodOptions = SitingOptions & DbscanOptions;

export const OBJECTIVE_OF = {
  "k-means": "squared",
  "k-medians": "sum",
  coverage: "beyond reach",
  cost: "money",
} satisfies Record<string, ObjectiveName>;

const siting =
  (name: keyof typeof OBJECTIVE_OF): Method<MethodOptions> =>
  (space, options) =>
    solve(space, options, OBJECTIVE_OF[name]);

export const METHODS = {
  "k-means": (space, options) => (hasLimits(options) ? siting("k-means") : kmeans)(space, options),
  "k-medians": siting("k-medians"),
  coverage: siting("coverage"),
  cost: siting("cost"),
  dbscan,
} satisfies Record<string, Method<MethodOptions>>;
