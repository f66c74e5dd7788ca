import type { Host } from "../../base/host.ts";
import { loadNames } from "./names/loadNames.ts";

const CODES = 100_000;
/** A spreadsheet drops leading zeros, and a column of floats adds ".0". */
const ZIP = /^(?:(\d{3,5})(?:[- ]\d{4}|-)?|(\d{3,5})\d{4})(?:\.0+)?$/;

/** The five-digit code of a ZIP or ZIP+4, as a number, or -1. */
export function parseZip(text: string): number {
  const match = ZIP.exec(text.trim());
  return match ? Number(match[1] ?? match[2]) : -1;
}

/** Latitude at twice the code and longitude after it. NaN where there is no such code. */
export async function loadZipCodes(host: Host): Promise<Float64Array> {
  const codes = await loadNames(host, "zip");
  const places = new Float64Array(2 * CODES).fill(NaN);
  for (const code of codes.keysFrom(""))
    for (const { lat, lon } of codes.find(code)) places.set([lat, lon], 2 * Number(code));
  return places;
}
