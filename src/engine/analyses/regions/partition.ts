// Each point's region, by polygons or by a column.
import { InputError } from "../../../base/inputError.ts";
import { runSliced } from "../../../base/task.ts";
import { count } from "../../../base/wording.ts";
import { inSlices } from "../../../base/work.ts";
import type { RegionChoice } from "../../../recipe/schema.ts";
import { regionLabels } from "../../../spatial/regionLabels.ts";
import type { Tree } from "../../../spatial/tree.ts";
import type { ReadTask } from "../../../table/readHost.ts";
import { regionRequests } from "../../dataset/columns/usedColumns.ts";
import type { Dataset } from "../../dataset/dataset.ts";
import { type RegionFile, regionsIn } from "../../dataset/regionFiles.ts";

export interface Partition {
  names: string[];
  /** What each region's rate is over. NaN for none. */
  divisors: number[];
  /** By point. -1 for none. */
  labels: Int32Array;
}

const MAX_REGIONS = 50_000;

/** The built-in coasts are simplified by about this much, so a point so near a region is in it. */
const SNAP_DEG = { counties: 0.015, states: 0.015, countries: 0.1 };

/** The labels last found for some points, which a change of k or of the rate leaves as they are. */
const located = new WeakMap<Tree, { file: RegionFile; field: string | null; labels: Int32Array }>();

export async function byPolygons(
  tree: Tree,
  file: RegionFile,
  choice: RegionChoice,
  task: ReadTask,
) {
  const { areas, ...regions } = await regionsIn(file, choice, task);
  const { field, builtIn } = choice;
  let last = located.get(tree);
  if (last?.file !== file || last.field !== field) {
    const polygons = areas.map((own) => own.flatMap(({ polygons }) => polygons));
    const labels = await runSliced(
      regionLabels(tree, polygons, builtIn ? SNAP_DEG[builtIn] : 0),
      task,
    );
    located.set(tree, (last = { file, field, labels }));
  }
  return { ...regions, labels: last.labels } satisfies Partition;
}

/** An empty cell is in no region. The rate is over a column that is the same throughout a region. */
export async function byColumn(
  { columns, indexed }: Dataset,
  choice: RegionChoice,
  task: ReadTask,
) {
  const [column, per] = await columns.read(regionRequests(choice), task);
  const { codes, size, valueOf } = await columns.categories(column, task);
  if (size > MAX_REGIONS) {
    throw new InputError(
      "limit",
      `"${column.name}" has ${count(size)} values, and the limit for regions is ${count(MAX_REGIONS)}. Choose a column with fewer.`,
    );
  }
  const values = Array.from({ length: size }, (_, code) => valueOf(code));
  const names = values.filter(Boolean).sort();
  const regions = new Map(names.map((name, region) => [name, region]));
  const regionOf = Int32Array.from(values, (value) => regions.get(value) ?? -1);

  const divisors = names.map(() => NaN);
  const readDivisors = inSlices(0, per ? codes.length : 0, (from, to) => {
    for (let row = from; row < to; row++) {
      const [region, value] = [regionOf[codes[row]], per.cells.values[row]];
      if (region < 0 || Number.isNaN(value) || divisors[region] === value) continue;
      if (!Number.isNaN(divisors[region])) {
        throw new InputError(
          "missing-column",
          `"${per.name}" is both ${divisors[region]} and ${value} in ${names[region]}. A rate needs a column that is the same throughout a region, such as its population.`,
        );
      }
      divisors[region] = value;
    }
  });
  await runSliced(readDivisors, task);
  const { rows } = indexed.points;
  const labels = new Int32Array(rows.length);
  const labelling = inSlices(0, rows.length, (from, to) => {
    for (let i = from; i < to; i++) labels[i] = regionOf[codes[rows[i]]];
  });
  await runSliced(labelling, task);
  return { names, divisors, labels } satisfies Partition;
}
