import { sum } from "../../base/arithmetic.ts";
import { percent } from "../../base/wording.ts";
import { goalOf } from "../../methods/goal.ts";
import { moneyText, tripText } from "../describe.ts";
import type { Result } from "../run/result.ts";
import type { SideBySide } from "../run/run.ts";

/** What the sites that are best in straight lines lose on the roads. `whole` is what shares are of. */
export function roadVerdict(
  { recipe, sides }: Result,
  { differShare, sphereCosts: [straight, road], reroutedCost = straight }: SideBySide,
  whole: string,
): string {
  const changed = `By road, ${percent(differShare)} of ${whole} ${whole === "points" ? "change" : "changes"} site.`;
  const weight =
    sum(sides[0].clusters.map((cluster) => cluster.weight)) / (1 - (sides[0].unserved?.share ?? 0));
  const { covers: isCoverage, isPriced, measure } = goalOf(recipe);
  const figure = (cost: number) =>
    isCoverage
      ? percent(Math.max(0, 1 - cost / weight))
      : isPriced
        ? moneyText(cost)
        : tripText(recipe, cost / weight);
  const unmoved =
    figure(straight) === figure(reroutedCost)
      ? ""
      : ` If each point keeps the site that is nearest in a straight line, it is ${figure(straight)}.`;
  if (isCoverage)
    return `${changed} The straight-line sites put ${figure(reroutedCost)} within reach, against ${figure(road)}.${unmoved}`;

  const more = road > 0 ? reroutedCost / road - 1 : 0;
  const [above, below, to] = isPriced ? ["higher", "lower", "of"] : ["longer", "shorter", "to"];
  const gap =
    Math.abs(more) < 0.0005
      ? `is no ${above}: ${figure(reroutedCost)}`
      : `is ${percent(Math.abs(more))} ${more > 0 ? above : below}: ${figure(reroutedCost)}, against ${figure(road)}`;
  return `${changed} The ${measure} ${to} the straight-line sites ${gap}.${unmoved}`;
}
