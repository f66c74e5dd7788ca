// The way in to coordinate systems. Data in plain WGS 84 loads none of their code, nor the catalogue.
import type { Host } from "../../base/host.ts";
import type { Crs, Projection } from "./crs.ts";

const PLAIN_CODE =
  /^(?:(?:.*[:/])?CRS:?84h?|WGS[ _-]?(?:19)?84|(?:.*EPSG[:/][\d.:/]*?)?\b(?:4326|4979))$/i;
const PLAIN_WKT = /^GEO(?:GCS|[GD]CRS)\["(?:GCS_)?WGS[ _]?(?:19)?84[^"]*"(?!.*(?:grad|DERIVING))/is;
const PLAIN_JSON =
  /^(?!.*"(?:Projected|Bound|Derived\w*)CRS")\{.*"id": ?\{"authority": ?"(?:EPSG|OGC)", ?"code": ?"?(?:4326|CRS84)"?\}\}$/s;

export const loadProjection = async (crs: Crs): Promise<Projection> =>
  (await import("./projection.ts")).projectionOf(crs);

/** Null for a system whose degrees need no change. */
export async function loadCrs(text: string, subject: string, host: Host): Promise<Crs | null> {
  if ([PLAIN_CODE, PLAIN_WKT, PLAIN_JSON].some((plain) => plain.test(text.trim()))) return null;
  const crs = await (await import("./resolveCrs.ts")).resolveCrs(text, subject, host);
  const isShifted = crs.caveat !== null || crs.shifts.some(({ helmert }) => helmert.some(Boolean));
  if (crs.isProjected || isShifted) return crs;
  // It may still count from another meridian, or in another unit.
  const moved = (await loadProjection(crs)).toDegrees(10, 10);
  return moved.some((degrees) => Math.abs(degrees - 10) > 1e-9) ? crs : null;
}
