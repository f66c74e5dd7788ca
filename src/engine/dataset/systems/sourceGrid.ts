import type { GridPosition } from "../../../geo/crs/crs.ts";
import { sharedSystem } from "../../../table/locate/projected.ts";
import type { Dataset } from "../dataset.ts";

interface Sided {
  sides: { clusters: { position: number[] | null; grid: GridPosition | null }[] }[];
}

/** Gives each centroid its x and y in the files' projected system, if they share one. */
export function addSourceGrid(
  { table, recipe, features }: Pick<Dataset, "table" | "recipe" | "features">,
  { sides }: Sided,
): void {
  const system = features ? null : sharedSystem(table, recipe.location);
  if (!system?.crs.isProjected) return;
  for (const cluster of sides.flatMap(({ clusters }) => clusters)) {
    const { position } = cluster;
    const grid = position && system.projection.fromDegrees(position[0], position[1]);
    cluster.grid = grid?.every(Number.isFinite) ? grid : null;
  }
}
