import { surfaceKm } from "../arcs.ts";
import { decodePlaces } from "./gazetteerFile.ts";
import {
  findNearest,
  idsAround,
  indexPositions,
  type NamedPlace,
  type PlacePosition,
} from "./gazetteerIndex.ts";

export interface Landmark extends PlacePosition {
  /** "Basel, Basel-City, CH", or just the name of a user's own place. */
  label: string;
  /** The distance to it along the surface. */
  km: number;
}

export interface Gazetteer {
  /** The place to name a cluster after, whose points lie `radiusKm` from its centroid on average. */
  landmarkFor(latDeg: number, lonDeg: number, radiusKm: number): Landmark;
  /** The major ones, beside the towns. */
  airports?: PlaceList;
}

export interface PlaceList extends Gazetteer {
  nearestWithin(latDeg: number, lonDeg: number, km: number): Landmark | null;
}

// Sizes are in powers of ten of people, so each of these counts tenfolds.
/** A cluster of 1 km suits a place of 20,000, and one ten times as wide a place ten times as large. */
const SUITS_ONE_KM = 4.3;
/** From three million on, people know a city. */
const KNOWN_TO_ALL = 6.5;
/** A place this much too large would hold the neighbouring clusters too, and loses by the rest. */
const SLACK = 0.7;
const LOSS_PER_RADIUS = 3;
/** Nobody finds their way on a continent by its small towns, so there a known name counts for more. */
const [CONTINENT_KM, CONTINENT_LOSS_PER_RADIUS] = [400, 1.5];
const SEARCH_RADII = 1.3;

/** The shipped towns and neighbourhoods, from the bytes of `data/places.bin`. */
export function openGazetteer(bytes: Uint8Array): Gazetteer {
  const { index, airports, positionOf, labelOf, magnitudeOf } = decodePlaces(bytes);
  return {
    airports: airports.length > 0 ? gazetteerOf(airports) : undefined,
    landmarkFor(latDeg, lonDeg, radiusKm) {
      let best = findNearest(index, positionOf, latDeg, lonDeg);
      if (radiusKm > 0) {
        // Far from any place, those a little farther than the nearest do as well.
        const scaleKm = Math.max(radiusKm, best.km);
        const suits = SUITS_ONE_KM + Math.log10(scaleKm);
        const fitOf = (id: number) =>
          Math.min(magnitudeOf(id), suits, KNOWN_TO_ALL) -
          Math.max(0, magnitudeOf(id) - suits - SLACK);
        const loss = radiusKm < CONTINENT_KM ? LOSS_PER_RADIUS : CONTINENT_LOSS_PER_RADIUS;
        let bestScore = fitOf(best.id) - (loss * best.km) / scaleKm;
        for (const id of idsAround(index, latDeg, lonDeg, SEARCH_RADII * scaleKm)) {
          if (fitOf(id) <= bestScore) continue;
          const { lat, lon } = positionOf(id);
          const km = surfaceKm(latDeg, lonDeg, lat, lon);
          const score = fitOf(id) - (loss * km) / scaleKm;
          if (score > bestScore) [best, bestScore] = [{ id, km }, score];
        }
      }
      return { ...positionOf(best.id), label: labelOf(best.id), km: best.km };
    },
  };
}

/**
 * A user's own places, with longitudes within ±180. The nearest names a cluster of any size, and of
 * two equally near, the first.
 */
export function gazetteerOf(places: NamedPlace[]): PlaceList {
  const index = indexPositions(places, Float64Array);
  const landmarkFor = (latDeg: number, lonDeg: number) => {
    const { id, km } = findNearest(index, (id) => places[id], latDeg, lonDeg);
    const { name, lat, lon } = places[id];
    return { label: name, lat, lon, km };
  };
  return {
    landmarkFor,
    nearestWithin(latDeg, lonDeg, km) {
      const nearest =
        idsAround(index, latDeg, lonDeg, km).length > 0 && landmarkFor(latDeg, lonDeg);
      return nearest && nearest.km <= km ? nearest : null;
    },
  };
}
