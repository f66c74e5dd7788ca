import { parseDecimal, plainSigns } from "./numbers.ts";

export type Axis = "lat" | "lon";

/** No coordinate is written longer. The cap keeps the patterns below quick on any cell. */
const MAX_ANGLE_LENGTH = 64;
const MAX_POINT_LENGTH = 400;

const PART = String.raw`(\d+(?:\.\d+)?)`;
const MINUTE_MARK = "['′’‘´`]";
const SECOND_MARK = `(?:["″”“]|${MINUTE_MARK}{2})`;
const SEXAGESIMAL = new RegExp(
  `^${PART}(?:(?: ?(?:[°º˚度:*d]|deg) ?|[- ])` +
    `(?:${PART}(?:(?: ?(?:${MINUTE_MARK}|[分:m]) ?|[- ])(?:${PART} ?(?:${SECOND_MARK}|秒)?)?)?)?)?$`,
);
const LETTERED = /^(?:([NSEW]) ?(.+)|(.+?) ?([NSEW]))$/i;

function tidy(text: string): string {
  const plain = plainSigns(text).trim().replace(/\s+/g, " ");
  // Tuples that are split at their commas leave a bracket on one side: "(40.7" and "-74.0)".
  return /^[([]/.test(plain) === /[)\]]$/.test(plain)
    ? plain
    : plain.replace(/^[([ ]+|[)\] ]+$/g, "");
}

/** Decimal degrees, or degrees, minutes and seconds, with an optional sign. */
function parseDegrees(text: string): number {
  const decimal = parseDecimal(text);
  if (!Number.isNaN(decimal)) return decimal;
  const [, degrees, minutes, seconds] = SEXAGESIMAL.exec(text.replace(/^[-+] ?/, "")) ?? [];
  if (degrees === undefined || /[-:]$/.test(text)) return NaN;
  if ((minutes && degrees.includes(".")) || (seconds && minutes.includes("."))) return NaN;
  // Rounding makes programs write 60 seconds, so that much is allowed.
  if (Number(minutes ?? 0) > 60 || Number(seconds ?? 0) > 60) return NaN;
  const size = Number(degrees) + Number(minutes ?? 0) / 60 + Number(seconds ?? 0) / 3600;
  return text.startsWith("-") ? -size : size;
}

export interface Angle {
  degrees: number;
  /** Known when there is a hemisphere letter. */
  axis: Axis | null;
}

/** Reads an angle as people write it. A comma is a decimal comma: degrees have no thousands. */
export function parseAngle(text: string): Angle | null {
  const trimmed = text.trim();
  if (trimmed.length > MAX_ANGLE_LENGTH || !/[\d０-９]/.test(trimmed)) return null;
  const plain = tidy(trimmed).replace(",", ".");
  // In "12d30m15s" the last letter means seconds, not south.
  const bare = plain.replace(/(\dm ?[\d.]+)s/, "$1");
  const lettered = LETTERED.exec(bare);
  const degrees = parseDegrees(lettered ? (lettered[2] ?? lettered[3]) : bare);
  if (Number.isNaN(degrees)) return null;
  if (!lettered) return { degrees, axis: null };
  const letter = (lettered[1] ?? lettered[4]).toUpperCase();
  const negative = letter === "S" || letter === "W";
  return {
    degrees: negative ? -Math.abs(degrees) : degrees,
    axis: letter === "N" || letter === "S" ? "lat" : "lon",
  };
}

/** NaN if there is no angle, or if its hemisphere letter belongs to the other axis. */
export const degreesOn = (axis: Axis, angle: Angle | null): number =>
  angle && (angle.axis ?? axis) === axis ? angle.degrees : NaN;

export const parseCoordinate = (text: string, axis: Axis): number =>
  degreesOn(axis, parseAngle(text));

export const inRange = (latDeg: number, lonDeg: number): boolean =>
  latDeg >= -90 && latDeg <= 90 && lonDeg >= -180 && lonDeg <= 360;

export interface PointText {
  first: string;
  second: string;
  /** WKT and GeoJSON put longitude first by their standards, and JSON lists by custom. */
  form: "standard" | "list" | "keyed" | "bare";
}

const WKT = /^(?:SRID=\d+;)?(?:MULTI)?POINT ?(?:ZM?|M)? ?\(+ ?([^\s(),]+) ([^\s(),]+)[^(),]*\)+$/i;
const GEOJSON = /["']coordinates["'] ?: ?[[(] ?([^\s,[\]]+) ?, ?([^\s,[\])]+)/;
const KEYED_LAT = /\blat(?:itude)?["']? ?[:=] ?["']?(-?\d[\d.e-]*)/i;
const KEYED_LON = /\b(?:lng|lon|long|longitude)["']? ?[:=] ?["']?(-?\d[\d.e-]*)/i;
/** Open-data portals write an address and then "(lat, lon)". */
const BRACKETED = /(?:^|\s|^c)[([]([^()[\]]+)[)\]]$/;
const SEPARATORS = [/ ?[;|/] ?/, / ?, /, / ?,/, / /, /(?<=[NSEW]) ?(?=\d)/, / (?=[NSEW] ?\d)/];

/** The two coordinates of a cell that holds a whole point, in the order written. */
export function splitPoint(text: string): PointText | null {
  const plain = plainSigns(text.trim().slice(-MAX_POINT_LENGTH)).replace(/\s+/g, " ");
  const standard = WKT.exec(plain) ?? GEOJSON.exec(plain);
  if (standard) return { first: standard[1], second: standard[2], form: "standard" };
  const lat = KEYED_LAT.exec(plain);
  const lon = lat && KEYED_LON.exec(plain);
  if (lat && lon) return { first: lat[1], second: lon[1], form: "keyed" };

  const inner = (BRACKETED.exec(plain)?.[1] ?? plain.replace(/^geo:/, "")).trim();
  const form = plain.startsWith("[") ? "list" : "bare";
  for (const separator of SEPARATORS) {
    const parts = inner.split(separator);
    // A third number is a height. Without decimal points, "1,234,567" would pass as well.
    const hasHeight =
      parts.length === 3 &&
      parts[0].includes(".") &&
      parts[1].includes(".") &&
      !Number.isNaN(parseDecimal(parts[2]));
    if (parts.length !== 2 && !hasHeight) continue;
    const [first, second] = parts.map((part) => part.replace(/^"(.*)"$/, "$1"));
    if (parseAngle(first) && parseAngle(second)) return { first, second, form };
  }
  return null;
}
