import { readFileSync } from "node:fs";
import { InputError } from "../../base/inputError.ts";
import type { Source } from "../../formats/bytes/source.ts";
import type { FormatChoice } from "../../formats/formatChoice.ts";
import { fewNames } from "../../geo/places/names/testing/fewNames.ts";
import { openTable, withTable } from "../openTable.ts";
import { findLocation } from "../places/findLocation.ts";
import type { PointRequest } from "../points/keptPoints.ts";
import type { SelectOptions } from "../points/scanPoints.ts";
import type { ReadHost } from "../readHost.ts";
import { readPoints } from "../readPoints.ts";
import type { Table } from "../table.ts";
import { memorySource } from "./memorySource.ts";

let catalogue: string | undefined;

/** As the build makes them, but for the few places. */
async function loadAsset(name: string): Promise<Uint8Array> {
  if (name === "sqlite.wasm") return readFileSync("node_modules/sql.js/dist/sql-wasm-browser.wasm");
  if (name !== "crs.json") return fewNames(name);
  catalogue ??= JSON.stringify((await import("../../../scripts/data/crs.ts")).crsCatalogue());
  return new TextEncoder().encode(catalogue);
}

export const testHost: ReadHost = {
  pool: null,
  pause: async () => {},
  loadAsset,
};

export const neverAborted = new AbortController().signal;

export type Input = string | Uint8Array | Source[];

export interface ReadOptions extends Partial<PointRequest> {
  format?: FormatChoice;
  host?: ReadHost;
  limits?: SelectOptions;
}

const sourcesOf = (input: Input) => (Array.isArray(input) ? input : [memorySource(input)]);

export const open = (input: Input, format: FormatChoice = {}) =>
  openTable(sourcesOf(input), format, testHost, neverAborted);

/** Reads as a drop does: by the best location found, unless one is given. */
export const read = (input: Input, { format = {}, ...options }: ReadOptions = {}) =>
  withTable(sourcesOf(input), format, { host: testHost, signal: neverAborted }, (table) =>
    readTable(table, options),
  );

async function readTable(table: Table, { host = testHost, limits, ...asked }: ReadOptions) {
  const { layout } = table;
  const task = { host, signal: neverAborted };
  const { location, notices, noLocation } =
    asked.location === null
      ? { location: null, notices: [], noLocation: null }
      : await findLocation(table, { ...asked, location: asked.location ?? null }, task);
  if (noLocation) throw new InputError(noLocation.code, noLocation.message);
  const request = { keepZeroZero: false, where: [], weight: [], ...asked, location };
  const found = await readPoints(table, request, task, limits);
  return {
    ...found,
    table,
    location,
    layout,
    names: layout.columns.map(({ name }) => name),
    points: Array.from(found.latDeg, (latDeg, i) => [latDeg, found.lonDeg[i]]),
    counts: Object.fromEntries(found.skipped.map(({ reason, count }) => [reason, count])),
    notices: [...layout.notices, ...notices, ...found.notices].map(({ text }) => text),
    fixes: [...notices, ...found.notices].flatMap(({ fix }) => fix ?? []),
  };
}

/** The error that the input is refused with. */
export async function refusal(input: Input, options?: ReadOptions): Promise<InputError> {
  try {
    await read(input, options);
  } catch (error) {
    if (error instanceof InputError) return error;
    throw error;
  }
  throw new Error("The input was read, not refused");
}
