// How many of a column's names must match, for it to be taken for places of some kind.
import { share } from "../../base/arithmetic.ts";
import type { PlaceKind } from "../../geo/places/names/nameFile.ts";
import type { PlaceLocation } from "../locate/location.ts";
import { isCode } from "./areaColumns.ts";
import { says } from "./headings.ts";

/** What came of locating a sample in one way. The shares are of its distinct names, or for ZIP codes of its rows. */
export interface Evidence {
  location: PlaceLocation & { by: PlaceKind };
  /** Whether the column's heading says that it holds this kind. */
  isSaid: boolean;
  placed: number;
  /** Placed with no guess; within the areas that the rows name; at a town that is widely known. */
  sure: number;
  confirmed: number;
  cities: number;
  /** The country that the names are of, if they are of one. */
  home?: string;
}

/** So many codes do not all match by chance. */
const MANY = 10;
/** Fewer values are places by chance too often, unless their heading says that they are. */
export const FEW = 4;

/** ZIP codes that lost their zero, or whole codes of Austria or Australia. */
export const areShort = (cells: string[]): boolean =>
  share(cells, (cell) => /^\s*\d{3,4}(\.0+)?\s*$/.test(cell)) > 0.9;

function areZipCodes({ location, isSaid, sure, confirmed }: Evidence, cells: string[]): boolean {
  if (!isSaid) return confirmed >= 0.7;
  const isDoubtful = areShort(cells) && !says(location.column, "zip") && !location.country;
  // Two in five of all five-digit numbers are ZIP codes, so foreign codes often match by chance.
  return confirmed >= 0.5 || (sure >= 0.7 && !isDoubtful);
}

function areTowns(evidence: Evidence, cells: string[]): boolean {
  const { location, isSaid, placed, sure, confirmed, cities, home } = evidence;
  if (isSaid) return placed >= (says(location.column, "address") ? 0.6 : 0.4);
  if (cells.length < FEW && placed < 1) return false;
  if (cities >= (says(location.column, "place") ? 0.5 : 0.8)) return true;
  const hasOnlyCountry = location.country && !location.within?.length;
  if (confirmed >= 0.6 && (!hasOnlyCountry || cities >= 0.5)) return true;
  // America's towns are named after everything, and after everyone.
  return (
    cells.length >= MANY &&
    !!home &&
    (home === "US" ? placed >= 0.9 && sure >= 0.7 : placed >= 0.75)
  );
}

/** `cells` are the column's distinct ones. */
export function bearsOut(evidence: Evidence, cells: string[]): boolean {
  const { location, isSaid, placed, sure, confirmed, home } = evidence;
  const { by, column } = location;
  if (by === "zip") return areZipCodes(evidence, cells);
  if (by === "town") return areTowns(evidence, cells);
  // On its own, a small number is a French département, and never an American county.
  if (by === "county" && cells.every((cell) => /^\s*\d{1,3}\s*$/.test(cell)))
    return confirmed >= 0.6 || (/^d[eé]p/i.test(column) && placed >= 0.6);
  if (isSaid || (by === "airport" && says(column, "place"))) return placed >= 0.6;
  if (by === "airport") return cells.length >= MANY && placed >= 0.8;
  if (share(cells, (cell) => isCode(cell) || /\d/.test(cell)) > 0.5)
    return cells.length >= MANY && sure >= 0.95 && (!!home || by === "country");
  return (by === "county" ? Math.max(confirmed, home ? sure : 0) : placed) >= 0.8;
}
