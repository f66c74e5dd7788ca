// From what was dropped or named to the files that hold the table.
import { InputError } from "../../base/inputError.ts";
import { looseName } from "../../columns/columnNames.ts";
import type { Source } from "../../formats/bytes/source.ts";
import { firstBytes, isZip } from "../../formats/bytes/unpacked.ts";
import { baseName, isClutter } from "../../formats/folder/clutter.ts";
import { currentVersions } from "../../formats/folder/deltaLog.ts";
import { withoutOwnResults } from "../../formats/folder/ownResults.ts";
import { withoutSidecars } from "../../formats/folder/sidecars.ts";
import type { FormatChoice } from "../../formats/formatChoice.ts";
import { type OpenContext, type OpenFile, RANKS } from "../../formats/format.ts";
import { openFile } from "../../formats/registry.ts";
import { asPart, findPart } from "../../formats/stored/parts.ts";
import { SAMPLE_ROWS } from "../../formats/structure.ts";
import { withOrigins } from "../../formats/withOrigin.ts";

export const LEAST_SAMPLE_ROWS = 30;

type Setting = Omit<OpenContext, "siblings" | "sampleRows">;

/** Files that came together, of which perhaps only some are meant. */
interface Bundle {
  name: string;
  members: Source[];
}

export const hasRows = ({ sample }: OpenFile): boolean =>
  sample.rows.length > 0 && sample.names.length > 0;

const dataIn = (sources: Source[]) =>
  withoutSidecars(sources).filter(({ name }) => !isClutter(name));

/** Whether two files may be pieces of one table. */
function areAlike(a: OpenFile, b: OpenFile): boolean {
  const [fewer, more] = [a, b]
    .map(({ sample }) => sample.names.map(looseName))
    .sort((x, y) => x.length - y.length);
  const fits =
    a.hasNames && b.hasNames
      ? fewer.every((name) => more.includes(name))
      : fewer.length === more.length;
  return a.format === b.format && (fits || (a.hasOpenColumns && a.geometry !== null));
}

/** Points come before a table's coordinates, which may be a copy of them, and those before shapes. */
const rankOf = ({ geometry, sample }: OpenFile, { rank }: Setting) =>
  geometry ? (geometry.hasOnlyShapes ? RANKS.likely : RANKS.points) : rank(sample);

/** Whether a refusal shows a member to be a note, or a KMZ's list of links to its other members. */
const holdsNoData = ({ name }: Source, { code }: InputError) =>
  code === "no-rows" || (code === "unsupported-format" && !/\.(xls.?|parquet|gpkg)$/i.test(name));

/** The stops of any transit feeds (GTFS). Their other tables are far larger, and of shapes or times. */
function transitStops(files: Source[]): Source[] {
  const has = (name: string) => files.some((one) => baseName(one.name) === name);
  const isFeed = ["routes.txt", "trips.txt", "stop_times.txt", "shapes.txt"].some(has);
  return isFeed ? files.filter(({ name }) => baseName(name) === "stops.txt") : [];
}

/** Opens the member that was asked for, or else the likeliest and all that are like it. */
async function openBundle({ name, members }: Bundle, context: OpenContext): Promise<OpenFile[]> {
  const data = dataIn(members);
  const stems = data.map((one) => one.name.replace(/^.*[\\/]|\.shp$/gi, ""));
  const names =
    new Set(stems).size === stems.length
      ? stems
      : data.map((one) => one.name.replace(`${name}/`, ""));
  const nameOf = (file: OpenFile) => names[data.findIndex((one) => one.name === file.source.name)];
  const { layer } = context.choice;
  // The layers of a GeoPackage come before the files beside it.
  const isOfMembers = data.length > 1 && !data.some((one) => /\.gpkg$/i.test(one.name));
  if (layer && (isOfMembers || names.includes(layer))) {
    const member = data[findPart(name, "layer", names, layer)];
    const file = await openFile(member, {
      ...context,
      choice: { ...context.choice, layer: undefined },
    });
    return [{ ...file, part: { kind: "layer", read: [nameOf(file)], names } }];
  }
  const stops = await Promise.all(transitStops(data).map((one) => openFile(one, context)));
  if (stops.length > 0) {
    const unread = names.filter((one) => baseName(one) === "shapes.txt");
    const choice = { holder: name, read: stops.map(nameOf), unread };
    return [asPart(stops[0], "layer", names, choice), ...stops.slice(1)];
  }

  const opened: OpenFile[] = [];
  let refusal: InputError | undefined;
  for (const member of data) {
    try {
      opened.push(await openFile(member, context));
    } catch (error) {
      if (!(error instanceof InputError && holdsNoData(member, error))) throw error;
      refusal ??= error;
    }
  }
  const rated = opened.filter(hasRows).map((file) => ({ file, rank: rankOf(file, context) }));
  const [best] = rated.toSorted(
    (a, b) => b.rank - a.rank || b.file.source.bytes - a.file.source.bytes,
  );
  if (!best && refusal) throw refusal;
  if (!best) return opened;

  const isKept = ({ file, rank }: typeof best) =>
    areAlike(file, best.file) && (rank === best.rank || !file.geometry);
  const [first, ...rest] = rated.filter(isKept).map(({ file }) => file);
  // A note of a few lines is not worth a notice.
  const others = rated.filter(
    (one) => !isKept(one) && (one.rank > 0 || one.file.sample.names.length > 1),
  );
  if (others.length === 0) return [first, ...rest];
  const unread = others
    .filter(({ rank }) => rank > 0 || best.rank === 0)
    .map(({ file }) => nameOf(file));
  const read = [first, ...rest].map(nameOf);
  const offered = [...read, ...others.map(({ file }) => nameOf(file))];
  return [asPart(first, "layer", offered, { holder: name, read, unread }), ...rest];
}

