import type { NamedPair } from "../../columns/namedPairs.ts";
import { axisName, namesDerivative } from "../../columns/nameHints.ts";
import { namesCorner, namesLength } from "../../columns/places/formatHints.ts";
import { columnAngles, type RowSample } from "../../columns/rowSample.ts";
import { isAscii } from "../../columns/types/numbers.ts";
import { guessAngles } from "./angleFormats.ts";
import { angleParts, namesHemisphere } from "./angleParts.ts";
import { fitOf, type LocationGuess, orderDoubt, SCORES } from "./guesses.ts";
import { swapped } from "./location.ts";
import { converted, writtenAngles } from "./sampledAngles.ts";

/** Whether a pair is named as lengths: "x_m" and "y_m", or an easting too coarse for degrees. */
export function isLengths(sample: RowSample, { lat, lon, kind }: NamedPair): boolean {
  const isLength = (column: number) =>
    namesLength(sample.names[column]) ||
    (/easting|northing|wert/i.test(sample.names[column]) &&
      columnAngles(sample, column).decimals < 3);
  return (kind === "grid" || kind === "size") && isLength(lat) && isLength(lon);
}

/** As "read_lat" and "long_run", where each name has words of its own. */
function areUnrelated(names: string[]): boolean {
  const [first, second] = names.map(
    (name) => axisName(name)?.stem.replace(/north|south|east|west|deg\w*/g, "") ?? "",
  );
  return (
    first.length > 2 &&
    second.length > 2 &&
    first !== second &&
    !names.some((name) => /itud/i.test(name) || !isAscii(name))
  );
}

export function guessNamedPair(sample: RowSample, pair: NamedPair): LocationGuess | null {
  if (isLengths(sample, pair)) return null;
  const [latName, lonName] = [sample.names[pair.lat], sample.names[pair.lon]];
  const location = { kind: "pair" as const, lat: latName, lon: lonName };
  const written = writtenAngles(sample, location);
  const { angles, isGuessed } = guessAngles(sample, location, written);
  const [lat, lon] = [converted(written[0], "lat", angles), converted(written[1], "lon", angles)];
  const straight = fitOf(lat, lon);
  const crossed = fitOf(lon, lat);
  const parts = angleParts(sample, pair.lat, pair.lon);
  const hasParts = parts[0].sixtieths.length > 0;
  const decimals = hasParts ? Infinity : Math.max(lat.decimals, lon.decimals);
  const isExplicit = pair.kind === "explicit";

  if (straight.isProjected) return null;
  if (!isExplicit && Math.max(straight.valid, crossed.valid) < 0.7) return null;
  if (pair.kind === "size" && decimals < 2) return null;
  if (pair.kind === "affix" && decimals < 1) return null;

  const isSparse =
    straight.pairs * Math.max(straight.valid, crossed.valid) < sample.rows.length / 10;
  const isTiny = [lat, lon].every(({ values }) =>
    values.every((angle) => !angle || Math.abs(angle.degrees) <= Math.PI),
  );
  const isDerivative =
    (namesDerivative(latName) && namesDerivative(lonName)) || (isTiny && decimals >= 3);
  const isCorner = !hasParts && [latName, lonName].every((name) => namesCorner(name, sample.names));
  const score = Math.min(
    pair.kind === "grid" ? SCORES.gridPair : SCORES.namedPair,
    decimals === 0 ? SCORES.wholeDegrees : Infinity,
    isGuessed && angles.notation !== "degrees" ? SCORES.guessedNotation : Infinity,
    isCorner ? SCORES.corner : Infinity,
    isDerivative ? SCORES.derivative : Infinity,
    isSparse ? SCORES.sparse : Infinity,
  );
  // Names are overruled only by many rows. "x" and "y" are used both ways round.
  if (crossed.valid > 0.9 && crossed.valid - straight.valid > (pair.kind === "grid" ? 0.1 : 0.5)) {
    const doubt = `"${latName}" holds values that cannot be latitudes, so it is read as the longitude, and "${lonName}" as the latitude.`;
    return { location: swapped(location), score, doubts: [orderDoubt(doubt, swapped(location))] };
  }

  const isOrderOpen = pair.kind === "grid" && crossed.valid >= straight.valid;
  let doubt = null;
  const letters = parts.map(({ hemisphere }) => sample.names[hemisphere] ?? "");
  if (letters.every(Boolean) && !namesHemisphere(letters[0], "lat")) {
    doubt = `"${letters[0]}" and "${letters[1]}" are read as the hemispheres of the coordinates. If they are something else, remove them from the file.`;
  } else if (isCorner) {
    doubt = `Rows are placed by "${latName}" and "${lonName}", which seem to be a corner of each row's box, not its middle.`;
  } else if (isExplicit && areUnrelated([latName, lonName])) {
    doubt = `"${latName}" and "${lonName}" are read as latitude and longitude, though their names do not match. Check the map.`;
  } else if (isDerivative && !isGuessed) {
    doubt = `"${latName}" and "${lonName}" are read as degrees, but may be radians or another measure. Check the map.`;
  } else if (pair.kind === "grid" && decimals < 3) {
    doubt = `"${lonName}" is read as longitude and "${latName}" as latitude, though they may not be degrees at all. Check the map.`;
  } else if (isOrderOpen) {
    const text = `"${lonName}" is read as longitude and "${latName}" as latitude.`;
    return { location, score, isOrderOpen, doubts: [orderDoubt(text, location)] };
  }
  return {
    location,
    score,
    isOrderOpen: isOrderOpen && decimals > 1,
    doubts: doubt ? [{ text: doubt }] : [],
  };
}
