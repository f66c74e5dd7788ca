import { compacted } from "./points/keepRows.ts";
import type { PointRequest, RowReport } from "./points/keptPoints.ts";
import type { SelectOptions } from "./points/scanPoints.ts";
import { selectPoints } from "./points/selectPoints.ts";
import type { ReadTask } from "./readHost.ts";
import type { Table } from "./table.ts";
import { ColumnStore } from "./typed/columnStore.ts";

/** The kept rows, in file order. */
export interface Points extends RowReport {
  /** Empty when the request has no location. */
  latDeg: Float64Array;
  lonDeg: Float64Array;
  weights: Float64Array | null;
  rows: Uint32Array;
}

/** The points of a small table, such as one of sites. */
export async function readPoints(
  table: Table,
  request: PointRequest,
  task: ReadTask,
  options: SelectOptions = {},
): Promise<Points> {
  const { parts, ...report } = await selectPoints(new ColumnStore(table), request, task, options);
  const found = parts
    .map(compacted)
    .flatMap((part) => Array.from(part.rows, (row, i) => ({ part, i, row: part.firstRow + row })))
    .sort((a, b) => a.row - b.row);
  const axis = (a: number) =>
    Float64Array.from(request.location ? found : [], ({ part, i }) => part.axes[a][i]);
  return {
    ...report,
    latDeg: axis(0),
    lonDeg: axis(1),
    weights:
      request.weight.length > 0
        ? Float64Array.from(found, ({ part, i }) => part.weights?.[i] ?? 1)
        : null,
    rows: Uint32Array.from(found, ({ row }) => row),
  };
}
