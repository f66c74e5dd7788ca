// Infers the country, and perhaps the state, that a list of names is of.
import { sum } from "../../../base/arithmetic.ts";
import { countryOf, type Home, likelihoodOf, type PlaceFinder, type Written } from "./finder.ts";
import { loadCountryIndex } from "./loadNames.ts";
import { liesIn, type Named, type PlaceKind } from "./nameFile.ts";

/** All who live in the towns that are listed. */
const WORLD_SIZE = 3.7e9;
/** The share of a list that lies outside its home all the same. */
const STRAYS = 0.02;
/** As logarithms of odds: what a home must gain, being one of many, and what an unknown name costs. */
const [LEAST_GAIN, UNKNOWN_LOSS] = [Math.log(200), 1];
const TRIED_AREAS = 3;

/** The areas that most names might lie in. */
function commonest(areasByName: string[][]): string[] {
  const votes = new Map<string, number>();
  for (const areas of areasByName)
    for (const area of new Set(areas)) votes.set(area, (votes.get(area) ?? 0) + 1);
  const ranked = [...votes].sort(([a, m], [b, n]) => n - m || (a < b ? -1 : 1));
  const close = ranked.filter(([, count]) => count >= 0.7 * ranked[0][1]);
  return close.slice(0, TRIED_AREAS).map(([area]) => area);
}

/**
 * Naive Bayes, in which a row is drawn by population. America has a Paris, a Rome and a Berlin, but a
 * list of those three is far likelier to come from the whole world.
 */
async function likeliest(
  finder: PlaceFinder,
  tried: string[],
  outerSize: number,
  namesakesAt: (area: string) => Promise<Named[][]>,
): Promise<Home[]> {
  let [best, bestGain]: [Home[], number] = [[], LEAST_GAIN];
  for (const area of tried) {
    const size = finder.areas.find(area)[0]?.size;
    if (!size) continue;
    const gains = (await namesakesAt(area)).map((places) => {
      if (places.length === 0) return -UNKNOWN_LOSS;
      const inside = places.filter((one) => liesIn(one.area, area));
      const [own, any] = [inside, places].map((some) => Math.max(0, ...some.map(likelihoodOf)));
      return Math.log(STRAYS + own / size / (any / outerSize));
    });
    if (sum(gains) > bestGain)
      [best, bestGain] = [[{ area, odds: outerSize / size / STRAYS }], sum(gains)];
  }
  return best;
}

/** `names` are a fair sample of the list's distinct ones. */
export async function atHome(finder: PlaceFinder, kind: PlaceKind, names: Written[]) {
  if (kind === "airport" || kind === "country") return finder;
  const namesakes = (from: PlaceFinder) =>
    Promise.all(names.map(async (one) => (await from.candidates(kind, one))?.places ?? []));

  async function countriesOf(written: Written): Promise<string[]> {
    const readings = [...finder.readingsOf(written.name)];
    const within = [...finder.areasAround(written), ...readings.flatMap((one) => one.within)];
    const named = within.findLast((areas) => areas.some((one) => one.kind !== "county"));
    if (named) return named.map(countryOf);
    const index = kind === "town" && (await loadCountryIndex(finder.host));
    return readings.flatMap(({ key }) =>
      index ? index(key) : finder.areas.find(key).map(countryOf),
    );
  }

  const [country] = finder.limit
    ? [{ area: finder.limit.area, odds: 1 }]
    : await likeliest(
        finder,
        commonest(await Promise.all(names.map(countriesOf))),
        WORLD_SIZE,
        (area) => namesakes(finder.at([{ area, odds: 1 }])),
      );
  if (!country) return finder;

  const inCountry = (await namesakes(finder.at([country])))
    .map((places) => places.filter(({ area }) => liesIn(area, country.area)))
    .filter((places) => places.length > 0);
  const states = inCountry.map((places) => places.map(({ area }) => area.split(".", 2).join(".")));
  const size = finder.areas.find(country.area)[0].size;
  const state = await likeliest(finder, commonest(states), size, async () => inCountry);
  return finder.at([country, ...state]);
}
