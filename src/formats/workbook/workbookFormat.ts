import { InputError } from "../../base/inputError.ts";
import { MAX_OTHER_WORKBOOK_BYTES, tooLargeToHold } from "../../base/limits.ts";
import { count, plural } from "../../base/wording.ts";
import { pairsByName } from "../../columns/namedPairs.ts";
import { filledCells } from "../../columns/rowSample.ts";
import { damaged } from "../bytes/damage.ts";
import type { Source } from "../bytes/source.ts";
import { isZip, seekable, wholeBytes } from "../bytes/unpacked.ts";
import type { Format, OpenContext, OpenFile } from "../format.ts";
import type { FormatNotice } from "../formatChoice.ts";
import { heldFile, readHeld } from "../stored/heldFile.ts";
import { asPart, findPart } from "../stored/parts.ts";
import { zipEntries } from "../zip/zipEntries.ts";
import type { Sheet } from "./sheet.ts";
import { HEAD_ROWS, sheetTable } from "./sheetTable.ts";
import { WHAT, xlsxSheets } from "./xlsxSheets.ts";

async function sheetsOf(packed: Source, { yieldIfDue }: OpenContext): Promise<Sheet[]> {
  const source = await seekable(packed, yieldIfDue);
  const entries = isZip(await source.read(0, 4)) ? await zipEntries(source, yieldIfDue) : [];
  if (entries.some(({ path }) => /^xl\/workbook\.xml$/i.test(path)))
    return xlsxSheets(source.name, entries, yieldIfDue);
  if (entries.reduce((sum, { unzippedBytes }) => sum + unzippedBytes, 0) > MAX_OTHER_WORKBOOK_BYTES)
    throw tooLargeToHold(source.name, MAX_OTHER_WORKBOOK_BYTES);
  const { otherSheets } = await import("./otherSheets.ts");
  const bytesOf = (part: Source) => wholeBytes(part, yieldIfDue, MAX_OTHER_WORKBOOK_BYTES);
  const content = await entries.find(({ path }) => path === "content.xml")?.open(source.name);
  return otherSheets(source.name, await bytesOf(source), content && (await bytesOf(content)));
}

async function openSheet(
  source: Source,
  sheet: Sheet,
  rows: number,
  context: OpenContext,
): Promise<OpenFile> {
  const { headerLine, skipHidden } = context.choice;
  const found = await sheet.read(rows + (headerLine ?? 0));
  const table = sheetTable(found, context.choice);
  const file = await heldFile(source, ["workbook", "workbook"], table, context);
  const notices: FormatNotice[] = [];
  if (found.uncalculated > 0 && rows === Infinity) {
    const notice = `${source.name} has ${plural(found.uncalculated, "formula")} without a saved value. Open it in a spreadsheet program, and save it again.`;
    const pairs = pairsByName(file.sample.names);
    const isEmpty = (column: number) => filledCells(file.sample, column).length === 0;
    if (pairs.length > 0 && pairs.every(({ lat, lon }) => isEmpty(lat) || isEmpty(lon)))
      throw new InputError("no-usable-points", notice);
    notices.push({ text: notice });
  }
  const { headerLine: line, hiddenRows, recordCount } = table;
  if (hiddenRows > 0) {
    const rows = `"${sheet.name}" of ${source.name} hides ${plural(hiddenRows, "row")}`;
    const fix = { label: "Leave out the hidden rows", change: { format: { skipHidden: true } } };
    notices.push(
      skipHidden
        ? { text: `The sheet ${rows}. Hidden rows are left out.` }
        : {
            text: `The sheet ${rows} of ${count(recordCount)}, as a filter does. Hidden rows are read too.`,
            fix,
          },
    );
  }
  return {
    ...file,
    headerLine: line,
    hasNames: line > 0,
    isBlank: found.lines.length === 0,
    notices,
  };
}

/** The first of the sheets that most surely hold locations, or else the fullest, and the others that hold some. */
async function chooseSheet(
  source: Source,
  sheets: Sheet[],
  context: OpenContext,
): Promise<[Sheet, Sheet[]]> {
  if (sheets.length === 1) return [sheets[0], []];
  const rated = [];
  for (const sheet of sheets) {
    const { sample } = await openSheet(source, sheet, HEAD_ROWS, context);
    const rank = context.rank(sample);
    const size = rank > 0 ? 0 : Math.min(sample.rows.length, HEAD_ROWS) * sample.names.length;
    rated.push({ sheet, rank, size });
  }
  const [best, ...rest] = rated.sort(
    (a, b) => b.rank - a.rank || +a.sheet.isHidden - +b.sheet.isHidden || b.size - a.size,
  );
  return [
    best.sheet,
    rest.filter(({ rank }) => rank > 0 || best.rank === 0).map(({ sheet }) => sheet),
  ];
}

export const format: Format = {
  async open(source, context) {
    const sheets = await sheetsOf(source, context);
    if (sheets.length === 0) throw damaged(source.name, WHAT);
    const names = sheets.map(({ name }) => name);
    const wanted = context.choice.sheet;
    const [sheet, others] = wanted
      ? [sheets[findPart(source.name, "sheet", names, wanted)], []]
      : await chooseSheet(source, sheets, context);
    const file = await openSheet(source, sheet, Infinity, context);
    const unread = others.map(({ name }) => name);
    return asPart(file, "sheet", names, { holder: source.name, read: [sheet.name], unread });
  },
  read: readHeld,
};
