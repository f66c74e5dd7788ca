import { amount, count, percent } from "../../base/wording.ts";
import { hasLimits } from "../../recipe/goals.ts";
import { densityOf } from "../describe.ts";
import { distanceText } from "../figures/format.ts";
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
  const { clusters, noise, withinReach, meanDistance } = side;
  const distance = (value: number) => distanceText(value, result.features);
  const figures = [
    [`${capitalised(kindOf(result))}s`, count(clusters.length)],
    noise && [`${capitalised(noun)} in none`, count(noise.points)],
    withinReach !== null && [
      `Within ${distance(result.recipe.reachKm ?? 0)}`,
      percent(withinReach),
    ],
    !noise && [meanHeading(result), distance(meanDistance)],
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
  const distance = (value: number) => distanceText(value, features);
  const nameOf = (cluster: Cluster) =>
    markup`<span class="badge ${colourClass(colourOf(cluster))}${cluster.pinned && " pinned"}">${cluster.label}</span>${
      cluster.name === null
        ? cluster.place?.title
        : markup`<strong>${cluster.name}</strong> <small>${cluster.place?.title}</small>`
    }`;
  return table<Cluster>(`The ${kindOf(result)}s`, clusters, [
    { heading: capitalised(kindOf(result)), cell: nameOf, isText: true },
    figure(capitalised(noun), ({ points }) => points, count),
    recipe.weight.length > 0 && figure(recipe.weight.join(" × "), ({ weight }) => weight, amount),
    figure("Share", ({ share }) => share, percent),
    hasLimits(recipe) && figure("Load", ({ load }) => load, amount),
    withinReach !== null && figure("Within reach", (row) => row.withinReach, percent),
    !noise && figure(meanHeading(result), ({ meanDistance }) => meanDistance, distance),
    hasTrips(result) && figure("Longest", ({ maxDistance }) => maxDistance, distance),
    !!noise &&
      figure(
        "Area",
        ({ areaKm2 }) => areaKm2,
        (km2) => `${amount(km2)} km²`,
      ),
    !!noise && figure("Per km²", densityOf, amount),
    ...(features?.names ?? []).map((name, axis) =>
      figure<Cluster>(name, ({ position }) => position[axis], amount),
    ),
  ]);
}

export function scenarioTable(rows: ScenarioRow[], result: Result, noun: string): Markup {
  const ofSide = (of: (side: DistanceResult) => number | null) => (row: ScenarioRow) =>
    row.result && of(lastSide(row.result));
  const distance = (value: number) => distanceText(value, result.features);
  const withinReach = ofSide((side) => side.withinReach);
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
    figure(
      meanHeading(result),
      ofSide(({ meanDistance }) => meanDistance),
      distance,
    ),
    figure("Longest", ofSide(longestOf), distance),
    rows.some((row) => withinReach(row) !== null) && figure("Within reach", withinReach, percent),
    figure(`${capitalised(noun)} that move`, ({ comparison }) => comparison?.movedPoints, count),
  ]);
}
