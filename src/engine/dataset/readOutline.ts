import { InputError } from "../../base/inputError.ts";
import { count } from "../../base/wording.ts";
import { createYieldIfDue } from "../../base/yielding.ts";
import type { Source } from "../../formats/bytes/source.ts";
import type { Position } from "../../formats/shapes/geometry.ts";
import { type Outline, outlineOf } from "../../geo/outline.ts";
import { openTable } from "../../table/openTable.ts";
import type { ReadTask } from "../../table/readHost.ts";

/** The page draws every corner on each move of the map. */
const MAX_CORNERS = 2_500_000;

/** The lines and rings of files in any format that has them, in WGS 84. */
export async function readOutline(sources: Source[], { host, signal }: ReadTask): Promise<Outline> {
  const { files } = await openTable(sources, {}, host, signal, { byHead: true });
  const paths: Position[][] = [];
  let corners = 0;
  for (const { geometry, system } of files) {
    const inDegrees = ([x, y]: Position) => system?.projection.toDegrees(x, y).reverse() ?? [x, y];
    for await (const { lines, polygons } of geometry?.all(createYieldIfDue(host, signal)) ?? []) {
      for (const path of [...lines, ...polygons.flat()]) {
        paths.push(path.map(inDegrees));
        corners += path.length;
      }
      if (corners > MAX_CORNERS) {
        throw new InputError(
          "limit",
          `It has more than ${count(MAX_CORNERS)} corners, which is the limit for an outline. Simplify it first.`,
        );
      }
    }
  }
  return outlineOf({ type: "MultiLineString", coordinates: paths });
}
