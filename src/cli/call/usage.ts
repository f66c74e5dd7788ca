import { type Flag, SECTIONS } from "../../recipe/field.ts";
import { defaultOf, fieldOf, KEYS } from "../../recipe/keys.ts";
import { COMMAND_FLAGS } from "./flags.ts";

const INTRODUCTION = `Centroid Atlas: clusters, sites and hot spots for points on a map.

Usage
  centroid-atlas [--port N]          serve the page on this machine (port 4173)
  centroid-atlas cluster FILE...     print the centroid table; notes go to stderr
  centroid-atlas --help | --version

FILE is CSV, TSV, JSON, GeoJSON, Excel, Parquet, a shapefile, GeoPackage, GPX, KML or KMZ; a zip or
gzip file of those; a folder; or - for stdin. Defaults are in brackets.

Examples
  Seven groups, with each row's cluster in results/points.csv:
    centroid-atlas cluster trips.csv --k 7 --out results
  Where three more depots should go, beside the two that exist:
    centroid-atlas cluster customers.xlsx --method k-medians --k 5 --pin depots.csv --weight orders
  Which warehouses to open, each with its own capacity and cost:
    centroid-atlas cluster shops.csv --method cost --sites warehouses.csv --weight pallets --rate 0.4
  Hot spots of burglary:
    centroid-atlas cluster crimes.parquet --method dbscan --where type=burglary`;

const EXIT_CODES = "Exit codes: 0 success, 1 input that cannot be used, 2 a wrong call.\n";

const INDENT = " ".repeat(24);
const HELP_LINE = /\S.{0,75}(?=\s|$)/g;

function lineOf([name, { value, help }]: [string, Flag]): string {
  const call = `  --${name} ${value}`;
  const lead = call.length < INDENT.length ? call.padEnd(INDENT.length) : `${call}\n${INDENT}`;
  return lead + help.match(HELP_LINE)?.join(`\n${INDENT}`);
}

export const usage = (): string => `${INTRODUCTION}\n\n${flagList()}`;

/** The help for some flags, or for all, and the exit codes. */
export function flagList(only?: string[]): string {
  const flags = KEYS.flatMap((key) => {
    const initial = defaultOf(key);
    const suffix =
      typeof initial === "string" || typeof initial === "number" ? ` (${initial})` : "";
    return Object.entries(fieldOf(key).flags ?? {}).map(([name, flag]): [string, Flag] => [
      name,
      { ...flag, help: flag.help + suffix },
    ]);
  })
    .concat(Object.entries(COMMAND_FLAGS))
    .filter(([name]) => only?.includes(name) ?? true);
  const sections = Object.entries(SECTIONS).map(([id, title]) =>
    [title, ...flags.filter(([, { section }]) => section === id).map(lineOf)].join("\n"),
  );
  return [...sections.filter((text) => text.includes("\n")), EXIT_CODES].join("\n\n");
}
