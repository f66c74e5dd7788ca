import { InputError } from "../../base/inputError.ts";
import { count } from "../../base/wording.ts";
import { createYieldIfDue } from "../../base/yielding.ts";
import type { Source } from "../../formats/bytes/source.ts";
import type { Geometry, Position } from "../../formats/shapes/geometry.ts";
import { type Outline, outlineOf } from "../../geo/outline.ts";
import { openTable } from "../../table/openTable.ts";
import type { ReadTask } from "../../table/readHost.ts";
import type { Table } from "../../table/table.ts";

/** The page draws every corner on each move of the map. */
const MAX_CORNERS = 2_500_000;

/** The lines and polygons of each record, in WGS 84. */
export async function readShapes(
  { files }: Table,
  { host, signal }: ReadTask,
): Promise<Geometry[]> {
  const shapes: Geometry[] = [];
  let corners = 0;
  for (const { geometry, system } of files) {
    const inDegrees = (path: Position[]) => {
      corners += path.length;
      return system ? path.map(([x, y]) => system.projection.toDegrees(x, y).reverse()) : path;
    };
    for await (const shape of geometry?.all(createYieldIfDue(host, signal)) ?? []) {
      const polygons = shape.polygons.map((rings) => rings.map(inDegrees));
      shapes.push({ ...shape, lines: shape.lines.map(inDegrees), polygons });
      if (corners > MAX_CORNERS) {
        throw new InputError(
          "limit",
          `It has more than ${count(MAX_CORNERS)} corners, which is the limit for shapes. Simplify it first.`,
        );
      }
    }
  }
  return shapes;
}

/** The lines and rings of files in any format that has them. */
export async function readOutline(sources: Source[], task: ReadTask): Promise<Outline> {
  const table = await openTable(sources, {}, task.host, task.signal, { byHead: true });
  const shapes = await readShapes(table, task);
  const paths = shapes.flatMap(({ lines, polygons }) => [...lines, ...polygons.flat()]);
  if (paths.length > 0) return outlineOf(paths);
  throw new InputError(
    "no-usable-points",
    "An outline needs polygons or lines, and this has none.",
  );
}
