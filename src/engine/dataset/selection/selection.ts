import { InputError } from "../../../base/inputError.ts";
import { runSliced } from "../../../base/task.ts";
import { type Box, contains } from "../../../geo/box.ts";
import type { FeatureAxes } from "../../../metrics/features.ts";
import type { Recipe } from "../../../recipe/schema.ts";
import { subset } from "../../../spatial/pointSet.ts";
import { type Notice, plainNotices } from "../../../table/notice.ts";
import type { Skipped } from "../../../table/points/keptPoints.ts";
import type { ReadTask } from "../../../table/readHost.ts";
import type { ColumnStore } from "../../../table/typed/columnStore.ts";
import type { IndexedPoints } from "../../run/indexedPoints.ts";
import type { Extracts } from "../../run/run.ts";
import { readFeatures } from "./features.ts";
import { type Labeller, openClusters } from "./openClusters.ts";
import { PointFilter } from "./pointFilter.ts";
import { pointsByRow, type Reading } from "../readAndIndex.ts";

/** What was read, before the choices that need no reading. */
export interface Readings {
  /** The rows with a usable location, if the recipe has one. */
  located: { reading: Reading; indexed: IndexedPoints } | null;
  /** All rows, when they are clustered by features. */
  unlocated: Reading | null;
}

/** The points to cluster. */
export interface Selection {
  reading: Reading;
  indexed: IndexedPoints;
  features: FeatureAxes | null;
  /** One for each opened cluster. */
  labellers: Labeller[];
  skipped: Skipped[];
  notices: Notice[];
}

/** Applies the boxes, the features and the opened clusters. With `like`, its axes and its runs serve. */
export async function select(
  { located, unlocated, extracts }: Readings & { extracts: Extracts | null },
  store: ColumnStore,
  recipe: Recipe,
  task: ReadTask,
  like?: Selection,
): Promise<Selection> {
  const { bbox, leaveOut, features } = recipe;
  const reasons = [
    bbox && "outside the box",
    leaveOut.length > 0 && "in a place that is left out",
  ].filter(Boolean);
  const reading = unlocated ?? located?.reading;
  if (!reading || (reasons.length > 0 && !located)) {
    throw new InputError(
      "no-coordinates",
      "A box needs coordinates, and this table has none. Remove the box.",
    );
  }
  const filter = new PointFilter(reading);
  const [latDeg, lonDeg] = located?.indexed.points.axes ?? [];
  const { points } = reading;
  let inBox: Uint32Array | null = null;
  if (reasons.length > 0 && located) {
    const byRow =
      unlocated &&
      (await runSliced(pointsByRow(located.indexed.points.rows, reading.rowsRead), task));
    const test = (i: number) => {
      const at = byRow ? byRow[points.rows[i]] : i;
      if (at < 0) return !bbox;
      const holds = (box: Box) => contains(box, latDeg[at], lonDeg[at]);
      return (!bbox || holds(bbox)) && !leaveOut.some(holds);
    };
    inBox = await runSliced(filter.keep(points, test, reasons.join(" or "), true), task);
  }

  const selection = { reading, features: null, skipped: filter.skipped, notices: reading.notices };
  const rows = { columns: store, reading, filter, extracts };
  if (features) {
    const read = await readFeatures(
      store,
      features,
      inBox ? subset(points, inBox) : points,
      filter,
      task,
      like?.features,
    );
    return {
      ...selection,
      ...(await openClusters(read.indexed, recipe, rows, task, like?.labellers)),
      features: read.axes,
      notices: [...reading.notices, ...plainNotices(read.notices)],
    };
  }
  if (!located) throw new Error("A recipe without features has a location");
  const boxed = inBox ? await runSliced(located.indexed.narrow(inBox), task) : located.indexed;
  return { ...selection, ...(await openClusters(boxed, recipe, rows, task, like?.labellers)) };
}
