import { InputError } from "../../base/inputError.ts";
import { byteString } from "./ascii.ts";

const UNPACK = "Unpack it and open the files inside. Zip and gzip files can be opened as they are.";
const EXPORT = "Export the table as CSV or Parquet, and open that.";
export const CONVERT = "Save it as a GeoPackage, with QGIS or ogr2ogr, and open that.";
const CHOOSE_TABLE = "Choose a table, such as CSV, Excel or Parquet, or a GIS file of features.";

/* eslint-disable no-control-regex -- File signatures are made of control bytes. */
const SIGNATURES: [pattern: RegExp, what: string, cure: string][] = [
  [/^(ARROW1\0|FEA1\0|Obj\x01|ORC[\0-\x08])/, "an Arrow, Avro or ORC file", EXPORT],
  [/^(\x89HDF|CDF[\x01\x02])/, "a NetCDF or HDF file", EXPORT],
  [/^fgb.fgb/s, "a FlatGeobuf file", CONVERT],
  [/^(!table\s+!version|Version +\d+\s+Charset ")/i, "a MapInfo file", CONVERT],
  [/^version \S+git-lfs\S+\s+oid /, "a Git LFS pointer", "Download the data file itself."],
  [/^(BZh\d1AY|\xfd7zXZ|\x28\xb5\x2f\xfd)/, "compressed with bzip2, xz or Zstandard", UNPACK],
  [/^(7z\xbc\xaf|Rar!\x1a|.{257}ustar[\0 ])/s, "a tar, 7z or RAR archive", UNPACK],
  [/^\x1f\x8b/, "compressed twice", UNPACK],
  [/^(\x89PNG|\xff\xd8\xff|GIF8[79]a|II\*\0|MM\0\*|RIFF.{4}WEBP)/s, "an image", CHOOSE_TABLE],
  [/^%PDF-/, "a PDF document", CHOOSE_TABLE],
  [/^(\xff\xfe\0\0|\0\0\xfe\xff)/, "text in UTF-32", "Save it as UTF-8."],
];
/* eslint-enable no-control-regex */

const MARKUP: typeof SIGNATURES = [
  [/^\s*(<\?xml.*)?<svg[\s>]/s, "an image", CHOOSE_TABLE],
  [
    /^\s*<(!doctype html|html|head|meta|style|body|div|table)[\s>]/i,
    "a web page",
    "Download the data file itself. If this is a site's export for Excel, open it there and save it as xlsx.",
  ],
  [
    /^\s*(<\?xml.*)?<osm[\s>]/s,
    "an OpenStreetMap file in XML",
    'For its roads, convert it with "osmium cat map.osm -o map.osm.pbf", and open that as the extract.',
  ],
  [/^\s*<.*xmlns:gml=/s, "a GML file", CONVERT],
  [/^\s*<\?xml/, "an XML file", EXPORT],
];

function refuse(signatures: typeof SIGNATURES, start: string, file: string): void {
  const [, what, cure] = signatures.find(([pattern]) => pattern.test(start)) ?? [];
  if (!what) return;
  throw new InputError("unsupported-format", `${file} is ${what}, which is not read. ${cure}`);
}

export function refuseKnownFormats(head: Uint8Array, file: string): void {
  refuse(SIGNATURES, byteString(head.subarray(0, 2 ** 16)), file);
}

export const refuseMarkup = (content: Uint8Array, file: string): void =>
  refuse(MARKUP, byteString(content.subarray(0, 2000)).replace(/^\xef\xbb\xbf/, ""), file);

/** Takes content, in which UTF-16 no longer has its zero bytes. */
export function refuseUnlessText(content: Uint8Array, file: string): void {
  const start = content.subarray(0, 2 ** 14);
  refuseMarkup(start, file);
  // Text may be padded with one control byte or separated by another. Binary data has many kinds.
  const controls = start.filter((byte) => byte < 9 || (byte > 13 && byte < 32));
  const binary = new Set(controls).size > 3 && controls.length > 0.02 * start.length;
  if (binary || controls.length > 0.6 * start.length) {
    throw new InputError(
      "unsupported-format",
      `${file} holds binary data of no format that is read. ${CHOOSE_TABLE}`,
    );
  }
}
