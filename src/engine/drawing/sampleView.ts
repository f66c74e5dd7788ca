import { sum } from "../../base/arithmetic.ts";
import { sampleIndexes, seededRandom } from "../../base/random.ts";
import type { Work } from "../../base/work.ts";
import { WORLD } from "../../geo/box.ts";
import { boxInView, type Camera, isGlobe } from "../../geo/cameras/camera.ts";
import { indexesAt, rangesInBox } from "../../spatial/boxQuery.ts";
import { binPoints } from "../../spatial/density/binPoints.ts";
import { blocksOf } from "../../spatial/density/blocks.ts";
import { type CellGrid, OUTSIDE } from "../../spatial/density/cellGrid.ts";
import { globeGrid } from "../../spatial/density/globeGrid.ts";
import { mapGrid } from "../../spatial/density/mapGrid.ts";
import { shadingOf } from "../../spatial/density/shades.ts";
import { largeStacksIn, sizeOf, stacksAt } from "../../spatial/density/stacks.ts";
import type { Tree } from "../../spatial/tree.ts";
import { type PointSample, sampleAt } from "./pointSample.ts";

export type PointStyle = "dots" | "density";

export interface SampleRequest {
  camera: Camera | null;
  /** Null leaves it to how crowded the view is. */
  style: PointStyle | null;
  /** The most dots. */
  size: number;
}

export const SAMPLE_SEED = 1;
/** With fewer square pixels than this to a place, dots run together. */
const CROWDED_PX2 = 50;
const MAX_CELL_PX = 8;
/** A very large frame gets larger cells, as each frame of a run recolours them all. */
const MAX_CELLS = 1.5e6;
/** With more filled cells than this, neighbours share a point, and so a hue. Each keeps its shade. */
const MAX_BLOCKS = 170_000;
/** Among cells, a stack also gets a circle from this share of the points in view. */
const CIRCLED_SHARE = 0.01;

/** Sparse places get larger cells, so that each can be seen and some hold more than one. */
function cellPxFor(areaPx2: number, places: number): number {
  const roomy = Math.min(MAX_CELL_PX, Math.floor(Math.sqrt(areaPx2 / places) / 2));
  return Math.max(roomy, Math.ceil(Math.sqrt(areaPx2 / MAX_CELLS)));
}

/** What to draw of the points in view: a seeded, uniform sample, or the density of them all. */
export function* sampleView(tree: Tree, { camera, style, size }: SampleRequest): Work<PointSample> {
  const ranges = rangesInBox(tree, camera ? boxInView(camera) : WORLD);
  const largeStacks = largeStacksIn(tree, ranges);
  const places = ranges.count - sum(largeStacks.map(({ size }) => size - 1));
  const areaPx2 = camera ? camera.width * camera.height : 0;

  const gridOf = (camera: Camera, cellPx: number): CellGrid =>
    isGlobe(camera) ? globeGrid(camera, cellPx, tree.points) : mapGrid(camera, cellPx, tree.points);

  if (!camera || (style ? style === "dots" : places * CROWDED_PX2 < areaPx2)) {
    let inView = ranges.count;
    let indexes = indexesAt(ranges, sampleIndexes(inView, size, seededRandom(SAMPLE_SEED)));
    if (camera && isGlobe(camera)) {
      // The box around a globe's view holds more than the view.
      const wholeFrame = gridOf(camera, Math.max(camera.width, camera.height));
      inView = (yield* binPoints(tree, wholeFrame)).total;
      indexes = indexes.filter((index) => wholeFrame.cellOfPoint(index) !== OUTSIDE);
    }
    return { ...(yield* sampleAt(tree, indexes, stacksAt(tree, indexes))), inView, density: null };
  }

  const cellPx = cellPxFor(areaPx2, places);
  const grid = gridOf(camera, cellPx);
  const bins = yield* binPoints(tree, grid);
  const { total: inView, cells, counts, weights } = bins;
  const blockCells = Math.max(1, Math.ceil(Math.sqrt(cells.length / MAX_BLOCKS)));
  const { points, blocks } = blocksOf(bins, grid, blockCells);
  yield;
  const circled = largeStacks.flatMap(({ first, size }) => {
    const cell = size < CIRCLED_SHARE * inView ? OUTSIDE : grid.cellOfPoint(first);
    return cell === OUTSIDE
      ? []
      : { size: sizeOf(tree, first, first + size), members: [blocks[cells.indexOf(cell)]] };
  });
  const { columns } = grid;
  return {
    ...(yield* sampleAt(tree, points, circled)),
    inView,
    density: {
      ...bins,
      camera,
      cellPx,
      columns,
      blockCells,
      blocks,
      ...shadingOf(weights ?? counts),
    },
  };
}
