import { pairsByName } from "../../columns/namedPairs.ts";
import type { RowSample } from "../../columns/rowSample.ts";
import { RANKS } from "../../formats/format.ts";
import type { LocationRating } from "../../formats/structure.ts";
import { namedPlaceColumns } from "../places/headings.ts";
import { type LocationGuess, SCORES } from "./guesses.ts";
import { guessNamedPair, isLengths } from "./guessNamedPair.ts";
import { projectedColumns } from "./noLocation.ts";
import { guessPointColumn } from "./pointColumns.ts";
import { rivalNotices } from "./rivals.ts";
import { unnamedPairs } from "./unnamedPairs.ts";
import { holdsNmea } from "./unreadPlaces.ts";

const MAX_OFFERED = 12;

const bestFirst = (guesses: LocationGuess[]) =>
  guesses.sort((a, b) => b.score - a.score).slice(0, MAX_OFFERED);

function rankLocations(sample: RowSample): LocationGuess[] {
  const pairs = pairsByName(sample.names);
  const columns = sample.names.map((_, column) => column);
  const named = pairs.map((pair) => guessNamedPair(sample, pair));
  const points = columns.map((column) => guessPointColumn(sample, column));
  const stated = [...named, ...points].filter((candidate) => candidate !== null);

  // Beside columns that say what they are, even projected ones, a guess from values is only noise.
  const isSettled = stated.some(({ score }) => score > SCORES.sparse);
  const projected = isSettled ? null : projectedColumns(sample);
  const isRuledOut = holdsNmea(sample) || pairs.some((pair) => isLengths(sample, pair));
  const guessed = projected || stated.length > 0 || isRuledOut ? [] : unnamedPairs(sample);
  const places = namedPlaceColumns(sample).map((column): LocationGuess => ({
    location: { kind: "place", column },
    score: SCORES.place,
    doubts: [],
  }));
  return [...bestFirst([...stated, ...guessed]), ...bestFirst(places)];
}

/** Every way to locate the rows, best first. Names are only on offer here, beside coordinates. */
export function guessLocations(sample: RowSample): LocationGuess[] {
  const guesses = rankLocations(sample);
  if (guesses[0]?.location.kind === "place") return [];
  guesses[0]?.doubts.push(...rivalNotices(sample, guesses));
  return guesses;
}

export function rateLocation(sample: RowSample): LocationRating {
  const [{ score = 0, location = null } = {}] = rankLocations(sample);
  const names = location?.kind === "pair" ? [location.lat, location.lon] : [];
  const pair = names.map((name) => sample.names.indexOf(name));
  return { score, isNamedPair: score >= SCORES.namedPair, pair };
}

export function rankLocation(sample: RowSample): number {
  const { score } = rateLocation(sample);
  if (score >= SCORES.guessedNotation) return RANKS.sure;
  if (score > SCORES.unnamedPair || projectedColumns(sample)) return RANKS.likely;
  return score > 0 ? RANKS.doubtful : RANKS.none;
}
