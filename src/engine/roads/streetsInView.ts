import { inSlices, type Work } from "../../base/work.ts";
import { type Box, boxOfView } from "../../geo/box.ts";
import type { Places } from "../../geo/cameras/projection.ts";
import type { Network } from "../../metrics/road/network.ts";
import type { Survey } from "../../metrics/road/survey.ts";
import type { SpaceName } from "../../recipe/choices.ts";
import { rangesInBox } from "../../spatial/boxQuery.ts";
import { clusterCount, type Run } from "../run/run.ts";
import { serviceOf } from "./service.ts";

/** Pieces of street, each from one place to the next, sorted by the site that serves them. */
export interface StreetsInView extends Places {
  space: SpaceName;
  /** Where each slot's places end. After the last slot come those beyond reach. */
  ends: Uint32Array;
}

/** Around the view, for streets that cross it and for a drag. */
const MARGIN = { share: 0.2, leastDeg: 0.003 };
/** The nodes in one cell of a grid are drawn as one. A crowded view has a coarser grid. */
const GRID = { cells: 1200, crowdedCells: 300, crowdedNodes: 120_000 };

export function* streetsInView(
  run: Run,
  survey: Survey,
  view: Box,
  reach: number | null,
): Work<StreetsInView> {
  const { slots, trips } = yield* serviceOf(run, survey);
  const k = clusterCount(run);
  const bySlot: number[][] = Array.from({ length: k + 1 }, () => []);
  yield* eachPiece(survey.network, view, (a, b) => {
    const isBeyond = (trips[a] + trips[b]) / 2 > (reach ?? Number.MAX_VALUE);
    bySlot[isBeyond ? k : slots[a]].push(a, b);
  });
  const nodes = bySlot.flat();
  const [latDeg, lonDeg] = survey.network.roads.degrees.points.axes.map((axis) =>
    Float64Array.from(nodes, (node) => axis[node]),
  );
  let end = 0;
  const ends = Uint32Array.from(bySlot, ({ length }) => (end += length));
  return { space: run.name, latDeg, lonDeg, ends };
}

/** Visits each piece of street around a view once, by the nodes at its ends. */
function* eachPiece(
  { roads: { degrees }, graph: { starts, tails } }: Network,
  view: Box,
  visit: (a: number, b: number) => void,
): Work<void> {
  const [latDeg, lonDeg] = degrees.points.axes;
  const widened = (from: number, span: number) => {
    const margin = Math.max(MARGIN.share * span, MARGIN.leastDeg);
    return [from - margin, span + 2 * margin];
  };
  const [south, height] = widened(view.south, view.north - view.south);
  const [west, width] = widened(
    view.west,
    view.east - view.west + (view.east < view.west ? 360 : 0),
  );
  const { bounds, count } = rangesInBox(
    degrees,
    boxOfView(south, west, south + height, west + width),
  );

  const side = count > GRID.crowdedNodes ? GRID.crowdedCells : GRID.cells;
  const firstInCell = new Int32Array(side * side).fill(-1);
  const standIn = (node: number) => {
    const row = Math.floor((side * (latDeg[node] - south)) / height);
    const column = Math.floor((side * ((lonDeg[node] - west + 720) % 360)) / width);
    if (row < 0 || row >= side || column >= side) return node;
    if (firstInCell[row * side + column] < 0) firstInCell[row * side + column] = node;
    return firstInCell[row * side + column];
  };
  const seen = new Set<number>();
  for (let range = 0; range < bounds.length; range += 2) {
    yield* inSlices(bounds[range], bounds[range + 1], (from, to) => {
      for (let node = from; node < to; node++) {
        const a = standIn(node);
        for (let arc = starts[node]; arc < starts[node + 1]; arc++) {
          const b = standIn(tails[arc]);
          const pair = Math.min(a, b) * latDeg.length + Math.max(a, b);
          if (a === b || seen.has(pair)) continue;
          seen.add(pair);
          visit(a, b);
        }
      }
    });
  }
}
