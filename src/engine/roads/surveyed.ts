// The points of a run on the roads of its recipe, and what the user should know of that.
import { InputError } from "../../base/inputError.ts";
import { kmText } from "../../base/units.ts";
import { count, percent, plural } from "../../base/wording.ts";
import type { Work } from "../../base/work.ts";
import type { Box } from "../../geo/box.ts";
import { nodeCountOf } from "../../metrics/road/graph.ts";
import { snapPlaces } from "../../metrics/road/snap.ts";
import {
  countByPart,
  countOffRoad,
  FAR_KM,
  type OffRoad,
  type Survey,
  surveyOf,
} from "../../metrics/road/survey.ts";
import type { Recipe } from "../../recipe/schema.ts";
import type { Centroids } from "../../spatial/pointSet.ts";
import type { Clusterable } from "../run/run.ts";
import { networkFor, TRAVEL_WORDS } from "./extract.ts";

export interface RoadReport extends OffRoad {
  /** Of the network that is used. */
  nodes: number;
  nodesLeftOut: number;
  /** Around the extract. */
  box: Box;
  /** What is said of the points outside it or far from the network, if there are any. */
  offRoadNotice: string | null;
}

/** From this share on, the nodes that are cut off from the network are worth a notice. */
const MUCH_LEFT_OUT = 0.2;

const counted = new WeakMap<Int32Array, OffRoad>();

export function* surveyed(
  { indexed, extracts }: Clusterable,
  recipe: Recipe,
): Work<{ survey: Survey; report: RoadReport }> {
  const { extract, network } = yield* networkFor(extracts?.roads, recipe);
  const { tree } = yield* indexed.space("road");
  if (!tree) throw new Error("Roads need a map");
  const survey = yield* surveyOf(network, tree);
  const { box, name } = extract;
  const offRoad =
    counted.get(survey.segments) ?? (yield* countOffRoad(survey, indexed.points.axes, box));
  counted.set(survey.segments, offRoad);
  const { nodesLeftOut } = network.roads;
  const nodes = nodeCountOf(network.graph) - nodesLeftOut;
  const offRoadNotice = describeOffRoad(offRoad, recipe);
  const report = { ...offRoad, nodes, nodesLeftOut, box, offRoadNotice };
  if (report.outside < survey.segments.length) return { survey, report };
  throw new InputError(
    "no-usable-points",
    `All the points lie outside ${name}: the nearest is ${kmText(report.shortestKm, recipe)} from its roads. Use an extract of their area.`,
  );
}

function describeOffRoad({ outside, far, longestKm }: OffRoad, recipe: Recipe) {
  const { roads, travel } = recipe;
  if (outside + far === 0) return null;
  const parts = [
    outside > 0 && `${plural(outside, "point lies", "points lie")} outside ${roads?.name}`,
    far > 0 &&
      `${outside > 0 ? `${count(far)} more` : plural(far, "point")} ${far === 1 ? "lies" : "lie"} over ${kmText(FAR_KM, recipe, 2)} from the ${TRAVEL_WORDS[travel]} network`,
  ];
  const line =
    outside + far === 1
      ? `${kmText(longestKm, recipe)} joins it`
      : `up to ${kmText(longestKm, recipe)} joins each`;
  return `${parts.filter(Boolean).join(", and ")}. A straight line of ${line} to the nearest road, and counts in its trip.`;
}

/** `sites` are the unit vectors of the sites that were chosen by road. */
export function roadNotices(
  survey: Survey,
  { offRoadNotice, nodes, nodesLeftOut }: RoadReport,
  recipe: Recipe,
  sites: Centroids,
): string[] {
  const { roads, travel } = recipe;
  const { network, segments } = survey;
  const cutOff = segments.length - Math.max(...countByPart(network.roads, survey).values());
  const farSites = snapPlaces(network.roads, sites).offsetsKm.filter(
    (offset) => offset > FAR_KM,
  ).length;
  const leftOut = nodesLeftOut / (nodes + nodesLeftOut);
  return [
    offRoadNotice,
    cutOff > 0 &&
      `${plural(cutOff, "point lies", "points lie")} on roads with no link to the rest for ${TRAVEL_WORDS[travel]}, as on an island or at the edge of ${roads?.name}. Only a site there could serve ${cutOff === 1 ? "it" : "them"}.`,
    farSites > 0 &&
      `${plural(farSites, "site stands", "sites stand")} over ${kmText(FAR_KM, recipe, 2)} from the ${TRAVEL_WORDS[travel]} network. The straight line to the nearest road counts in every trip there.`,
    leftOut >= MUCH_LEFT_OUT &&
      `${percent(leftOut)} of the nodes for ${TRAVEL_WORDS[travel]} in ${roads?.name} are cut off from the rest, and are not used.`,
  ].filter((notice) => typeof notice === "string");
}
