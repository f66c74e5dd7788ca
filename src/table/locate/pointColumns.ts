import { share } from "../../base/arithmetic.ts";
import { isPlaceholder, namesPoint, orderInName } from "../../columns/nameHints.ts";
import { namesCorner, namesGeohash } from "../../columns/places/formatHints.ts";
import { decodeGeohash } from "../../columns/places/geohash.ts";
import { type PointText, splitPoint } from "../../columns/places/pointText.ts";
import { anglesOf, filledCells, isNumber, type RowSample } from "../../columns/rowSample.ts";
import { guessAngles } from "./angleFormats.ts";
import {
  fitOf,
  type LocationGuess,
  orderDoubt,
  orderOf,
  SCORES,
  spreadsLikePlaces,
} from "./guesses.ts";
import type { Location } from "./location.ts";
import { converted } from "./sampledAngles.ts";

/** Enough cells to tell that a column holds no points, without parsing them all. */
const PROBED_CELLS = 30;
/** A day and a time can pass for two angles until every cell has been parsed, which is slow. */
const ISO_DAY = /^\d{4}-\d\d-\d\d(?:[T ][\d:.]+)?$/;

function pointsIn(sample: RowSample, column: number) {
  const cells = filledCells(sample, column);
  const name = sample.names[column];
  // "47,12" is a number with a decimal comma.
  const split = (cell: string) => (isNumber(cell) || ISO_DAY.test(cell) ? null : splitPoint(cell));
  const isNamed = namesPoint(name);
  if (!isNamed && !cells.slice(0, PROBED_CELLS).some(split)) return null;
  const points = cells.flatMap((cell) => split(cell) ?? []);
  if (points.length === 0 || points.length < cells.length / (isNamed ? 10 : 2)) return null;
  const written = [anglesOf(points.map((p) => p.first)), anglesOf(points.map((p) => p.second))];
  const { angles } = guessAngles(
    sample,
    { kind: "point", column: name, order: "lat-lon" },
    written,
  );
  const [first, second] = written.map((values) => converted(values, "lat", angles));
  return {
    first,
    second,
    form: formOf(sample, column, points[0].form),
    count: points.length,
    isNamed,
  };
}

/** What the columns around it say of a point's form. */
function formOf(sample: RowSample, column: number, form: PointText["form"]): PointText["form"] {
  const { names } = sample;
  const [, holder = ""] = /^(.*?)\.?(coordinates)?$/.exec(names[column]) ?? [];
  // A tweet's "geo" looks like GeoJSON, but is its "coordinates" the other way round.
  if (/(^|\.)geo$/.test(holder)) {
    const twin = holder.replace(/geo$/, "coordinates");
    const isTweet = [twin, `${twin}.coordinates`].some((name) => names.includes(name));
    return isTweet && form !== "bare" ? "lat-lon" : form;
  }
  const type = names.indexOf(holder ? `${holder}.type` : "type");
  const isGeometry = /^geom(etry)?$/.test(holder) || filledCells(sample, type).includes("Point");
  return form === "list" && isGeometry ? "lon-lat" : form;
}

export function holdsProjectedPoints(sample: RowSample, column: number): boolean {
  const points = pointsIn(sample, column);
  if (!points || (points.form !== "lon-lat" && !points.isNamed)) return false;
  return fitOf(points.first, points.second).isProjected;
}

/** Many an id could be a geohash, so the name has to say that it is one. */
export const holdsGeohashes = (sample: RowSample, column: number): boolean =>
  namesGeohash(sample.names[column]) && share(filledCells(sample, column), decodeGeohash) > 0.5;

/** A column with a whole point in each cell. */
export function guessPointColumn(sample: RowSample, column: number): LocationGuess | null {
  const name = sample.names[column];
  if (holdsGeohashes(sample, column)) {
    // Of several, the longest is the finest.
    const score = SCORES.geohash + filledCells(sample, column)[0].trim().length / 100;
    return { location: { kind: "point", column: name, order: "lat-lon" }, score, doubts: [] };
  }
  const points = pointsIn(sample, column);
  if (!points) return null;
  const { first, second, form, isNamed } = points;
  const isMarked = form === "lon-lat" || form === "lat-lon";
  const leastDecimals = isMarked ? 0 : isNamed || sample.names.length === 1 ? 1 : 3;
  if (Math.min(first.decimals, second.decimals) < leastDecimals) return null;

  const stated = isMarked ? form : orderInName(name);
  const usual = stated ? stated === "lat-lon" : form === "bare";
  const statedFit = usual ? fitOf(first, second) : fitOf(second, first);
  const { latFirst, isProven, fit } =
    stated && statedFit.valid > 0.5
      ? { latFirst: usual, isProven: true, fit: statedFit }
      : orderOf(first, second, usual);
  if (fit.valid < 0.5) return null;

  // Intervals and odds are pairs of numbers too.
  const isUnexplained =
    !isMarked &&
    !isNamed &&
    !isPlaceholder(name) &&
    !first.axis &&
    !spreadsLikePlaces([first, second]);
  if (isUnexplained && Math.min(first.decimals, second.decimals) < 4) return null;

  const isSure = stated ? latFirst === usual : isProven || (latFirst && usual);
  const order = latFirst ? "latitude, longitude" : "longitude, latitude";
  const location: Location = {
    kind: "point",
    column: name,
    order: latFirst ? "lat-lon" : "lon-lat",
  };
  const rank = namesCorner(name, sample.names) ? SCORES.corner : SCORES.point;
  return {
    location,
    score: points.count < sample.rows.length / 10 ? SCORES.sparse : rank,
    isOrderOpen: !isProven && !first.axis,
    doubts:
      isSure && !isUnexplained ? [] : [orderDoubt(`"${name}" is read as ${order}.`, location)],
  };
}
