import { areaText, areaUnit, densityIn, kmText } from "../../base/units.ts";
import { amount, count, percent } from "../../base/wording.ts";
import {
  densityOf,
  maxTripOf,
  meanTripOf,
  moneyText,
  SPACE_NAMES,
  tripText,
} from "../../engine/describe.ts";
import { candidateText, lengthText, timesText } from "../../engine/figures/format.ts";
import type { Cluster, Result } from "../../engine/run/result.ts";
import { surfaceKm } from "../../geo/arcs.ts";
import { goalOf, hasSites } from "../../methods/goal.ts";
import type { SpaceName } from "../../recipe/choices.ts";
import { hasLimits, hasOwnCapacities, reportsReach } from "../../recipe/goals.ts";
import { Badge } from "../parts/Badge.tsx";
import type { TableColumn } from "../parts/Table.tsx";

/** A cluster, with its match on each side. Side by side, it is the great-circle one. */
export interface Row extends Cluster {
  space: SpaceName;
  colour: number | undefined;
  /** A side may lack a hot spot, or a place that is one with another on the sphere. */
  bySide: (Cluster | undefined)[];
}

type Columns = (TableColumn<Row> | false)[];

const figure = (
  heading: string,
  value: (row: Row) => number,
  format: (value: number) => string,
  hint?: string,
): TableColumn<Row> => ({
  heading,
  hint,
  value,
  show: (row) => (Number.isNaN(value(row)) ? "–" : format(value(row))),
});

const MEAN_HINT = "The mean distance to the centroid";

const AREA_HINT = "The ground within reach of its core points";

const GRID_FIGURES = ["x", "y"].map((name, axis) =>
  figure(name, (row) => row.grid?.[axis] ?? NaN, count, "In the data's own coordinate system"),
);

/** The figures that only some goals have, for one side or as pairs. */
function goalFigures(recipe: Result["recipe"], column: typeof figure): Columns {
  const isHotSpot = !hasSites(recipe);
  const perArea = `${recipe.weight.length > 0 ? "Weight" : "Points"} per ${areaUnit(recipe)}`;
  return [
    reportsReach(recipe) && column("Within reach", (row) => row.withinReach ?? 1, percent),
    hasLimits(recipe) && column("Load", (row) => row.load ?? NaN, amount, "Of all its rows"),
    hasOwnCapacities(recipe) && column("Capacity", (row) => row.capacity ?? NaN, amount),
    !!goalOf(recipe).isPriced && column("Cost", (row) => row.cost ?? NaN, moneyText, "To open it"),
    isHotSpot &&
      column(
        "Area",
        (row) => row.areaKm2 ?? NaN,
        (km2) => areaText(km2, recipe),
        AREA_HINT,
      ),
    isHotSpot &&
      column(
        "Density",
        (row) => densityOf(row) ?? 0,
        (value) => (value ? `${amount(densityIn(value, recipe))}/${areaUnit(recipe)}` : "–"),
        perArea,
      ),
    isHotSpot &&
      column(
        "Times the usual",
        (row) => row.timesUsual ?? 0,
        (times) => (times ? timesText(times) : "–"),
        "Its density over that of all the ground that the points occupy",
      ),
  ];
}

function figuresOfOneSide({ features, recipe, sides }: Result): Columns {
  const distance = (value: number) => lengthText({ recipe, features }, value);
  const isWeighted = recipe.weight.length > 0;
  const positions = (features?.names ?? ["Latitude", "Longitude"]).map((name, axis) =>
    figure(name, (row) => row.position[axis], features ? amount : (deg) => `${deg.toFixed(4)}°`),
  );
  return [
    figure("Points", (row) => row.points, count),
    isWeighted && figure("Weight", (row) => row.weight, amount),
    figure("Share", (row) => row.share, percent, `Of all the ${isWeighted ? "weight" : "points"}`),
    ...goalFigures(recipe, figure),
    figure("Mean", meanTripOf, distance, MEAN_HINT),
    figure("Farthest", maxTripOf, distance, "The largest distance to the centroid"),
    ...positions,
    ...(sides[0].clusters.some(({ grid }) => grid) ? GRID_FIGURES : []),
  ];
}

const apartKm = ({ bySide: [flat, round] }: Row): number =>
  flat && round
    ? surfaceKm(flat.position[0], flat.position[1], round.position[0], round.position[1])
    : NaN;

function figuresOfPairs({ sides, sideBySide, recipe }: Result): Columns {
  const [first, second] = [SPACE_NAMES[sides[0].space], sides[1].space];
  const pair = (
    heading: string,
    value: (row: Row) => number,
    format: (value: number) => string,
    hint = "",
  ): TableColumn<Row> => ({
    heading,
    hint: `${first}, then ${second}. ${hint}`,
    value,
    show: (row) =>
      sides
        .map((_, i) => (row.bySide[i] ? format(value({ ...row, ...row.bySide[i] })) : "–"))
        .join(" → "),
  });
  return [
    figure(
      "Apart",
      apartKm,
      (km) => kmText(km, recipe),
      "From one side's centroid to the other's, in a straight line",
    ),
    figure(
      "Points that differ",
      (row) => sideBySide?.differingPoints[row.number] ?? NaN,
      count,
      "In one of the two clusters, and not in the other",
    ),
    pair(`Points: ${first} → ${second}`, (cluster) => cluster.points, count),
    recipe.weight.length > 0 && pair("Weight", (cluster) => cluster.weight, amount),
    pair("Mean", meanTripOf, (value) => tripText(recipe, value), MEAN_HINT),
    ...goalFigures(recipe, pair),
  ];
}

/** On a phone, the words would push all figures out of sight, and so come last. */
export function columnsOf(result: Result, isPhone: boolean): Columns {
  const { features, recipe, sideBySide } = result;
  const figures = sideBySide ? figuresOfPairs(result) : figuresOfOneSide(result);
  const words: Columns = [
    result.sides.some(({ clusters }) => clusters.some(({ name }) => name !== null)) && {
      heading: "Name",
      value: ({ name }) => name ?? "",
    },
    !features && { heading: "Place", value: ({ place }) => place?.title ?? "" },
  ];
  // A candidate's name is the site's too, so its row can wait behind the figures.
  const candidate = recipe.candidates !== null && { heading: "Candidate", value: candidateText };
  return [
    {
      heading: "Cluster",
      value: (row) => row.label,
      show: (row) => (
        <button className="bare" aria-label={`Cluster ${row.label}`}>
          <Badge colour={row.colour} label={row.label} /> {row.pinned && <small>pinned</small>}
        </button>
      ),
    },
    ...(isPhone ? [...figures, ...words] : [...words, ...figures]),
    candidate,
  ];
}
