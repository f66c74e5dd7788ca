import { sum } from "../../base/arithmetic.ts";
import { gather } from "../../base/memory/gather.ts";
import { sampleIndexes, seededRandom } from "../../base/random.ts";
import { runSliced } from "../../base/task.ts";
import { withKinds } from "../../columns/column.ts";
import type { Box } from "../../geo/box.ts";
import type { Crs } from "../../geo/crs/crs.ts";
import { findMainArea } from "../../geo/mainArea.ts";
import type { FeatureAxes } from "../../metrics/features.ts";
import type { Recipe } from "../../recipe/schema.ts";
import { rangesInBox } from "../../spatial/boxQuery.ts";
import type { Tree } from "../../spatial/tree.ts";
import { WEIGHT } from "../../spatial/treeLayout.ts";
import type { Component } from "../../stats/pca.ts";
import { sharedSystem } from "../../table/locate/projected.ts";
import type { Notice } from "../../table/notice.ts";
import type { Placing } from "../../table/places/placed.ts";
import type { Skipped } from "../../table/points/keptPoints.ts";
import type { ReadTask } from "../../table/readHost.ts";
import type { TableLayout } from "../../table/table.ts";
import { type ColumnSummary, summariesOf } from "./columns/columnSummary.ts";
import { dataRequests } from "./columns/usedColumns.ts";
import type { Dataset } from "./dataset.ts";

/** What the user is told about a data set. */
export interface Report {
  layout: TableLayout;
  recipe: Recipe;
  /** The system that all the coordinates were in, unless that is WGS 84. */
  crs: Crs | null;
  rowsRead: number;
  /** The rows kept: `rowsRead` less every count in `skipped`. */
  points: number;
  /** Their number, unless they are weighted. */
  totalWeight: number;
  skipped: Skipped[];
  /** Null unless the rows are clustered where their names put them. */
  placing: Placing | null;
  /** The lookup's columns. */
  lookupKeys: string[];
  notices: Notice[];
  /** What a map should show first. Null without coordinates. */
  view: Box | null;
  /** A few points that lie far from the rest, and a box that keeps the rest. */
  farOff: { count: number; mainArea: Box } | null;
  features: (FeatureAxes & { components: Component[] }) | null;
  /** The columns that decide which points there are. */
  usedColumns: ColumnSummary[];
  readMs: number;
  indexMs: number;
}

const AREA_SAMPLE = 10_000;

export async function reportOn(dataset: Dataset, task: ReadTask): Promise<Report> {
  const { table, recipe, reading, indexed, skipped, notices, features } = dataset;
  const tree = indexed.tree ?? dataset.located?.indexed.tree;
  const { rows, weights } = indexed.points;
  const area = tree ? areaOf(tree) : { view: null, farOff: null };
  return {
    layout: {
      ...table.layout,
      locations: dataset.locations,
      columns: withKinds(table.layout.columns, recipe.types),
    },
    recipe,
    crs: sharedSystem(table, recipe.location)?.crs ?? null,
    rowsRead: reading.rowsRead,
    points: rows.length,
    totalWeight: indexed.tree?.nodes[WEIGHT] ?? (weights ? sum(weights) : rows.length),
    skipped,
    lookupKeys: [...(dataset.lookup?.columns.keys() ?? [])],
    placing: reading.byName?.placing ?? null,
    notices,
    view: area.view,
    // Once the user has drawn a box, what is in it is meant.
    farOff: features || recipe.bbox || recipe.within.length > 0 ? null : area.farOff,
    features: features && {
      ...features,
      components: await runSliced(
        (await import("../../stats/pca.ts")).principalComponents(indexed.points),
        task,
      ),
    },
    usedColumns: summariesOf(dataset.columns, dataRequests(recipe)),
    readMs: reading.readMs,
    indexMs: reading.indexMs,
  };
}

export function areaOf(tree: Tree): Pick<Report, "view" | "farOff"> {
  const { axes, rows } = tree.points;
  const sample = sampleIndexes(rows.length, AREA_SAMPLE, seededRandom(0));
  const { fence, view } = findMainArea(gather(axes[0], sample), gather(axes[1], sample));
  const count = rows.length - rangesInBox(tree, fence).count;
  return { view, farOff: count > 0 ? { count, mainArea: fence } : null };
}
