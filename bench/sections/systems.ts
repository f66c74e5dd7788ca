import { readFileSync } from "node:fs";
import { count } from "../../src/base/wording.ts";
import type { Catalogue } from "../../src/geo/crs/catalogue.ts";
import { projectionOf } from "../../src/geo/crs/projection.ts";
import { crsIn } from "../../src/geo/crs/resolveCrs.ts";
import { surfaceKm } from "../../src/geo/arcs.ts";
import { fromRoot } from "../paths.ts";
import { openFormatPeers, type ProjectedPlaces } from "../peers/formats.ts";
import { NO_PYTHON } from "../peers/venv.ts";
import type { Line } from "../report.ts";

const MOST_M = 10;
const OUTCOMES = [`within ${MOST_M} m`, "further, with a notice", "further, without", "refused"];
const FORMS = { code: "EPSG code", prj: "Esri .prj", wkt: "GDAL WKT", json: "PROJJSON" } as const;

/** An index into `OUTCOMES`. */
function outcomeOf(catalogue: Catalogue, text: string, { places }: ProjectedPlaces): number {
  try {
    const crs = crsIn(catalogue, text, "The system");
    const { toDegrees } = projectionOf(crs);
    const isNear = places.every(
      ([latDeg, lonDeg, x, y]) => 1000 * surfaceKm(latDeg, lonDeg, ...toDegrees(x, y)) <= MOST_M,
    );
    return isNear ? 0 : crs.caveat ? 1 : 2;
  } catch {
    return 3;
  }
}

/** Places that PROJ has projected, taken back to degrees by us. It uses the grids in PROJ_USER_WRITABLE_DIRECTORY. */
export async function* systems(): AsyncGenerator<Line> {
  const peers = openFormatPeers();
  if (!peers) return yield NO_PYTHON;
  const { version, grids, systems: all } = await peers.projectedPlaces();
  const catalogue = JSON.parse(readFileSync(fromRoot("public/data/crs.json"), "utf8")) as Catalogue;
  yield {
    note: `PROJ ${version} with ${count(grids)} grids: ${count(all.length)} systems, at up to three places each.`,
  };

  for (const form of Object.keys(FORMS) as (keyof typeof FORMS)[]) {
    const outcomes = all.map((system) => outcomeOf(catalogue, system.forms[form], system));
    const tally = OUTCOMES.map(
      (words, i) => `${count(outcomes.filter((one) => one === i).length)} ${words}`,
    );
    yield { work: FORMS[form], ours: tally.join("; ") };
    const silent = all.filter((_, i) => outcomes[i] === 2).map(({ name }) => name);
    if (silent.length > 0) yield { note: `Further, without a notice: ${silent.join("; ")}.` };
  }
}
