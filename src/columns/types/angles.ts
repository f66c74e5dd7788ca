import { hemisphereOf, signed } from "./hemispheres.ts";
import { parseDecimal, plainSigns } from "./numbers.ts";

export type Axis = "lat" | "lon";

/** No coordinate is written longer. The cap keeps the patterns below quick on any cell. */
const MAX_ANGLE_LENGTH = 64;

/** Nearly all cells, which need none of the patterns below. */
const PLAIN = /^-?\d{1,20}(?:\.\d{1,30})?$/;
const PART = String.raw`(\d+(?:\.\d+)?)`;
const MINUTE_MARK = "['′’‘´`]";
const SECOND_MARK = `(?:["″”“]|${MINUTE_MARK}{2})`;
const SEXAGESIMAL = new RegExp(
  `^${PART}(?:(?: ?(?:[°º˚度:*d]|deg) ?|[- ])` +
    `(?:${PART}(?:(?: ?(?:${MINUTE_MARK}|[分:m]) ?|[- ])(?:${PART} ?(?:${SECOND_MARK}|秒)?)?)?)?)?$`,
);
const WORD_FIRST = /^(\p{L}[\p{L}. ]*?) ?([-+]?\.?\d.*)$/u;
const WORD_LAST =
  /^(.*\d ?(?:deg|[dm])(?= ?[NSEW]$)|.*[\d°º˚度分秒'′’‘´`"″”“]) ?(\p{L}[\p{L}. ]*)$/u;
const LABELLED = /^(?:(lat(?:itude)?)|lng|lon|long|longitude) ?[=:] ?(.+)$/i;
/** DDMM or DDMMSS, as GPS receivers, weather services and aviation write before a hemisphere. */
const PACKED = /^(?:(\d{2,3})([0-5]\d(?:\.\d+)?)|(\d{2,3})([0-5]\d)([0-5]\d(?:\.\d+)?))$/;

/** Takes off what programs leave around a number. */
function tidy(text: string): string {
  const plain = plainSigns(text)
    .trim()
    .replace(/\s+/g, " ")
    .replace(/;+$|(?<=,\d+),$/, "");
  // Tuples that are split at their commas leave a bracket on one side: "(40.7" and "-74.0)".
  const isCut = /^[A-Za-z]*[([]/.test(plain) !== /[)\]]$/.test(plain);
  const cell = isCut ? plain.replace(/^[A-Za-z]*[([][([ ]*|[)\] ]+$/g, "") : plain;
  // Python's quotes, and the two ways in which a spreadsheet is told to keep a number as text.
  return cell.replace(/^(?:u?'(.*)'|="(.*)"|'(.*))$/, "$1$2$3");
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

const isDecimal = (text: string) => !Number.isNaN(parseDecimal(text));

export interface Angle {
  /** NaN if the hemisphere is undecided. */
  degrees: number;
  /** Known when there is a hemisphere or a label. */
  axis: Axis | null;
  /** Whether it is one number with no degree sign, which may be in some other notation. */
  isDecimal: boolean;
}

/** Reads an angle as people write it. A comma is a decimal comma: degrees have no thousands. */
export function parseAngle(text: string): Angle | null {
  if (PLAIN.test(text)) return { degrees: Number(text), axis: null, isDecimal: true };
  const trimmed = text.trim();
  if (trimmed.length > MAX_ANGLE_LENGTH || !/[\d０-９]/.test(trimmed)) return null;
  const plain = tidy(trimmed)
    .replace(",", ".")
    .replace(/^([\d.]+)-$/, "-$1")
    // An accountant's negative. Without decimals it is more likely a footnote or a column's number.
    .replace(/^\((\d+\.\d+)\)$/, "-$1")
    .replace(/(["″])(\.\d+)/, "$2$1")
    // In "12d30m15s" the last letter means seconds, not south.
    .replace(/(\dm ?[\d.]+)s/, "$1");
  const bare = parseDegrees(plain);
  if (!Number.isNaN(bare)) return { degrees: bare, axis: null, isDecimal: isDecimal(plain) };
  return labelledAngle(plain) ?? angleWithHemisphere(plain);
}

function labelledAngle(text: string): Angle | null {
  const [, lat, number = ""] = LABELLED.exec(text) ?? [];
  const degrees = parseDegrees(number);
  return Number.isNaN(degrees)
    ? null
    : { degrees, axis: lat ? "lat" : "lon", isDecimal: isDecimal(number) };
}

function angleWithHemisphere(text: string): Angle | null {
  const [, before, after] = WORD_FIRST.exec(text) ?? [];
  const [, number = "", word = ""] = before ? [text, after, before] : (WORD_LAST.exec(text) ?? []);
  const hemisphere = hemisphereOf(word);
  if (!hemisphere) return null;
  const axis = hemisphere === "N" || hemisphere === "S" ? "lat" : "lon";
  const parts = PACKED.exec(number)?.slice(1).filter(Boolean);
  const isPacked = parts && Number(parts[0]) <= (axis === "lat" ? 90 : 180);
  const written = isPacked ? parts.join(":") : number;
  const degrees = parseDegrees(written);
  if (Number.isNaN(degrees)) return null;
  return { degrees: signed(degrees, hemisphere), axis, isDecimal: isDecimal(written) };
}

/** NaN if there is no angle, or if its hemisphere letter belongs to the other axis. */
export const degreesOn = (axis: Axis, angle: Angle | null): number =>
  angle && (angle.axis ?? axis) === axis ? angle.degrees : NaN;

/** A longitude may run on for half a turn to either side, as grids and web maps have it. */
export const inRange = (latDeg: number, lonDeg: number): boolean =>
  latDeg >= -90 && latDeg <= 90 && lonDeg >= -360 && lonDeg <= 360;

/** A line, an area or several points, in WKT or as the type of a GeoJSON geometry. */
export const SHAPE = /\b(?:(?:MULTI)?(?:LINESTRING|POLYGON)|MULTIPOINT) ?(?:ZM?|M)? ?[("]/i;
