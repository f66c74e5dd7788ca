import { countBreaks } from "../bytes/lines.ts";
import type { WantedCell } from "../cellBatch.ts";
import type { RowScan } from "../scan/kernelCells.ts";
import { LONGEST_LINE } from "../scan/kernelLayout.ts";
import type { ScanKernel } from "../scan/scanKernel.ts";
import type { Json } from "../dialect.ts";
import { Templates } from "../scan/templates.ts";
import type { JsonCursor } from "./jsonCursor.ts";
import { jsonTemplate } from "./jsonTemplate.ts";
import { cellText, parseJson } from "./jsonValues.ts";

/** The kernel hands over a value as it is written. */
function textOf(token: string): string {
  if (token[0] === '"' && !token.includes("\\")) return token.slice(1, -1);
  return token && cellText((parseJson(`[${token}]`) as unknown[])[0]);
}

/** Whether each record stands alone, and is one row as a rule. */
export const fitsTemplates = ({ kind, inner, hasBareShapes, lists, keys }: Json): boolean =>
  kind !== "json-members" && !inner && !hasBareShapes && !(lists && keys.includes(lists.column));

/** Has the kernel read the records that are like those which the cursor has read. */
export function jsonScan(
  kernel: ScanKernel,
  cursor: JsonCursor,
  { kind, keys }: Json,
  wanted: WantedCell[],
): RowScan {
  const templates = new Templates(kernel);
  const names = wanted.map(({ index }) => keys[index]);
  // The first record of each list is the cursor's, as it may bring a new column.
  let knownList = -1;
  kernel.calls.setJson(kind !== "json-lines", wanted.length);

  return {
    cells: wanted.map(({ index }, i) => (index < 0 ? -1 : 2 * i)),
    isReady: () => cursor.listNumber === knownList && cursor.rowsLeft === 0,
    texts: (tokens) => tokens.map(textOf),
    learn(matches) {
      knownList = cursor.listNumber;
      templates.countMatches(matches);
      const { window, start, end, decode, file } = cursor;
      if (end - start >= LONGEST_LINE || !templates.isWorthTrying()) return;
      const found = jsonTemplate(window.bytes.subarray(start, end), names, decode, file);
      if (found)
        templates.add(found.segments, [countBreaks(window.bytes, start, end), ...found.holes]);
    },
  };
}
