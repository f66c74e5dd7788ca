import type { Work } from "../../base/work.ts";
import type { Camera } from "../../geo/cameras/camera.ts";
import type { Measure } from "../../recipe/choices.ts";
import type { Shading } from "../../spatial/density/shades.ts";
import { packStacks, type Stack, type Stacks } from "../../spatial/density/stacks.ts";
import type { Bins } from "../../spatial/density/tally.ts";
import { halvedShape } from "../../spatial/halvedShape.ts";
import { indexVectors } from "../../spatial/mapIndex.ts";
import { type PointSet, subset } from "../../spatial/pointSet.ts";
import { buildTree, type Tree } from "../../spatial/tree.ts";

/** All the points in view, counted into square cells. */
export interface Density extends Shading, Bins {
  /** The view that the cells lie over, row by row. */
  camera: Camera;
  cellPx: number;
  columns: number;
  /** The side of the square blocks of cells that share one point of the sample. Mostly 1. */
  blockCells: number;
  /** For each cell, that point. */
  blocks: Uint32Array;
}

/** Points to draw. They come indexed, so that the page can recolour them for each frame at once. */
export interface PointSample {
  /** Where each is among the data set's indexed points. They ascend. */
  indexes: Uint32Array;
  rows: Uint32Array;
  /** NaN for a row that is clustered by features and has no location. */
  latDeg: Float64Array;
  lonDeg: Float64Array;
  /** How many points these stand for. */
  inView: number;
  index: Record<Measure, Tree> | { features: PointSet } | null;
  stacks: Stacks;
  /** With a density, the points are one from each of its blocks. Without, they are dots. */
  density: Density | null;
}

const LEAF_SIZE = 32;

/** Some points of a tree in degrees, by ascending index. */
export function* sampleAt(
  { points }: Tree,
  indexes: Uint32Array,
  stacks: Stack[],
): Work<Omit<PointSample, "inView" | "density">> {
  const drawn = subset({ ...points, weights: null }, indexes);
  const degrees =
    indexes.length > 0 ? yield* buildTree(drawn, halvedShape(indexes.length, LEAF_SIZE)) : null;
  const vectors = degrees && (yield* indexVectors(degrees));
  return {
    indexes,
    rows: drawn.rows,
    latDeg: drawn.axes[0],
    lonDeg: drawn.axes[1],
    index: degrees && vectors && { euclidean: degrees, "great-circle": vectors, road: vectors },
    stacks: packStacks(stacks, points.weights !== null),
  };
}
