// Finds the systems that a table of eastings and northings may be in, likeliest first.
import type { Work } from "../../base/work.ts";
import { isNearBox } from "../box.ts";
import type { LabelledPlace } from "../places/names/search.ts";
import { surfaceKm } from "../arcs.ts";
import {
  type Catalogue,
  findByCode,
  isProjected,
  listedCrs,
  type ListedSystem,
} from "./catalogue.ts";
import { type GridPosition, mayBeDegrees } from "./crs.ts";
import { type Placement, placementIn, placementsIn } from "./placement.ts";

export interface Search {
  catalogue: Catalogue;
  positions: GridPosition[];
  maySwap: boolean;
}

export interface Match extends Placement {
  /** The town that was named, and how far the nearest row is from it. */
  town?: { label: string; km: number };
}

interface Scored {
  system: ListedSystem;
  match: Match;
  /** Lower is likelier, and the first number that differs decides. */
  score: number[];
}

/** Those with heights or another axis order repeat a plain system. All are still found by code. */
const UNLISTED = / \+ |\((E-N|N-E)\)|deprecated/i;
/** A namesake of the best known town must be this many rings nearer to come before it. */
const NAMESAKE_RINGS = 1.5;
/** Within each of these distances from a town, being nearer is no evidence. The last is the limit. */
const NEARNESS_KM = [15, 50, 150];
const TOWN_MARGIN_DEG = 1;
/** Enough to tell where a system puts the rows, when thousands of systems are tried. */
const TRIED_POSITIONS = 40;

/** Users write "state plane" and "UTM zone", which the names may not. */
const FILLER = /\b(state ?plane|zone|epsg|esri)\b/gi;
const squashed = (text: string) => text.toLowerCase().replace(/[^\p{L}\d]/gu, "");

const spanOf = ([south, west, north, east]: ListedSystem[4]) =>
  (north - south) * (east - west + (west > east ? 360 : 0));

/**
 * By their scores, then by what goes with common use: a datum that agrees with WGS 84, one of many
 * systems, a wide area, a low code.
 */
function ranked({ systems }: Catalogue, scored: Scored[]): Match[] {
  const onDatum = new Map<number, number>();
  for (const [, , , datum] of systems) onDatum.set(datum, (onDatum.get(datum) ?? 0) + 1);
  return scored
    .map(({ system: [code, , , datum, area], match, score }) => {
      const [authority, number] = code.split(":");
      const { shifts, caveat } = match.crs;
      const isOld = caveat !== null || shifts.some(({ helmert }) => helmert.some(Boolean));
      const use = [
        +(authority !== "EPSG"),
        +isOld,
        -(onDatum.get(datum) ?? 0),
        -spanOf(area),
        +number,
      ];
      return { match, score: [...score, ...use] };
    })
    .sort((a, b) => a.score.map((value, i) => value - b.score[i]).find(Boolean) ?? 0)
    .map(({ match }) => match);
}

function tried({ catalogue, positions }: Search) {
  const step = Math.ceil(positions.length / TRIED_POSITIONS);
  const wantsProjected = !mayBeDegrees(positions);
  return {
    few: positions.filter((_, i) => i % step === 0),
    systems: catalogue.systems.filter(
      ([, name, definition]) => isProjected(definition) === wantsProjected && !UNLISTED.test(name),
    ),
  };
}

/** The system of a code, or those with every word in their name or, failing that, in their area's. */
export function* systemsNamed(search: Search, query: string): Work<Match[]> {
  const { catalogue, maySwap } = search;
  const { few, systems } = tried(search);
  const words = query.replace(FILLER, " ").split(/\s+/).map(squashed).filter(Boolean);
  const coded = words.length === 1 && /^\d+$/.test(words[0]) && findByCode(catalogue, words[0]);
  if (coded) return [placementIn(listedCrs(catalogue, coded), few, maySwap)];
  if (words.length === 0) return [];

  const scored: Scored[] = [];
  for (const system of systems) {
    const [, name, , , , areaName] = system;
    const hasAll = (text: string) => words.every((word) => squashed(text).includes(word));
    if (!hasAll(name + areaName)) continue;
    const match = placementIn(listedCrs(catalogue, system), few, maySwap);
    scored.push({ system, match, score: [+!match.fitsArea, +!hasAll(name), +match.isSwapped] });
    yield;
  }
  return ranked(search.catalogue, scored);
}

/** The systems that put rows near any of some towns, which come best known first. */
export function* systemsNear(search: Search, towns: LabelledPlace[]): Work<Match[]> {
  const { few, systems } = tried(search);
  const scored: Scored[] = [];
  for (const system of systems) {
    const [south, west, north, east] = system[4];
    const covered = towns.filter(({ lat, lon }) =>
      isNearBox({ south, west, north, east }, [lat, lon], TOWN_MARGIN_DEG),
    );
    if (covered.length === 0) continue;
    const crs = listedCrs(search.catalogue, system);
    for (const placement of placementsIn(crs, few, search.maySwap)) {
      const [nearest] = covered
        .map((town) => {
          const km = Math.min(
            ...placement.places.map((at) => surfaceKm(...at, town.lat, town.lon)),
          );
          return { town, km, ring: NEARNESS_KM.findIndex((limit) => km <= limit) };
        })
        .filter(({ ring }) => ring >= 0)
        .sort((a, b) => a.ring - b.ring);
      if (!nearest) continue;
      const { town, km, ring } = nearest;
      const fame = towns.indexOf(town);
      const doubt = ring + (fame > 0 ? NAMESAKE_RINGS : 0);
      scored.push({
        system,
        match: { ...placement, town: { label: town.label, km } },
        score: [+!placement.fitsArea, doubt, +placement.isSwapped, fame],
      });
    }
    yield;
  }
  return ranked(search.catalogue, scored);
}
