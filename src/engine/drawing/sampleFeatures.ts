import { sampleIndexes, seededRandom } from "../../base/random.ts";
import { finish } from "../../base/work.ts";
import { packStacks } from "../../spatial/density/stacks.ts";
import { subset } from "../../spatial/pointSet.ts";
import type { Dataset } from "../dataset/dataset.ts";
import { pointsByRow } from "../dataset/readAndIndex.ts";
import type { PointSample } from "./pointSample.ts";
import { SAMPLE_SEED } from "./sampleView.ts";

/** Without a tree, the page measures each drawn point against every centroid. */
const MAX_FEATURE_VALUES = 150_000;

/** A seeded, uniform sample of all the points of a feature space, with their places if they have any. */
export function sampleFeatures({ indexed, located, reading }: Dataset, size: number): PointSample {
  const { points } = indexed;
  const most = Math.min(size, Math.ceil(MAX_FEATURE_VALUES / points.axes.length));
  const indexes = sampleIndexes(points.rows.length, most, seededRandom(SAMPLE_SEED));
  const drawn = subset({ ...points, weights: null }, indexes);
  const byRow = located && finish(pointsByRow(located.indexed.points.rows, reading.rowsRead));
  const [latDeg, lonDeg] = [0, 1].map((axis) =>
    Float64Array.from(drawn.rows, (row) =>
      byRow && byRow[row] >= 0 ? located.indexed.points.axes[axis][byRow[row]] : NaN,
    ),
  );
  return {
    indexes,
    rows: drawn.rows,
    latDeg,
    lonDeg,
    inView: points.rows.length,
    index: { features: drawn },
    stacks: packStacks([]),
    density: null,
  };
}
