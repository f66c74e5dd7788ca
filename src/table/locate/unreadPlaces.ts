import { share } from "../../base/arithmetic.ts";
import { shorten } from "../../base/wording.ts";
import { namesPoint, wordsOf } from "../../columns/nameHints.ts";
import { filledCells, type RowSample } from "../../columns/rowSample.ts";
import { GEOCODE, GET_POSTCODES, MAKE_POINTS } from "../points/skipReasons.ts";

const NMEA = /[$!](G[ABLNPQ]|BD|AI|II)[A-Z]{3}(,|$)/;
const convertWith = (tool: string) =>
  `Convert them to latitude and longitude first, for example with ${tool}.`;

/** Ways to write a place that are not read. One that many an id fits needs a name as well. */
const UNREAD: [what: string, cure: string, cell: RegExp, name?: RegExp][] = [
  ["NMEA sentences", convertWith("GPSBabel"), NMEA],
  ["H3 cells", convertWith("cell_to_latlng of the h3 library"), /^(0x)?0?8[0-9a-f]{14}$/i],
  ["H3 cells", convertWith("cell_to_latlng of the h3 library"), /^[56]\d{17}$/, /\b(h 3|hex\w*)\b/],
  ["S2 cells", convertWith("the S2 library"), /^(-?\d{15,20}|[0-9a-f]{3,16})$/i, /\bs 2\b/],
  ["quadkeys of map tiles", convertWith("mercantile"), /^[0-3]{4,}$/, /quad|tile/],
  [
    "plus codes",
    convertWith("the Open Location Code library"),
    /^[2-9CFGHJMPQRVWX0]{4,8}\+([2-9CFGHJMPQRVWX]{2,7}\b|$)/i,
  ],
  [
    "MGRS grid references",
    convertWith("GeoConvert"),
    /^\d\d? ?[C-X] ?[A-Z]{2} ?\d{2,5} ?\d{2,5}$/i,
  ],
  [
    "projected UTM coordinates",
    convertWith("GeoConvert"),
    /^\d\d? ?[C-X],? \d{6}[\d.]* ?m?E?,? \d{5,7}[\d.]* ?m?N?$/i,
  ],
  [
    "Ordnance Survey grid references",
    convertWith("QGIS"),
    /^[HNST][A-Z] ?\d{2,5} ?\d{2,5}$/,
    /grid|ngr|\bos/,
  ],
  [
    "Maidenhead locators",
    convertWith("the maidenhead library"),
    /^[A-R]{2}\d\d([A-X]{2}(\d\d)?)?$/i,
    /grid|loc|qth|maiden/,
  ],
  ["what3words addresses", convertWith("the what3words service"), /^\/{3}\p{L}+\.\p{L}+\.\p{L}+$/u],
  [
    "what3words addresses",
    convertWith("the what3words service"),
    /^\p{L}+\.\p{L}+\.\p{L}+$/u,
    /\bw 3 w\b|words|loc|addr/,
  ],
  ["encoded polylines", MAKE_POINTS, /^[?-~]{8,}$/, /polyline/],
  [
    "British or Canadian postcodes",
    GET_POSTCODES,
    /^([A-Z]{1,2}\d[A-Z\d]? ?\d[A-Z]{2}|[A-Z]\d[A-Z] ?\d[A-Z]\d)$/,
  ],
  ["IP addresses", GEOCODE, /^\d{1,3}(\.\d{1,3}){3}$/],
];

const holds = (sample: RowSample, column: number, pattern: RegExp) =>
  share(filledCells(sample, column).slice(0, 100), (cell) =>
    pattern.test(cell.trim().slice(0, 200)),
  ) > 0.5;

/** Some of their fields look like coordinates, but not the same ones in each kind of sentence. */
export const holdsNmea = (sample: RowSample): boolean =>
  share(sample.rows, (cells) => cells.slice(0, 4).some((cell) => NMEA.test(cell))) > 0.5;

export const exampleOf = (sample: RowSample, column: number): string =>
  `"${sample.names[column]}" (${shorten(filledCells(sample, column)[0]?.trim() ?? "", 40)})`;

/** The column that holds places in a form that is not read, with the cure. Null for none. */
export function nameUnreadPlaces(sample: RowSample): string | null {
  const words = sample.names.map((name) => wordsOf(name).join(" "));
  for (const [what, cure, cell, name] of UNREAD) {
    const column = words.findIndex((one, i) => (!name || name.test(one)) && holds(sample, i, cell));
    if (column >= 0)
      return `${exampleOf(sample, column)} holds ${what}, which are not read. ${cure}`;
  }
  return null;
}

/** A column that may be geohashes, though its name does not say so. Neighbours start alike. */
export function geohashColumn(sample: RowSample): number {
  return sample.names.findIndex((name, column) => {
    if (!holds(sample, column, /^(?=.*[g-z])(?=.*\d)[0-9b-hjkmnp-z]{4,12}$/)) return false;
    const starts = filledCells(sample, column).map((cell) => cell.slice(0, 2));
    return (
      namesPoint(name) ||
      /cell|hash/i.test(name) ||
      (starts.length > 9 && new Set(starts).size < 3 && !holds(sample, column, /^\D+\d+$/))
    );
  });
}
