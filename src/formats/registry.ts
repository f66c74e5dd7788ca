import { byteString } from "./bytes/ascii.ts";
import type { Source } from "./bytes/source.ts";
import { firstBytes } from "./bytes/unpacked.ts";
import type { Format, OpenContext, OpenFile } from "./format.ts";
import { textFormat } from "./text/textFormat.ts";
import { hasOrigin, readWithOrigin } from "./withOrigin.ts";

/** An XML document with one of these roots, whatever comments and declarations stand before it. */
const xmlRoot = (names: string) =>
  new RegExp(String.raw`^\s*(?:<[?!][^]*?)?(?<!<[a-z][^]*)<(\w+:)?(${names})[\s>]`, "i");

/* eslint-disable no-control-regex -- File signatures are made of control bytes. */
/** How each format starts, and its reader. The first that fits is taken. */
const FORMATS: Record<string, [start: RegExp, load: () => Promise<{ format: Format }>]> = {
  parquet: [/^PAR[1E](?![\w ,;\t|])/, () => import("./parquet/parquetFormat.ts")],
  geopackage: [/^SQLite format 3\0/, () => import("./geopackage/geopackageFormat.ts")],
  shapefile: [/^\0\0\x27\x0a/, () => import("./shapefile/shapefileFormat.ts")],
  dbf: [
    /^[\x03\x30\x31\x83\x8b\xf5].[\x01-\x0c][\x01-\x1f].{8}\0\0/s,
    () => import("./shapefile/dbfFormat.ts"),
  ],
  // Any other zip file has been taken apart by now.
  workbook: [
    /^(PK\x03\x04|\xd0\xcf\x11\xe0|\x09[\0\x02\x04\x08].\0|<\?xml.*schemas-microsoft-com:office:spreadsheet)/s,
    () => import("./workbook/workbookFormat.ts"),
  ],
  gpx: [xmlRoot("gpx"), () => import("./xml/gpxFormat.ts")],
  kml: [xmlRoot("kml|Document|Folder|Placemark"), () => import("./xml/kmlFormat.ts")],
  topojson: [
    /^\s*\{(\s*"arcs"\s*:\s*\[\s*[[\]]|(?=.*"type"\s*:\s*"Topology").*"(objects|arcs)"\s*:\s*[[{])/s,
    () => import("./json/topojsonFormat.ts"),
  ],
  text: [/^/, async () => ({ format: textFormat })],
};
/* eslint-enable no-control-regex */

const SNIFFED_BYTES = 2 ** 12;

/** One character for each byte, without a byte-order mark. UTF-16 loses its zeros. */
function sniffable(bytes: Uint8Array): string {
  const start = byteString(bytes);
  return /^(\xff\xfe|\xfe\xff)/.test(start)
    ? start.slice(2).replaceAll("\0", "")
    : start.replace(/^\xef\xbb\xbf/, "");
}

const formatNamed = async (reader: string): Promise<Format> => (await FORMATS[reader][1]()).format;

/** The content decides the format, not the name. */
export async function openFile(source: Source, context: OpenContext): Promise<OpenFile> {
  const start = sniffable(await firstBytes(source, SNIFFED_BYTES));
  const reader = Object.keys(FORMATS).find((name) => FORMATS[name][0].test(start)) ?? "text";
  return (await formatNamed(reader)).open(source, context);
}

export const readCells: Format["read"] = async function* (source, partition, request) {
  if (hasOrigin(partition)) yield* readWithOrigin(readCells, source, partition, request);
  else yield* (await formatNamed(partition.reader)).read(source, partition, request);
};
