import path from "node:path";
import { needsExtract } from "../../recipe/choices.ts";
import { dropInapplicable, findConflict, GOAL_KEYS } from "../../recipe/goals.ts";
import { fieldOf, type Key, pick } from "../../recipe/keys.ts";
import type { Recipe } from "../../recipe/schema.ts";
import { type Flags, givenFlag, UsageError } from "./flags.ts";

/**
 * The recipe with only what its goal has. A flag that makes no sense for the goal is a wrong call,
 * while the settings of a saved recipe, `base`, give way. Files are read later.
 */
export function fitToGoal(flagged: Recipe, base: Recipe, flags: Flags): Recipe {
  const { candidates, roads } = flags;
  if (candidates === "") throw new UsageError("--candidates takes a file, or points.");
  if (roads === "") throw new UsageError("--roads takes an OpenStreetMap extract (.osm.pbf).");
  // Under every method with a k, --cover can choose it.
  const flagOf = (key: Key) => givenFlag(key, flags) ?? (key === "k" && givenFlag("cover", flags));
  const asked = GOAL_KEYS.filter((key) => key !== "cover" && flagOf(key));
  const kept: Partial<Recipe> = {
    ...pick(flagged, ["method", ...asked.filter((key) => key !== "start")]),
    ...(candidates !== undefined && { candidates: "points" }),
    ...(flags.k !== undefined && { cover: null }),
    ...(roads !== undefined && { roads: base.roads ?? { name: path.basename(roads), bytes: 0 } }),
    // Roads that are asked for must not give way to straight lines in silence.
    ...(flagged.distance === "road" && { distance: "road" }),
  };
  const recipe = { ...dropInapplicable({ ...flagged, ...kept }), ...kept };

  const nameOf = (key: Key) => `--${flagOf(key) || Object.keys(fieldOf(key).flags ?? {})[0]}`;
  const fault = findConflict(recipe, asked, nameOf);
  if (fault) throw new UsageError(`${fault}.`);
  checkRoadFlags(recipe, flags);
  if (recipe.method === "coverage" && recipe.reachKm === null)
    throw new UsageError("--method coverage needs --reach-km.");
  return recipe;
}

/** Roads are given when they are needed, and only then. */
function checkRoadFlags(recipe: Recipe, flags: Flags): void {
  if (needsExtract(recipe)) {
    if (flags.roads !== undefined) return;
    throw new UsageError(
      `The recipe measures by road, over ${recipe.roads?.name}. Give that file with --roads.`,
    );
  }
  const idle = (["roads", "travel"] as const).find((flag) => flags[flag] !== undefined);
  if (idle) {
    throw new UsageError(
      `--${idle} goes with --distance road or both, and --method k-medians or coverage${idle === "travel" ? ", over an extract in --roads" : ""}.`,
    );
  }
}
