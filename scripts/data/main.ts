// Turns the data packages into the files of public/data, unless those are up to date.
import { createHash } from "node:crypto";
import { existsSync, mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import path from "node:path";
import { coastFiles } from "./coasts.ts";
import { crsCatalogue } from "./crs.ts";
import { globeFiles } from "./globe.ts";
import { gothenburgCsv, gothenburgExtract } from "./gothenburg.ts";
import { nameFiles } from "./names/nameFiles.ts";
import { outlineFiles } from "./outlines.ts";
import { placesBin } from "./places.ts";
import { regionFiles } from "./regions.ts";
import { earthquakesCsv, penguinsCsv, usAirportsCsv, worldTownsCsv } from "./samples.ts";
import { townLabelFiles } from "./townLabels.ts";

const FOLDER = "public/data";
/** Outside the folder, so that it does not ship. */
const STAMP_FILE = "node_modules/.cache/centroid-atlas-data.json";

const SOURCES = [
  "package-lock.json",
  "src/geo/crs/catalogue.ts",
  "src/geo/crs/projection.ts",
  "src/formats/osm/testing/writeExtract.ts",
  "src/formats/osm/travel.ts",
  "src/geo/places/gazetteerFile.ts",
  "src/geo/places/gazetteerIndex.ts",
  "src/base/hash.ts",
  "src/geo/places/names/countryIndex.ts",
  "src/geo/places/names/nameFile.ts",
  "src/geo/places/names/nameKey.ts",
  "src/ui/views/globe/globeFile.ts",
  "src/geo/basemap/outlineFile.ts",
  "src/geo/basemap/townFile.ts",
  ...readdirSync("scripts/data", { recursive: true, encoding: "utf8" })
    .filter((name) => name.endsWith(".ts"))
    .map((name) => `scripts/data/${name}`),
];

type Content = string | Uint8Array;

function buildFiles(): Record<string, Content> {
  const basemap = [...outlineFiles(), ...coastFiles(), ...globeFiles(), ...townLabelFiles()];
  return {
    ...Object.fromEntries(basemap.map(([file, content]) => [`basemap/${file}`, content])),
    ...Object.fromEntries(nameFiles()),
    ...regionFiles(),
    "places.bin": placesBin(),
    "crs.json": JSON.stringify(crsCatalogue()),
    "sqlite.wasm": readFileSync("node_modules/sql.js/dist/sql-wasm-browser.wasm"),
    "samples/world-towns.csv": worldTownsCsv(),
    "samples/us-airports.csv": usAirportsCsv(),
    "samples/earthquakes.csv": earthquakesCsv(),
    "samples/penguins.csv": penguinsCsv(),
    "samples/gothenburg.csv": gothenburgCsv(),
    "samples/gothenburg.osm.pbf": gothenburgExtract(),
  };
}

function write(file: string, content: Content): void {
  mkdirSync(path.dirname(file), { recursive: true });
  writeFileSync(file, content);
}

/** Changes when a source does, or when a built file goes missing. */
function stamp(): string {
  const hash = createHash("sha256");
  for (const source of SOURCES) hash.update(readFileSync(source));
  const files = existsSync(FOLDER) ? readdirSync(FOLDER, { recursive: true }).sort() : [];
  return JSON.stringify({ sources: hash.digest("hex"), files });
}

if (!existsSync(STAMP_FILE) || readFileSync(STAMP_FILE, "utf8") !== stamp()) {
  console.error(`Building ${FOLDER} from the data packages…`);
  const files = buildFiles();
  rmSync(FOLDER, { recursive: true, force: true });
  for (const [name, content] of Object.entries(files)) write(path.join(FOLDER, name), content);
  write(STAMP_FILE, stamp());
}
