// The points of a run on the roads of its recipe, and what the user should know of that.
import { InputError } from "../../base/inputError.ts";
import { count, km, percent, plural } from "../../base/wording.ts";
import type { Work } from "../../base/work.ts";
import type { Box } from "../../geo/box.ts";
import { nodeCountOf } from "../../metrics/road/graph.ts";
import { snapPlaces } from "../../metrics/road/snap.ts";
import {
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

const reports = new WeakMap<Survey, RoadReport>();

export function* surveyed(
  { indexed, extracts }: Clusterable,
  recipe: Recipe,
): Work<{ survey: Survey; report: RoadReport }> {
  const { extract, network } = yield* networkFor(extracts?.roads, recipe);
  const { tree } = yield* indexed.space("road");
  if (!tree) throw new Error("Roads need a map");
  const survey = yield* surveyOf(network, tree);
  const { box, name } = extract;
  let report = reports.get(survey);
  if (!report) {
    const offRoad = yield* countOffRoad(survey, indexed.points.axes, box);
    const [nodes, { nodesLeftOut }] = [nodeCountOf(network.graph), network];
    report = {
      ...offRoad,
      nodes,
      nodesLeftOut,
      box,
      offRoadNotice: describeOffRoad(offRoad, recipe),
    };
  }
  reports.set(survey, report);
  if (report.outside < survey.nodes.length) return { survey, report };
  throw new InputError(
    "no-usable-points",
    `All the points lie outside ${name}: the nearest is ${km(report.shortestKm)} from its roads. Use an extract of their area.`,
  );
}

function describeOffRoad({ outside, far, longestKm }: OffRoad, { roads, travel }: Recipe) {
  if (outside + far === 0) return null;
  const parts = [
    outside > 0 && `${plural(outside, "point lies", "points lie")} outside ${roads?.name}`,
    far > 0 &&
      `${outside > 0 ? `${count(far)} more` : plural(far, "point")} ${far === 1 ? "lies" : "lie"} over ${km(FAR_KM)} from the ${TRAVEL_WORDS[travel]} network`,
  ];
  const line =
    outside + far === 1 ? `${km(longestKm)} joins it` : `up to ${km(longestKm)} joins each`;
  return `${parts.filter(Boolean).join(", and ")}. A straight line of ${line} to the nearest road, and counts in its trip.`;
}

/** `sites` are the unit vectors of the sites that were chosen by road. */
export function roadNotices(
  { network }: Survey,
  { offRoadNotice, nodes, nodesLeftOut }: RoadReport,
  { roads, travel }: Recipe,
  sites: Centroids,
): string[] {
  const farSites = snapPlaces(network, sites).offsetsKm.filter((offset) => offset > FAR_KM).length;
  const leftOut = nodesLeftOut / (nodes + nodesLeftOut);
  return [
    offRoadNotice,
    farSites > 0 &&
      `${plural(farSites, "site stands", "sites stand")} over ${km(FAR_KM)} from the ${TRAVEL_WORDS[travel]} network. The straight line to the nearest road counts in every trip there.`,
    leftOut >= MUCH_LEFT_OUT &&
      `${percent(leftOut)} of the nodes for ${TRAVEL_WORDS[travel]} in ${roads?.name} are cut off from the rest, as on an island, and are not used.`,
  ].filter((notice) => typeof notice === "string");
}
