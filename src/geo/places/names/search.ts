// Places for a person to choose from.
import type { Host } from "../../../base/host.ts";
import { InputError } from "../../../base/inputError.ts";
import { areShared } from "../clusterTitles.ts";
import type { PlacePosition } from "../gazetteerIndex.ts";
import { liesInAny, PlaceFinder, type Written } from "./finder.ts";
import { loadNames } from "./loadNames.ts";
import type { Named, PlaceKind } from "./nameFile.ts";

export interface LabelledPlace extends PlacePosition {
  label: string;
}

const MOST_FOUND = 12;
const LEAST_PREFIX_LENGTH = 4;

/** `country` is the name or the code of the one to keep within. */
export async function openFinder(host: Host, country: string | null = null): Promise<PlaceFinder> {
  const finder = new PlaceFinder(host, await loadNames(host, "areas"), null);
  if (!country) return finder;
  const [limit] = finder
    .areasNamed(country)
    .filter(({ kind }) => kind === "country")
    .sort((a, b) => +a.isAlias - +b.isAlias);
  if (limit) return new PlaceFinder(host, finder.areas, limit);
  throw new InputError(
    "bad-recipe",
    `"${country}" is no country. Give its code, such as DE or US.`,
  );
}

/** The letters to add, drop, change or swap (optimal string alignment). */
function editDistance(a: string, b: string): number {
  let [older, old]: number[][] = [[], Array.from({ length: b.length + 1 }, (_, j) => j)];
  for (let i = 1; i <= a.length; i++) {
    const row = [i];
    for (let j = 1; j <= b.length; j++) {
      row[j] = Math.min(old[j] + 1, row[j - 1] + 1, old[j - 1] + +(a[i - 1] !== b[j - 1]));
      if (a[i - 1] === b[j - 2] && a[i - 2] === b[j - 1])
        row[j] = Math.min(row[j], older[j - 2] + 1);
    }
    [older, old] = [old, row];
  }
  return old[b.length];
}

/** How far a key is from the one that was written: 1 if it only goes on, and Infinity if too far. */
export function gapBetween(written: string, key: string, allowsSlips = true): number {
  if (key === written) return 0;
  if (written.length >= LEAST_PREFIX_LENGTH && key.startsWith(written)) return 1;
  const most = allowsSlips ? Math.min(2, Math.floor(written.length / 3)) : 0;
  const sharesAnEnd = key[1] === written[1] || key.at(-1) === written.at(-1);
  const gap =
    !sharesAnEnd || Math.abs(key.length - written.length) > most
      ? Infinity
      : editDistance(written, key);
  return gap > most ? Infinity : gap;
}

/**
 * The places of a name, and then those whose names begin so. With `allowsSlips`, also those that are
 * spelt nearly so, or lie in another area than is written.
 */
export async function searchPlaces(
  finder: PlaceFinder,
  kind: PlaceKind,
  written: Written,
  allowsSlips: boolean,
): Promise<LabelledPlace[]> {
  const exact = (await finder.candidates(kind, written))?.places ?? [];
  const near: [Named, number][] = [];
  for (const reading of finder.readingsOf(written.name)) {
    const { key } = reading;
    if (key.length < 3) continue;
    const within = [...reading.within, ...finder.areasAround(written)].filter(
      ({ length }) => length,
    );
    const pieces = (await finder.piecesFor(kind, key, within)).flat();
    if (kind === "town" && !finder.limit) pieces.push("cities");
    for (const piece of new Set(pieces)) {
      const file = await loadNames(finder.host, piece);
      for (const other of file.keysFrom(allowsSlips ? key[0] : key)) {
        const gap = gapBetween(key, other, allowsSlips);
        for (const place of gap < Infinity ? file.find(other) : []) {
          const misses = within.filter((areas) => !liesInAny(place, areas)).length;
          if (place.kind === kind && (misses === 0 || (allowsSlips && gap === 0)))
            near.push([place, finder.oddsOf(place) / 1000 ** (gap + 2 * misses)]);
        }
      }
    }
  }
  const places = [...exact, ...near.sort((a, b) => b[1] - a[1]).map(([place]) => place)];
  const distinct = new Map(places.map((place) => [`${place.lat} ${place.lon}`, place]));
  const best = [...distinct.values()].slice(0, MOST_FOUND);
  const shared = areShared(best.map((place) => finder.labelOf(place)));
  return best.map((place, i) => {
    const { lat, lon } = place;
    return { label: finder.labelOf(place, shared[i] || undefined), lat, lon };
  });
}
