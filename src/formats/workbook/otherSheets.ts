// The older and rarer kinds of workbook: xls, xlsb, OpenDocument and Excel's XML of 2003.
import { type CellObject, read, set_cptable } from "@e965/xlsx";
import * as codePages from "@e965/xlsx/dist/cpexcel.full.mjs";
import { InputError } from "../../base/inputError.ts";
import { asDamage, encrypted } from "../bytes/damage.ts";
import type { Value } from "../stored/values.ts";
import { numberReader, type Sheet, SheetRows } from "./sheet.ts";

const WHAT = "an Excel workbook";
const MOST_ROWS = 2 ** 20;

set_cptable(codePages);

function parse(file: string, bytes: Uint8Array) {
  try {
    return read(bytes, {
      dense: true,
      cellNF: true,
      // Without this, it does not say which rows are hidden.
      cellStyles: true,
      cellText: false,
      cellHTML: false,
      cellFormula: false,
    });
  } catch (error) {
    const { message = "" } = error as Error;
    if (/password|encrypt/i.test(message)) throw encrypted(file, WHAT);
    if (!/cannot find workbook|could not find workbook|unsupported zip/i.test(message))
      throw asDamage(error, file, WHAT);
    throw new InputError(
      "unsupported-format",
      `${file} is an Office file, but no Excel workbook, or one that is damaged. Save its table as xlsx or CSV.`,
    );
  }
}

/**
 * GDAL writes a number or a date as a tag that closes itself, which the library takes for a blank.
 * Gives the content as a flat document with such tags closed apart, or null if it has none.
 */
function mendedOpenDocument(xml: string): Uint8Array | null {
  const mended = xml.replace(/<table:table-cell\s[^<>]*\/>/g, (tag) =>
    tag.includes("office:value-type") ? `${tag.slice(0, -2)}></table:table-cell>` : tag,
  );
  if (mended === xml) return null;
  return new TextEncoder().encode(mended.replace(/(?<=<\/?office:document)-content/g, ""));
}

/** The library passes over which rows of an OpenDocument are hidden. Gives them for each sheet, from 0. */
function hiddenRows(xml: string): Set<number>[] {
  const sheets: Set<number>[] = [];
  let row = 0;
  for (const [tag, isRow] of xml.matchAll(/<table:table(-row)?(?:\s[^<>]*)?>/g)) {
    if (!isRow) sheets.push(new Set());
    const end = isRow ? row + Number(/rows-repeated="(\d+)"/.exec(tag)?.[1] ?? 1) : 0;
    if (/visibility="(collapse|filter)"/.test(tag))
      while (row < Math.min(end, MOST_ROWS)) sheets.at(-1)?.add(row++);
    row = end;
  }
  return sheets;
}

/** `content` is the XML of an OpenDocument. */
export function otherSheets(file: string, bytes: Uint8Array, content?: Uint8Array): Sheet[] {
  const xml = new TextDecoder().decode(content);
  const hidden = hiddenRows(xml);
  const { SheetNames, Sheets, Workbook } = parse(file, mendedOpenDocument(xml) ?? bytes);
  const readers = new Map<string, (value: number) => Value>();
  function valueOf({ t: type, v: value, z: format = "" }: CellObject): Value {
    if (type === "e" || type === "z" || value === undefined) return null;
    if (typeof value !== "number") return String(value);
    const key = String(format);
    if (!readers.has(key))
      readers.set(key, numberReader(key, Workbook?.WBProps?.date1904 ?? false));
    return readers.get(key)?.(value) ?? value;
  }

  return SheetNames.map((name, i) => ({
    name,
    isHidden: Boolean(Workbook?.Sheets?.[i]?.Hidden),
    async read(leastRows) {
      const sheet = new SheetRows();
      const {
        "!data": data = [],
        "!rows": styles = [],
        "!merges": merges = [],
      } = Sheets[name] ?? {};
      (data as CellObject[][]).some((cells, row) => {
        sheet.add(cells.map(valueOf), row + 1, Boolean(styles[row]?.hidden || hidden[i]?.has(row)));
        return sheet.lines.length >= leastRows;
      });
      for (const { s: from, e: to } of merges)
        sheet.merges.push({ column: from.c, first: from.r + 1, last: to.r + 1 });
      return sheet;
    },
  }));
}
