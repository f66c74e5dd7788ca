import { InputError } from "../../base/inputError.ts";
import { siblingOf } from "../folder/sidecars.ts";
import type { Source } from "../bytes/source.ts";
import { seekable, wholeBytes } from "../bytes/unpacked.ts";
import { type Format, type OpenContext, RANKS } from "../format.ts";
import { heldFile, readHeld, type ValueAt } from "../stored/heldFile.ts";
import { type Dbf, readDbf } from "./dbf.ts";

const MAX_NOTE_BYTES = 2 ** 20;

export const lacksPart = (file: string, ending: string, holds: string) =>
  new InputError(
    "missing-part",
    `${file} is part of a shapefile, whose .${ending} file with its ${holds} is missing. Open all of its parts together, or a zip archive of them.`,
  );

/** What a shapefile's .prj or .cpg file says, if it has one. */
export async function partText(
  source: Source,
  ending: string,
  { siblings, yieldIfDue }: OpenContext,
) {
  const part = siblingOf(source, ending, siblings);
  return (
    (part &&
      new TextDecoder()
        .decode(await wholeBytes(part, yieldIfDue, MAX_NOTE_BYTES))
        .replaceAll("\0", "")
        .trim()) ||
    null
  );
}

export async function openDbf(source: Source, context: OpenContext): Promise<Dbf> {
  const codePage = await partText(source, "cpg", context);
  return readDbf(await seekable(source, context.yieldIfDue), codePage, context);
}

/** A dBase file without a .shp file will do if it has coordinates of its own. */
export const format: Format = {
  async open(source, context) {
    const dbf = await openDbf(source, context);
    const kept = new Uint32Array(dbf.recordCount)
      .map((_, record) => record)
      .filter((record) => !dbf.isDeleted(record));
    const ofKept =
      (valueAt: ValueAt): ValueAt =>
      (row, column) =>
        valueAt(kept[row], column);
    const { fetch } = dbf;
    const table = {
      ...dbf,
      recordCount: kept.length,
      valueAt: ofKept(dbf.valueAt),
      fetch:
        fetch && ((first: number, last: number) => fetch(kept[first], kept[last]).then(ofKept)),
      lineOf: (row: number) => kept[row] + 1,
    };
    const file = await heldFile(source, ["dbf", "dBase"], table, context);
    if (siblingOf(source, "shx", context.siblings) || context.rank(file.sample) < RANKS.likely)
      throw lacksPart(source.name, "shp", "geometry");
    return file;
  },
  read: readHeld,
};
