import { areaText, areaUnit, densityIn } from "../../base/units.ts";
import { amount, count, percent } from "../../base/wording.ts";
import { goalOf } from "../../methods/goal.ts";
import { hasLimits, hasOwnCapacities, reachOf } from "../../recipe/goals.ts";
import { densityOf, maxTripOf, meanTripOf, moneyText } from "../describe.ts";
import { lengthText, timesText } from "../figures/format.ts";
import { capitalised, hasTrips, kindOf, lastSide, longestOf } from "../findings.ts";
import type { Cluster, DistanceResult, Result } from "../run/result.ts";
import type { ScenarioRow } from "../scenarios/scenarioJobs.ts";
import { colourClass, type MapStyle } from "./map.ts";
import { type Markup, markup, type ReportColumn, table } from "./markup.ts";

const figure = <Row>(
  heading: string,
  of: (row: Row) => number | null | undefined,
  format: (value: number) => string,
): ReportColumn<Row> => ({
  heading,
  cell(row) {
    const value = of(row) ?? null;
    return value === null ? null : format(value);
  },
});

const meanHeading = (result: Result) => (hasTrips(result) ? "Mean trip" : "Mean distance");

/** The few figures that a reader should take away. */
export function keyFigures(result: Result, noun: string): Markup {
  const side = lastSide(result);
  const { clusters, noise, withinReach, unserved, siteCosts } = side;
  const distance = (value: number) => lengthText(result, value);
  const figures = [
    [`${capitalised(kindOf(result))}s`, count(clusters.length)],
    noise && [`${capitalised(noun)} in none`, count(noise.points)],
    unserved && [`${capitalised(noun)} not served`, count(unserved.points)],
    siteCosts !== null && ["Cost", moneyText(side.objective)],
    withinReach !== null && [
      `Within ${distance(reachOf(result.recipe) ?? 0)}`,
      percent(withinReach),
    ],
    !noise && [meanHeading(result), distance(meanTripOf(side))],
    hasTrips(result) && ["Longest trip", distance(longestOf(side))],
    result.features && ["Of the spread lies between groups", percent(side.explained ?? 0)],
  ];
  return markup`<dl class="figures">${figures.map((one) => one && markup`<div><dt>${one[0]}</dt><dd>${one[1]}</dd></div>`)}</dl>`;
}

export function clusterTable(
  result: Result,
  { clusters, noise, withinReach }: DistanceResult,
  noun: string,
  colourOf: MapStyle["colourOf"],
): Markup {
  const { recipe, features } = result;
  const distance = (value: number) => lengthText(result, value);
  const nameOf = (cluster: Cluster) =>
    markup`<span class="badge ${colourClass(colourOf(cluster))}${cluster.pinned && " pinned"}">${cluster.label}</span>${
      cluster.name === null
        ? cluster.place?.title
        : markup`<strong>${cluster.name}</strong> <small>${cluster.place?.title.replace(`near ${cluster.name}, `, "")}</small>`
    }`;
  return table<Cluster>(`The ${kindOf(result)}s`, clusters, [
    { heading: capitalised(kindOf(result)), cell: nameOf, isText: true },
    figure(capitalised(noun), ({ points }) => points, count),
    recipe.weight.length > 0 && figure(recipe.weight.join(" × "), ({ weight }) => weight, amount),
    figure("Share", ({ share }) => share, percent),
    hasLimits(recipe) && figure("Load", ({ load }) => load, amount),
    hasOwnCapacities(recipe) && figure("Capacity", ({ capacity }) => capacity, amount),
    !!goalOf(recipe).isPriced && figure("Cost", ({ cost }) => cost, moneyText),
    withinReach !== null &&
      figure("Within reach", (row) => (row.points > 0 ? row.withinReach : null), percent),
    !noise && figure(meanHeading(result), meanTripOf, distance),
    hasTrips(result) && figure("Longest", maxTripOf, distance),
    !!noise &&
      figure(
        "Area",
        ({ areaKm2 }) => areaKm2,
        (km2) => areaText(km2, recipe),
      ),
    !!noise &&
      figure(`Per ${areaUnit(recipe)}`, densityOf, (value) => amount(densityIn(value, recipe))),
    !!noise && figure("Times the usual", ({ timesUsual }) => timesUsual, timesText),
    ...(features?.names ?? []).map((name, axis) =>
      figure<Cluster>(name, ({ position }) => position[axis], amount),
    ),
  ]);
}

export function scenarioTable(rows: ScenarioRow[], result: Result, noun: string): Markup {
  const ofSide = (of: (side: DistanceResult) => number | null) => (row: ScenarioRow) =>
    row.result && of(lastSide(row.result));
  const distance = (value: number) => lengthText(result, value);
  const withinReach = ofSide((side) => side.withinReach);
  const cost = ofSide((side) => (side.siteCosts === null ? null : side.objective));
  return table("The scenarios", rows, [
    {
      heading: "Scenario",
      isText: true,
      cell: ({ name, fault }) =>
        markup`${name} <small>${fault ?? (name === result.recipe.baseline && "baseline")}</small>`,
    },
    figure(
      `${capitalised(kindOf(result))}s`,
      ofSide(({ clusters }) => clusters.length),
      count,
    ),
    figure(meanHeading(result), ofSide(meanTripOf), distance),
    figure("Longest", ofSide(longestOf), distance),
    rows.some((row) => cost(row) !== null) && figure("Cost", cost, moneyText),
    rows.some((row) => withinReach(row) !== null) && figure("Within reach", withinReach, percent),
    figure(`${capitalised(noun)} that move`, ({ comparison }) => comparison?.movedPoints, count),
  ]);
}
