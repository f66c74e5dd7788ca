/** Why a row is skipped, as a phrase that follows a count. */
export const FAULTS = {
  noCoordinates: "without coordinates",
  notCoordinates: "with coordinates that are not numbers",
  outOfRange: "with coordinates out of range",
  swapped: "with a latitude beyond ±90 that may be a longitude",
  zeroZero: "at exactly 0,0",
  shifted: "with too many cells, which shifts the columns",
  short: "with too few cells, so the coordinates are in doubt",
  eastOrWest: 'with the hemisphere "O", which is east in some languages and west in others',
  shape: "with a geometry that is not a single point",
  noZip: "without a ZIP code",
  unknownZip: "with an unmatched ZIP code",
  abroad: "with the postal code of another country, which is no US ZIP code",
  noName: "without the name of a place",
  unknownName: "with a place that is not known",
  noWeight: "without a number for the weight",
  negativeWeight: "with a negative weight",
  zeroWeight: "with a weight of zero",
  hugeWeight: "with a weight too large to hold",
  comment: "marked as a comment",
  summary: "marked as a count or an average",
  header: "repeating the header",
  otherHeader: "with the names of the columns in another order",
  malformed: "of invalid JSON",
} as const;

export type Fault = keyof typeof FAULTS;

const FAULT_NAMES = Object.keys(FAULTS) as Fault[];
const FAULT_CODES = new Map(FAULT_NAMES.map((fault, index) => [fault, index + 1]));

/** A row's reason to be skipped is a small number: 0 for none, then the faults, then the conditions. */
export const codeOfFault = (fault: Fault): number => FAULT_CODES.get(fault) ?? 0;
export const faultOfCode = (code: number): Fault => FAULT_NAMES[code - 1];
export const FIRST_CONDITION_CODE = FAULT_NAMES.length + 1;

export const MAKE_POINTS =
  "Turn lines and areas into points first, for example with the centroids tool of QGIS.";

export const GEOCODE = "Add latitude and longitude with a geocoder first.";

export const GET_POSTCODES =
  "Get their country's file from https://download.geonames.org/export/zip/ and add it as a lookup (--lookup).";

export const EXAMPLES_PER_REASON = 5;

export interface SkipCount {
  count: number;
  /** The first few rows, counted from the batch's first. */
  rows: number[];
}
