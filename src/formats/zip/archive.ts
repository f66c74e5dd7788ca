import { InputError } from "../../base/inputError.ts";
import { MAX_ARCHIVE_BYTES, MAX_ARCHIVE_FILES } from "../../base/limits.ts";
import { count } from "../../base/wording.ts";
import type { YieldIfDue } from "../../base/yielding.ts";
import { CONVERT } from "../bytes/signatures.ts";
import { byName, type Source } from "../bytes/source.ts";
import { firstBytes, isZip, seekable } from "../bytes/unpacked.ts";
import { isClutter, outsideHiddenFolders } from "../folder/clutter.ts";
import { isInDeltaLog } from "../folder/deltaLog.ts";
import { isShapefilePart } from "../folder/sidecars.ts";
import { zipEntries } from "./zipEntries.ts";

/** What a workbook or another Office file holds. Those are zip files too, but no archives. */
const OFFICE_PART = /^(\[Content_Types]\.xml|xl\/workbook\.(xml|bin)|META-INF\/manifest\.xml)$/i;
const DATA =
  /\.(csv|tsv|json|geojson|topojson|jsonl|ndjson|parquet|geoparquet|xls[xmb]?|ods|shp|dbf|gpkg|gpx|km[lz]|zip)(\.gz)?$/i;
/** Tables have these endings too, but so have notes. */
const PERHAPS_DATA = /(\.(txt|dat|tab|psv|log|gz)|(^|\/)[^./]+)$/i;
const MAX_DEPTH = 2;

const pastLimit = (zip: Source, fault: string) =>
  new InputError(
    "limit",
    `${zip.name} ${fault}, which is the limit for an archive. Unpack it, and open the files that you need.`,
  );

/** The files that may be tables, or null for an Office file. Archives inside it are opened too, and count towards the same limits. */
export async function archiveMembers(
  source: Source,
  yieldIfDue: YieldIfDue,
  left = { bytes: MAX_ARCHIVE_BYTES, files: MAX_ARCHIVE_FILES },
  depth = 0,
): Promise<Source[] | null> {
  const entries = await zipEntries(await seekable(source, yieldIfDue), yieldIfDue);
  if (entries.some(({ path }) => OFFICE_PART.test(path))) return null;
  if (depth > MAX_DEPTH) throw pastLimit(source, `lies inside more than ${MAX_DEPTH} archives`);

  const visible = outsideHiddenFolders(entries, ({ path }) => path);
  const meant = visible.filter(({ path }) => !isClutter(path));
  const hasAny = (ending: RegExp) => meant.some(({ path }) => ending.test(path));
  if (depth === 0 && hasAny(/\.gdbtable$/i) && !hasAny(DATA)) {
    throw new InputError(
      "unsupported-format",
      `${source.name} holds an Esri file geodatabase, which is not read. ${CONVERT}`,
    );
  }
  const likely = meant.filter(({ path }) => DATA.test(path) || PERHAPS_DATA.test(path));
  const data = likely.length > 0 ? likely : meant;
  const isNeeded = (path: string) =>
    isShapefilePart(path) || isInDeltaLog(path) || /-(wal|journal)$/.test(path);
  const wanted = [...new Set([...data, ...visible.filter(({ path }) => isNeeded(path))])];
  left.bytes -= wanted.reduce((sum, { unzippedBytes }) => sum + unzippedBytes, 0);
  left.files -= wanted.length;
  if (left.bytes < 0)
    throw pastLimit(source, `inflates to more than ${MAX_ARCHIVE_BYTES / 1e9} GB`);
  if (left.files < 0) throw pastLimit(source, `holds more than ${count(MAX_ARCHIVE_FILES)} files`);

  const members: Source[] = [];
  for (const entry of wanted) {
    const member = await entry.open(`${source.name}/${entry.path}`);
    const inner =
      isZip(await firstBytes(member, 4)) &&
      (await archiveMembers(member, yieldIfDue, left, depth + 1));
    members.push(...(inner || [member]));
    await yieldIfDue();
  }
  return byName(members);
}
