// GeoJSON's geometries, and the coordinate system that older GeoJSON and Esri's JSON may state.
import type { YieldIfDue } from "../../base/yielding.ts";
import { byteString } from "../bytes/ascii.ts";
import { isSeekable } from "../bytes/content.ts";
import type { Head } from "../bytes/head.ts";
import type { Source } from "../bytes/source.ts";
import { type GeometryColumns, wholeSpan } from "../format.ts";
import { recordBatches } from "../recordBatches.ts";
import type { Structure } from "../structure.ts";
import type { JsonCursor } from "./jsonCursor.ts";
import { isFeature } from "./jsonValues.ts";
import { shapeOf } from "./shapes.ts";

/** The system stands among the first members or the last. */
const EDGE_BYTES = 2 ** 12;
const STATED_CRS =
  /"crs"\s*:\s*\{[^{}]*\{[^{}]*"(?:name|code)"\s*:\s*"?([^"}\s,]+)|"spatialReference"\s*:\s*\{[^{}]*"wkid"\s*:\s*(\d+)/;

async function statedCrs(
  source: Source,
  { window, packing }: Head,
  dataStart: number,
): Promise<string | null> {
  const head = window.bytes.subarray(0, window.length);
  const tail = window.ended
    ? head.subarray(-EDGE_BYTES)
    : isSeekable(source, packing)
      ? await source.read(source.bytes - EDGE_BYTES, EDGE_BYTES)
      : new Uint8Array();
  const [, name, number] =
    STATED_CRS.exec(byteString(head.subarray(0, dataStart + EDGE_BYTES)) + byteString(tail)) ?? [];
  return name?.replaceAll("\\/", "/") ?? number ?? null;
}

export async function jsonGeometry(
  source: Source,
  head: Head,
  structure: Structure,
): Promise<GeometryColumns | null> {
  const { format, dialect, dataStart, sample, hasOnlyShapes = false } = structure;
  const names = format === "geojson" ? ["longitude", "latitude"] : ["geometry.x", "geometry.y"];
  const [x, y] = names.map((name) => sample.names.indexOf(name));
  if (x < 0 || y < 0) return null;
  const crs = await statedCrs(source, head, dataStart);
  if (!crs && format !== "geojson") return null;

  const range = { packing: head.packing, dialect, hasComments: false, ...wholeSpan(dataStart) };
  async function* all(yieldIfDue: YieldIfDue) {
    for await (const cursor of recordBatches(source, range, yieldIfDue))
      while (cursor.next()) {
        const record = (cursor as JsonCursor).record();
        yield shapeOf(isFeature(record) && record.geometry);
      }
  }
  return { cells: [x, y], crs: crs ?? "EPSG:4326", hasOnlyShapes, all };
}
