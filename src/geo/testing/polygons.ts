// Plain measures of polygons whose sides are straight in longitude and latitude.
import { sum } from "../../base/arithmetic.ts";
import { EARTH_RADIUS_KM, RADIANS } from "../sphere.ts";

type Ring = number[][];

/** A ring that runs clockwise counts against the area, as a hole should. */
export const areaKm2Of = (polygons: Ring[][]): number =>
  sum(
    polygons.flat().flatMap((ring) =>
      ring.slice(1).map(([lon, lat], i) => {
        const [from, to] = [ring[i][1] * RADIANS, lat * RADIANS];
        const meanSine = (Math.sin(from) + 4 * Math.sin((from + to) / 2) + Math.sin(to)) / 6;
        return (ring[i][0] - lon) * RADIANS * meanSine * EARTH_RADIUS_KM ** 2;
      }),
    ),
  );

const isInRing = (ring: Ring, [lat, lon]: number[]): boolean =>
  ring.slice(1).filter(([x, y], i) => {
    const [fromX, fromY] = ring[i];
    return y > lat !== fromY > lat && lon < x + ((fromX - x) * (lat - y)) / (fromY - y);
  }).length %
    2 ===
  1;

/** Of a latitude and a longitude. */
export const isInside = (polygons: Ring[][], place: number[]): boolean =>
  polygons.some(
    ([outer, ...holes]) => isInRing(outer, place) && !holes.some((hole) => isInRing(hole, place)),
  );
