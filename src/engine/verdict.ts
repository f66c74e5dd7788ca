// Side by side: whether the choice of distance matters, in words.
import { count, percent, plural } from "../base/wording.ts";
import { GOALS, hasSites, type MethodName, PLAIN_METHOD } from "../methods/goal.ts";
import { SPACE_NAMES, wholeOf } from "./describe.ts";
import { roadVerdict } from "./roads/roadVerdict.ts";
import type { Result } from "./run/result.ts";
import type { SideBySide } from "./run/run.ts";

/**
 * Whether the choice of distance matters. It goes by what the method lowers: any other figure can
 * favour either side by luck.
 */
export function verdict(
  { differShare, sphereCosts: [flat, round] }: Omit<SideBySide, "differingPoints">,
  whole: ReturnType<typeof wholeOf>,
  method: MethodName = PLAIN_METHOD,
): string {
  const changed = `${percent(differShare)} of ${whole} ${whole === "points" ? "change" : "changes"} cluster`;
  const saved = 1 - Math.min(flat, round) / Math.max(flat, round);
  const { measure } = GOALS[method];
  if (!hasSites({ method }) && differShare > 0)
    return `The choice of distance ${differShare < 0.02 ? "hardly matters" : "matters"} here: ${changed}. Away from the equator, a reach in degrees is narrower from east to west.`;
  if (!(saved >= 0.01)) {
    if (differShare === 0)
      return "The choice of distance makes no difference here: every point stays in its cluster.";
    const effect = differShare < 0.02 ? "hardly matters" : "only moves the borders";
    return `The choice of distance ${effect} here: the ${measure} differs by under 1%, and ${changed}.`;
  }
  return round < flat
    ? `The choice of distance matters here: the ${measure} is ${percent(saved)} lower with great-circle, and ${changed}.`
    : `The choice of distance is not what counts here: the ${measure} is ${percent(saved)} lower with Euclidean, which found a better start, and ${changed}.`;
}

/** The verdict on a result, if it has two sides. */
export function verdictOn(result: Result): string | null {
  const { sideBySide, recipe, roads, sides } = result;
  if (!sideBySide) return null;
  const whole = wholeOf(recipe);
  const compared = roads
    ? roadVerdict(result, sideBySide, whole)
    : verdict(sideBySide, whole, recipe.method);
  const [first, second] = sides.map(({ clusters }) => clusters.length);
  if (hasSites(recipe) && first !== second) {
    const [one, other] = sides.map(({ space }) => SPACE_NAMES[space]);
    const counts = `${one} takes ${plural(first, "site")}, and ${other.toLowerCase()} ${count(second)}`;
    // More sites reach more, so only their number says which distance does better.
    if (recipe.cover !== null)
      return `The choice of distance matters here: to put ${recipe.cover}% within its own reach, ${counts}.`;
    return `${counts}. ${compared}`;
  }
  return compared;
}
