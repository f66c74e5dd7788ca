import { InputError } from "../../../base/inputError.ts";
import { sampleIndexes, seededRandom } from "../../../base/random.ts";
import type { Source } from "../../../formats/bytes/source.ts";
import type { GridPosition } from "../../../geo/crs/crs.ts";
import type { Recipe } from "../../../recipe/schema.ts";
import type { Coordinates } from "../../../table/locate/location.ts";
import { gridColumns, gridPositions, isGeometry } from "../../../table/locate/projected.ts";
import { openTable } from "../../../table/openTable.ts";
import type { ReadTask } from "../../../table/readHost.ts";

/** Some rows' coordinates as they are written, to try systems on. */
export interface GridSample {
  /** Null for a file's own geometry, whose columns are not the user's to choose or swap. */
  columns: Coordinates | null;
  positions: GridPosition[];
}

const MOST_POSITIONS = 600;

export async function sampleGrid(
  sources: Source[],
  { format, location }: Recipe,
  { host, signal }: ReadTask,
): Promise<GridSample> {
  // The system that a file states may be the very one that was refused.
  const table = await openTable(sources, { ...format, crs: "EPSG:4326" }, host, signal, {
    byHead: true,
  });
  const { geometry, sample, layout } = table;
  const found =
    location ??
    (geometry && ({ kind: "pair", ...geometry } as const)) ??
    gridColumns(sample) ??
    layout.locations[0];
  const all = found && found.kind !== "place" ? gridPositions(table, found) : [];
  if (all.length === 0 || found.kind === "place") {
    throw new InputError(
      "no-coordinates",
      "These columns hold no pairs of numbers. Choose those of the easting and the northing first.",
    );
  }
  return {
    columns: isGeometry(table, found) ? null : found,
    positions: Array.from(
      sampleIndexes(all.length, MOST_POSITIONS, seededRandom(0)),
      (i) => all[i],
    ),
  };
}