/** Archives are opened, and what tools leave beside the data is passed over. */
async function openMeant(given: Source[], setting: Setting): Promise<OpenFile[]> {
  const sources = await currentVersions(await withoutOwnResults(given), setting.yieldIfDue);
  // A file that is given alone is meant, whatever its name.
  const data = sources.length === 1 && sources[0].bytes > 0 ? sources : dataIn(sources);
  const items: (Source | Bundle)[] = [];
  for (const source of data) {
    const isArchive = isZip(await firstBytes(source, 4));
    const members =
      isArchive &&
      (await (
        await import("../../formats/zip/archive.ts")
      ).archiveMembers(source, setting.yieldIfDue));
    if (members && dataIn(members).length === 0)
      throw new InputError(
        "empty",
        `The archive ${source.name} is empty of data files. Choose another.`,
      );
    items.push(
      members
        ? { name: source.name, members: await currentVersions(members, setting.yieldIfDue) }
        : source,
    );
  }
  // Shapefiles are published by the folder, with layers of all kinds side by side. So are transit feeds.
  const isFolderOfLayers =
    data.length > 1 &&
    !items.some((one) => "members" in one) &&
    (data.some(({ name }) => /\.shp$/i.test(name)) || transitStops(data).length > 0);
  if (isFolderOfLayers) items.splice(0, Infinity, { name: "the selection", members: sources });

  const count = items.reduce(
    (sum, one) => sum + ("members" in one ? dataIn(one.members).length : 1),
    0,
  );
  const sampleRows = Math.max(LEAST_SAMPLE_ROWS, Math.floor(SAMPLE_ROWS / count));
  const opened: OpenFile[] = [];
  for (const item of items) {
    if ("members" in item)
      opened.push(...(await openBundle(item, { ...setting, sampleRows, siblings: item.members })));
    else opened.push(await openFile(item, { ...setting, sampleRows, siblings: sources }));
  }
  return opened;
}

/** Opens each of several chosen sheets or layers alone, and gives them a column for their origin. */
export async function openFiles(
  sources: Source[],
  choice: FormatChoice,
  setting: Omit<Setting, "choice">,
): Promise<OpenFile[]> {
  const kind = (["sheet", "layer"] as const).find((one) => Array.isArray(choice[one]));
  if (!kind) return openMeant(sources, { ...setting, choice: choice as Setting["choice"] });

  const found = new Map<string, { file: OpenFile; origin: string }>();
  for (const wanted of choice[kind] ?? []) {
    for (const file of await openFiles(sources, { ...choice, [kind]: wanted }, setting)) {
      const { part, source } = file;
      const origin = part?.kind === kind ? (part.read[0] ?? wanted) : part ? wanted : "";
      found.set(`${source.name}/${origin}`, { file, origin });
    }
  }
  const files = [...found.values()].map(({ file }) => file);
  const origins = [...found.values()].map(({ origin }) => origin);
  const read = [...new Set(origins)].filter(Boolean);
  if (read.length < 2) return files;
  return withOrigins(files, kind, origins).map((file) =>
    file.part?.kind === kind ? { ...file, part: { ...file.part, read } } : file,
  );
}
