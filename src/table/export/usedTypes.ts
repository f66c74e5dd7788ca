// A column that the run reads as numbers or dates leaves as such, unless that drops a cell, a unit or a zone.
import type { ColumnType } from "../../columns/column.ts";
import * as Form from "../../columns/types/cellForms.ts";
import { DAY_MS } from "../../columns/types/dates.ts";
import { countNumberForms, type Evidence } from "../../columns/types/evidence.ts";
import { readCell } from "../../columns/types/readCell.ts";
import type { FieldType } from "../../formats/writers/pointWriter.ts";
import type { Table } from "../table.ts";
import type { PlannedColumn } from "../typed/columnStore.ts";

function numberType(evidence: Evidence): FieldType {
  const has = (...forms: number[]) => countNumberForms(evidence, ...forms) > 0;
  const hasMore = evidence.units.size > 0 || evidence.trailingSigns.length > 0;
  if (hasMore || has(Form.TOO_LONG)) return "text";
  const isWhole =
    !has(Form.DECIMAL_POINT, Form.DECIMAL_COMMA, Form.EITHER_POINT, Form.EITHER_COMMA) &&
    !(has(Form.WHOLE_AMOUNT, Form.BARE_EXPONENT) && evidence.hasFractions);
  return isWhole ? "int64" : "double";
}

const IN_UTC = /:\d\d(\.\d+)? ?(Z|UTC|GMT|[-+]00(:?00)?)$/i;
/** After the time of day: an offset, or letters other than am and pm. */
const IN_A_ZONE = /\d:\d\d.*?([-+]\d|(?<![a-z])(?![ap]\.?m\b|m\b)[a-z])/i;
const UNDER_A_MILLISECOND = /:\d\d[.,]\d{3}0*[1-9]/;

/** The parser of dates passes over zones and very small parts, so the sample must show them. */
function dateType({ column, readAs, digitDates }: PlannedColumn, { files }: Table): FieldType {
  const kinds = new Set<FieldType>();
  for (const [i, { sampleRows, columnOf }] of files.entries()) {
    const type: ColumnType = readAs[i];
    if (type.kind !== "date" || type.order === "time-of-day") return "text";
    for (const cells of sampleRows) {
      const { text, date } = readCell(cells[columnOf[column]] ?? "", digitDates);
      const span = date?.span(type);
      if (!span) continue;
      if (span.until - span.from > DAY_MS || UNDER_A_MILLISECOND.test(text)) return "text";
      kinds.add(IN_UTC.test(text) ? "utc" : IN_A_ZONE.test(text) ? "text" : "time");
    }
  }
  return kinds.size === 1 ? [...kinds][0] : "text";
}

/** A full scan has confirmed the type of `column`. */
export function usedType(column: PlannedColumn, table: Table): FieldType {
  const { kind, evidence, isSure } = column.typing;
  if (evidence.unreadableCount > 0) return "text";
  if (kind === "number") return numberType(evidence);
  return kind === "date" && isSure ? dateType(column, table) : "text";
}
