// Loaded on demand, with proj4.
import { runSliced, type Task } from "../../../base/task.ts";
import { METRIC, type Units } from "../../../base/units.ts";
import { loadCatalogue } from "../../../geo/crs/catalogue.ts";
import { crsTitle } from "../../../geo/crs/crs.ts";
import { placementIn, placementsIn } from "../../../geo/crs/placement.ts";
import { resolveCrs } from "../../../geo/crs/resolveCrs.ts";
import { type Match, systemsNamed, systemsNear } from "../../../geo/crs/searchSystems.ts";
import { titlesOf } from "../../../geo/places/clusterTitles.ts";
import type { Gazetteer } from "../../../geo/places/gazetteer.ts";
import { openFinder, searchPlaces } from "../../../geo/places/names/search.ts";
import { surfaceKm } from "../../../geo/arcs.ts";
import { embeddedGazetteer } from "../../run/placeNames.ts";
import type { GridSample } from "./gridSample.ts";

/** A system for the user to choose, with where it puts the sample. */
export interface SystemOffer extends Match {
  /** What a recipe keeps: its code, or else its definition. */
  choice: string;
  /** "near Basel, CH". Null if the system reaches none of the rows. */
  where: string | null;
  /** The titles of other systems that put the rows in the same place. */
  alike: string[];
}

export interface SystemOffers {
  offers: SystemOffer[];
  /** The best known town of the name that was asked for. */
  town: string | null;
  hasMore: boolean;
}

const MOST_OFFERS = 12;
const ALIKE_KM = 0.005;
/** WKT, PROJJSON or a PROJ string. */
const DEFINITION = /^\s*([{+]|\w+\[)/;

const areAlike = (a: Match, b: Match) =>
  a.places.length === b.places.length &&
  a.places.every((place, i) => surfaceKm(...place, ...b.places[i]) < ALIKE_KM);

const epsgNumber = ({ crs: { code } }: Match) => Number(/^EPSG:(\d+)/.exec(code ?? "")?.[1] ?? 1e9);

/** The groups come likeliest first. Each begins with its lowest code, which is mostly the familiar one. */
function groupAlike(matches: Match[]): Match[][] {
  const groups: Match[][] = [];
  for (const match of matches) {
    const group = groups.find(([first]) => areAlike(first, match));
    if (!group && groups.length <= MOST_OFFERS) groups.push([match]);
    else if (group?.every(({ crs }) => crs.code !== match.crs.code)) group.push(match);
  }
  return groups.map((group) =>
    group.sort((a, b) => +b.fitsArea - +a.fitsArea || epsgNumber(a) - epsgNumber(b)),
  );
}

function whereabouts({ places }: Match, gazetteer: Gazetteer, units: Units): string | null {
  if (places.length === 0) return null;
  const middle = places.toSorted((a, b) => a[0] - b[0])[places.length >> 1];
  const radiusKm = places.reduce((sum, at) => sum + surfaceKm(...at, ...middle), 0) / places.length;
  const landmark = gazetteer.landmarkFor(...middle, radiusKm);
  return titlesOf([{ position: middle, radiusKm, landmark }], units)[0];
}

/** `query` is a town near the data, or a system's name, code or whole definition. */
export async function offerSystems(
  { columns, positions }: GridSample,
  query: string,
  task: Task,
  units = METRIC,
): Promise<SystemOffers> {
  const maySwap = columns !== null;
  const gazetteer = await embeddedGazetteer(task.host);
  const offerOf = (match: Match, choice: string, alike: Match[]): SystemOffer => ({
    ...match,
    choice,
    where: whereabouts(match, gazetteer, units),
    alike: alike.map(({ crs }) => crsTitle(crs)),
  });
  if (DEFINITION.test(query)) {
    const crs = await resolveCrs(query, "This coordinate system", task.host);
    const offer = offerOf(placementIn(crs, positions, maySwap), query.trim(), []);
    return { offers: [offer], town: null, hasMore: false };
  }

  const [catalogue, finder] = await Promise.all([loadCatalogue(task.host), openFinder(task.host)]);
  const search = { catalogue, positions, maySwap };
  const towns = /\d/.test(query) ? [] : await searchPlaces(finder, "town", { name: query }, false);
  const near = await runSliced(systemsNear(search, towns), task);
  const named = await runSliced(systemsNamed(search, query), task);
  // With a town to go by, a namesake that puts the rows outside its own area is only noise.
  const groups = groupAlike([...near, ...named.filter((one) => one.fitsArea || !near.length)]);
  const offers = groups.slice(0, MOST_OFFERS).map(([first, ...alike]) => {
    const whole = placementsIn(first.crs, positions, maySwap)[+first.isSwapped];
    return offerOf({ ...first, ...whole }, first.crs.code ?? first.crs.definition, alike);
  });
  return { offers, town: towns[0]?.label ?? null, hasMore: groups.length > MOST_OFFERS };
}
