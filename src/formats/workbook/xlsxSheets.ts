// Streams the XML of an xlsx file, which takes a fraction of a spreadsheet library's time and memory.
import { checkHeldCells } from "../../base/limits.ts";
import type { YieldIfDue } from "../../base/yielding.ts";
import { damaged } from "../bytes/damage.ts";
import { utf16Of } from "../bytes/encoding.ts";
import { ValueList } from "../stored/valueList.ts";
import type { Value } from "../stored/values.ts";
import { elementsOf } from "../xml/elements.ts";
import { attribute, child, type Element } from "../xml/elementTree.ts";
import { eachElement } from "../xml/repeats.ts";
import type { ZipEntry } from "../zip/zipEntries.ts";
import { numberReader, type Sheet, SheetRows } from "./sheet.ts";

export const WHAT = "an Excel workbook";
const MOST_COLUMNS = 16_384;

/** The built-in number formats are known by their ids alone. */
function builtInFormat(id: number): string {
  if (id === 22) return "y h";
  if (id === 46) return "[h]";
  if ([18, 19, 20, 21, 32, 33, 45, 47].includes(id)) return "h";
  return (id >= 14 && id <= 17) || (id >= 27 && id <= 36) || (id >= 50 && id <= 58) ? "y" : "";
}

const unescapedControls = (text: string) =>
  text.includes("_x")
    ? text.replace(/_x([\da-f]{4})_/gi, (_, code) => String.fromCharCode(parseInt(code, 16)))
    : text;

/** A text's runs, without the reading aids that Japanese has. */
const textOf = ({ children }: Element): string =>
  children
    .map((one) =>
      one.name === "t" ? unescapedControls(one.text) : one.name === "r" ? textOf(one) : "",
    )
    .join("");

/** From 0, for a reference such as "AB12". */
function columnOf(reference: string): number {
  let column = 0;
  for (let i = 0; reference.charCodeAt(i) >= 65; i++)
    column = 26 * column + (reference.charCodeAt(i) & 31);
  return column - 1;
}

export async function xlsxSheets(
  file: string,
  entries: ZipEntry[],
  yieldIfDue: YieldIfDue,
): Promise<Sheet[]> {
  const entryAt = (path: string) =>
    entries.find((one) => one.path.toLowerCase() === path.toLowerCase());
  async function* stream(path: string, ...names: string[]) {
    const entry = entryAt(path);
    if (!entry) throw damaged(file, WHAT);
    const part = await entry.open(file);
    const encoding = utf16Of(await part.read(0, 512)) ?? "utf-8";
    const format = {
      what: WHAT,
      isWanted: ({ name }: Element) => names.includes(name),
      records: names.filter((name) => name === "row" || name === "si"),
    };
    for await (const found of elementsOf(part, { encoding }, format, yieldIfDue))
      yield eachElement(found);
  }
  async function all(path: string | undefined, ...names: string[]) {
    const items: Element[] = [];
    for await (const some of path ? stream(path, ...names) : []) items.push(...some);
    return items;
  }

  const relations = (await all("xl/_rels/workbook.xml.rels", "Relationship")).map((one) => ({
    id: attribute(one, "Id"),
    type: attribute(one, "Type").replace(/.*\//, ""),
    path: `xl/${attribute(one, "Target")}`.replace(/^xl\/(\/|\.\.\/)/, ""),
  }));
  const pathOf = (wanted: string) =>
    relations.find(({ type, path }) => type === wanted && entryAt(path))?.path;
  const book = await all("xl/workbook.xml", "workbookPr", "sheet");
  const is1904 = book.some((one) => /^(1|true)$/.test(attribute(one, "date1904")));
  const [strings, stringPath] = [new ValueList(), pathOf("sharedStrings")];
  for await (const some of stringPath ? stream(stringPath, "si") : []) {
    for (const element of some) strings.push(textOf(element));
    checkHeldCells(file, strings.length);
  }
  const styles = await all(pathOf("styles"), "numFmts", "cellXfs");
  const [own, used] = ["numFmts", "cellXfs"].map(
    (name) => styles.find((one) => one.name === name)?.children ?? [],
  );
  const formats = new Map(
    own.map((one) => [attribute(one, "numFmtId"), attribute(one, "formatCode")]),
  );
  const readers = used
    .map((style) => attribute(style, "numFmtId"))
    .map((id) => numberReader(formats.get(id) ?? builtInFormat(+id), is1904));

  function valueOf(cell: Element): Value {
    const { t: type, s: style } = cell.attributes;
    const inline = child(cell, "is");
    if (inline) return textOf(inline);
    const text = child(cell, "v")?.text ?? "";
    if (text === "") return null;
    if (type === "s") return strings.at(+text);
    if (type === "b") return String(text !== "0");
    const number = type && type !== "n" ? NaN : Number(text);
    if (Number.isNaN(number)) return unescapedControls(text);
    // Programs write ids with more digits than Excel keeps.
    if (Math.abs(number) > Number.MAX_SAFE_INTEGER && /^-?\d+$/.test(text)) return text;
    return readers[+(style ?? 0)]?.(number) ?? number;
  }

  async function read(path: string, leastRows: number): Promise<SheetRows> {
    const sheet = new SheetRows();
    let line = 0;
    for await (const some of stream(path, "row", "mergeCell")) {
      for (const row of some) {
        if (row.name === "mergeCell") {
          const [from, to = from] = attribute(row, "ref").split(":");
          const [first, last] = [from, to].map((cell) => Number(cell.replace(/\D+/, "")));
          sheet.merges.push({ column: columnOf(from), first, last });
          continue;
        }
        line = Number(row.attributes.r) || line + 1;
        const values: Value[] = [];
        let column = -1;
        for (const cell of row.children) {
          column = cell.attributes.r ? columnOf(cell.attributes.r) : column + 1;
          const value = valueOf(cell);
          if (value === null && cell.attributes.t !== "str" && child(cell, "f"))
            sheet.uncalculated++;
          if (value !== null && column < MOST_COLUMNS) values[column] = value;
        }
        sheet.add(values, line, /^(1|true)$/.test(row.attributes.hidden));
        checkHeldCells(file, sheet.cells.length);
      }
      if (sheet.lines.length >= leastRows) break;
    }
    return sheet;
  }

  return book.flatMap((element) => {
    const id = Object.entries(element.attributes).find(([name]) => name.endsWith(":id"))?.[1];
    const relation = relations.find((one) => one.id === id && one.type === "worksheet");
    if (!relation) return [];
    const isHidden = /hidden/i.test(attribute(element, "state"));
    return {
      name: attribute(element, "name"),
      isHidden,
      read: (leastRows) => read(relation.path, leastRows),
    };
  });
}
