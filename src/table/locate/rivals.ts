import { share } from "../../base/arithmetic.ts";
import { listNames } from "../../base/wording.ts";
import { inDegrees } from "../../columns/places/notations.ts";
import type { RowSample } from "../../columns/rowSample.ts";
import { longitudeNear } from "../../geo/box.ts";
import type { Notice } from "../notice.ts";
import { guessAngles } from "./angleFormats.ts";
import { type LocationGuess, SCORES } from "./guesses.ts";
import { columnsOf, type Location } from "./location.ts";
import { writtenAngles } from "./sampledAngles.ts";

/** A copy that is rounded to two decimals lies no further off. */
const SAME_PLACE_DEG = 0.005;

/** Two numbers for each row, which are NaN where it has no place. */
function placesOf(sample: RowSample, location: Location): number[][] {
  if (location.kind === "place") return sample.rows.map(() => [NaN, NaN]);
  const [lat, lon] = writtenAngles(sample, location);
  const { angles } = guessAngles(sample, location, [lat, lon]);
  return lat.values.map((_, row) => [
    inDegrees(lat.values[row], "lat", angles),
    inDegrees(lon.values[row], "lon", angles),
  ]);
}

/** Offers the next location that is about as likely as the best, unless it holds the same places. */
export function rivalNotices(sample: RowSample, [best, ...others]: LocationGuess[]): Notice[] {
  const near = others.filter(({ score }) => score >= Math.min(best.score, SCORES.point));
  if (near.length === 0) return [];
  const places = placesOf(sample, best.location);
  const differs = ({ location }: LocationGuess) =>
    share(
      placesOf(sample, location).map(([lat, lon], row) => {
        const [bestLat, bestLon] = places[row];
        return Math.max(Math.abs(lat - bestLat), Math.abs(longitudeNear(lon, bestLon) - bestLon));
      }),
      (gapDeg) => gapDeg > SAME_PLACE_DEG * 1.001,
    ) > 0.1;
  const rival = near.find(differs);
  return rival ? [rivalNotice(best.location, rival.location)] : [];
}

export function rivalNotice(location: Location, rival: Location): Notice {
  const [used, other] = [location, rival].map((one) => listNames(columnsOf(one)));
  return {
    text: `Rows have more than one location, and are placed by ${used}.`,
    fix: { label: `Use ${other}`, change: { location: rival } },
  };
}
