import { isText } from "../../columns/column.ts";
import * as Form from "../../columns/types/cellForms.ts";
import { USUAL_FIRST_YEAR } from "../../columns/types/dates.ts";
import { countDateForms, countNumberForms, type Evidence } from "../../columns/types/evidence.ts";
import { shownOrder } from "../../columns/types/inferDateType.ts";
import { inferNumberType } from "../../columns/types/inferNumberType.ts";
import type { ReadTask } from "../readHost.ts";
import type { ColumnRequest, ColumnStore, PlannedColumn } from "../typed/columnStore.ts";

const ORDERED = [Form.EITHER_ORDER, Form.MONTH_FIRST, Form.DAY_FIRST, Form.SHORT_YEAR_FIRST];

/** Whether the column has any cell whose value depends on the other cells. */
function hasOpenCells({ readAs: [type], typing: { evidence } }: PlannedColumn): boolean {
  if (isText(type)) return false;
  if (type.kind === "date")
    return countDateForms(evidence, ...ORDERED) > 0 || evidence.shortYears.size > 0;
  return (
    type.openEnded === true || countNumberForms(evidence, Form.EITHER_POINT, Form.EITHER_COMMA) > 0
  );
}

/** Whether cells with this evidence, alone in one file, would be read as they were here. */
function readsBack({ readAs }: PlannedColumn, kept: Evidence, hasCommaColumns: boolean): boolean {
  return readAs.every((type) => {
    if (type.kind === "date") {
      const isInOrder =
        countDateForms(kept, ...ORDERED) === 0 || shownOrder(kept, "time") === type.order;
      return isInOrder && (type.firstYear ?? USUAL_FIRST_YEAR) === USUAL_FIRST_YEAR;
    }
    if (type.kind !== "number" || type.openEnded) return false;
    if (countNumberForms(kept, Form.EITHER_POINT, Form.EITHER_COMMA) === 0) return true;
    // The export's own columns have points, which may or may not outvote the others.
    return (hasCommaColumns ? ([".", ","] as const) : (["."] as const)).every(
      (mark) =>
        inferNumberType(kept, kept, { mark, isSure: true }, {}).type.decimalMark ===
        type.decimalMark,
    );
  });
}

/**
 * The used columns that an export could not give back as they are written: the rows that showed
 * what "1.234" or "01/02/2024" means were left out, or the files wrote them in different ways.
 */
export async function columnsToRespell(
  store: ColumnStore,
  used: ColumnRequest[],
  keptRows: Uint32Array[],
  task: ReadTask,
): Promise<PlannedColumn[]> {
  const settled = await store.resolveTypes(used, task);
  const open = await store.read(
    used.filter((_, i) => hasOpenCells(settled[i])),
    task,
  );
  const hasCommaColumns = store.table.files.some(({ markHint }) => markHint.mark === ",");
  const respelled = open.filter((column) => {
    const { forms } = column.cells;
    const kept = { ...column.typing.evidence, forms: new Float64Array(256) };
    for (const rows of keptRows) for (let i = 0; i < rows.length; i++) kept.forms[forms[rows[i]]]++;
    return !readsBack(column, kept, hasCommaColumns);
  });
  return [...new Map(respelled.map((one) => [one.column, one])).values()];
}
