// How a result came about, in a paragraph each for the data and the search.
import { kmText } from "../../base/units.ts";
import { amount, count, plural } from "../../base/wording.ts";
import { describeCondition } from "../../columns/conditions/condition.ts";
import { boxText } from "../../geo/box.ts";
import { GOALS } from "../../methods/goal.ts";
import { parentOf } from "../../recipe/choices.ts";
import { applies, hasOwnCapacities } from "../../recipe/goals.ts";
import type { Dataset } from "../dataset/dataset.ts";
import { describeLocation, proofOf, rateText } from "../describe.ts";
import type { Result } from "../run/result.ts";
import { type Markup, markup } from "./markup.ts";

const DISTANCES = {
  euclidean: "in straight lines on raw degrees",
  "great-circle": "as the crow flies",
  road: "along the streets",
  features: "across the columns",
};

const sentences = (...parts: (string | false | null | undefined)[]) =>
  parts.filter(Boolean).join(" ");

/** A row's own cells, such as the examples of skipped rows and of doubts, stay out of it. */
function dataText(
  { recipe, reading, indexed, skipped, features }: Dataset,
  source: string,
): string {
  const { location, weight, where, bbox, within } = recipe;
  return sentences(
    `${plural(reading.rowsRead, "row was", "rows were")} read from ${source}, and ${count(indexed.points.rows.length)} used.`,
    features
      ? `They are grouped by ${features.names.join(", ")}${features.standardised ? ", each in standard deviations" : ""}.`
      : location && `They are placed by ${describeLocation(location)}.`,
    weight.length > 0 && `Each counts by ${weight.join(" × ")}.`,
    where.length > 0 && `Kept: ${where.map(describeCondition).join("; ")}.`,
    bbox && `Only the box ${boxText(bbox).replaceAll(",", ", ")} counts.`,
    within.length > 0 && `Only cluster ${parentOf(within)} counts.`,
    skipped.length > 0 &&
      `Left out: ${skipped.map(({ count: rows, reason }) => `${count(rows)} ${reason}`).join("; ")}.`,
  );
}

function searchText({ recipe, sides, roads }: Result, bound: number | null): string {
  const { method, candidates, capacity, balance, minPoints, reachKm, closed, seed, travel } =
    recipe;
  const pins = sides[0].clusters.filter(({ pinned }) => pinned).length;
  return sentences(
    `The goal is "${GOALS[method].label}" (${GOALS[method].hint.replace(/\.$/, "")}).`,
    recipe.trips
      ? `The trips are those of ${recipe.trips.name}.`
      : `Distances are ${sides.map(({ space }) => DISTANCES[space]).join(", and beside that ")}.`,
    roads && `Trips are ${travel === "walk" ? "on foot" : "by car"}, over ${recipe.roads?.name}.`,
    roads && recipe.minutes && "Their minutes assume no traffic, and no wait for a ferry.",
    minPoints !== null &&
      `A hot spot has at least ${amount(minPoints)} within ${kmText(reachKm ?? 0, recipe)} of each point at its core.`,
    pins > 0 && `${plural(pins, "site was", "sites were")} given, and did not move.`,
    closed.length > 0 && `Closed: ${closed.map(({ name }) => name ?? "one site").join(", ")}.`,
    candidates &&
      `New sites stand only on ${candidates === "points" ? "the data's own points" : plural(candidates.length, "candidate")}.`,
    hasOwnCapacities(recipe)
      ? "No site takes more than its capacity."
      : capacity !== null && `No site takes more than ${amount(capacity)}.`,
    applies(recipe, "rate") && `Trips are paid for at ${rateText(recipe)}.`,
    balance !== null && `Each site's load is within ${balance}% of the mean.`,
    applies(recipe, "init") &&
      pins < sides[0].clusters.length &&
      `${pins > 0 ? "The rest" : "This"} is the best that a search found, with seed ${seed}.`,
    bound !== null &&
      `On these candidates, it is ${proofOf(recipe, sides[sides.length - 1], bound)}.`,
  );
}

export const methodOf = (
  dataset: Dataset,
  result: Result,
  bound: number | null,
  source: string,
  creditsStreets: boolean,
): Markup =>
  markup`<section class="method"><h2>Method</h2>
<p>${dataText(dataset, source)}</p>
<p>${searchText(result, bound)} ${result.notices.join(" ")}</p>
<p class="note">Made with Centroid Atlas. This file holds the study's settings and no row of its data. Drop it on Centroid Atlas with the data to go on.${
    !result.features &&
    ` Map: Natural Earth, GeoNames${creditsStreets ? ", © OpenStreetMap contributors" : ""}.`
  }</p></section>`;
