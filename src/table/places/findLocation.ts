// The location of a table's rows: its coordinates, or else its names or codes.
import { InputError } from "../../base/inputError.ts";
import { listNames } from "../../base/wording.ts";
import { createYieldIfDue } from "../../base/yielding.ts";
import { searchNames } from "../../columns/columnNames.ts";
import type { RowSample } from "../../columns/rowSample.ts";
import { openFinder } from "../../geo/places/names/search.ts";
import { SCORES } from "../locate/guesses.ts";
import {
  columnsOf,
  KIND_NAMES,
  type Location,
  type NoLocation,
  type PlaceLocation,
} from "../locate/location.ts";
import { resolveLocation } from "../locate/resolveLocation.ts";
import { rivalNotice } from "../locate/rivals.ts";
import { exampleOf } from "../locate/unreadPlaces.ts";
import type { Notice } from "../notice.ts";
import { GET_POSTCODES } from "../points/skipReasons.ts";
import type { ReadTask } from "../readHost.ts";
import type { Table } from "../table.ts";
import { areaColumns } from "./areaColumns.ts";
import { areShort } from "./evidence.ts";
import { PlaceGuesser, type Trial, triedColumns } from "./guessPlaces.ts";
import { cellsOf, POSTAL, says } from "./headings.ts";
import { guessJoins } from "./joinLookup.ts";
import type { Asked, Lookup } from "./placed.ts";

export interface FoundLocation {
  location: Location | null;
  notices: Notice[];
  /** Further ways to locate by name, and why there is no location if there is none. */
  others: Location[];
  noLocation: NoLocation | null;
}

const found = (location: Location | null, notices: Notice[] = [], others: Location[] = []) =>
  ({ location, notices, others, noLocation: null }) satisfies FoundLocation;

function only({ names, rows }: RowSample, columns: string[]): RowSample {
  const indexes = columns.map((name) => names.indexOf(name));
  return { names: columns, rows: rows.map((cells) => indexes.map((i) => cells[i] ?? "")) };
}

function byLookup({ sample }: Table, asked: PlaceLocation | null, lookup: Lookup): FoundLocation {
  const keys = [...lookup.columns.keys()];
  // A recipe may be given another lookup than its own, but a flag that names no column is a slip.
  const key = asked?.key && keys[searchNames(keys, asked.key)];
  if (key && asked.within) return found({ ...asked, by: "lookup", key });
  const joins = guessJoins(asked ? only(sample, columnsOf(asked)) : sample, lookup, key);
  const [best, rival] = joins;
  if (!best || (asked?.key && !key && !asked.by)) {
    const [own, other] = [asked ? [asked.column] : sample.names, keys].map(listNames);
    throw new InputError(
      "no-key",
      `None of the columns ${own} matches ${asked?.key ? `"${asked.key}" in ` : ""}${lookup.toJSON().name}, which has ${other}. Choose a lookup that has the rows' own codes or names.`,
    );
  }
  const text = `Rows are joined on "${best.location.column}" and the lookup's "${best.location.key}", as their values fit best. Check that they mean the same.`;
  const notices = [
    best.isDoubtful && !asked && { text },
    rival && rivalNotice(best.location, rival.location),
  ];
  return found(
    best.location,
    notices.filter((one) => !!one),
    joins.map(({ location }) => location),
  );
}

/** A ZIP code that the user chose goes by itself, but for the country beside it. */
async function asChosen(
  { sample }: Table,
  asked: PlaceLocation,
  { country }: Asked,
  task: ReadTask,
) {
  if (asked.by && asked.within) return asked;
  const finder = await openFinder(task.host, country);
  if (asked.by === "zip") {
    const { country } = areaColumns(finder, sample, asked.column, "zip", false);
    return { ...asked, within: [], ...(country && { country }) };
  }
  const columns = columnsOf(asked);
  const isWhole = !!asked.within;
  const yieldIfDue = createYieldIfDue(task.host, task.signal);
  const guesser = new PlaceGuesser(
    finder,
    isWhole ? only(sample, columns) : sample,
    isWhole,
    yieldIfDue,
  );
  if (asked.by && asked.by !== "lookup")
    return (await guesser.withAreas(asked.column, asked.by)).location;
  const trials = await guesser.guess(columns);
  const [best] = trials;
  const chosen =
    best?.holds && columns.length > 1
      ? best
      : trials.find(({ location }) => location.column === asked.column);
  if (chosen && (chosen.holds || chosen.location.by !== "zip")) return chosen.location;
  throw new InputError(
    "no-coordinates",
    foreignCodes(sample, asked.column) ??
      `${exampleOf(sample, sample.names.indexOf(asked.column))} holds no names or codes that are built in. ${USE_LOOKUP}`,
  );
}

const USE_LOOKUP = "Add a file that has their places or shapes, as a lookup (--lookup).";

const foreignCodes = (sample: RowSample, column?: string) =>
  column && says(column, ...POSTAL)
    ? `${exampleOf(sample, sample.names.indexOf(column))} holds postal codes that do not seem to be US ZIP codes. ${GET_POSTCODES}`
    : null;

function doubtsAbout(
  { location, isSaid, confirmed }: Trial,
  sample: RowSample,
  postal?: string,
): Notice[] {
  const { by, column, country } = location;
  if (by === "zip") {
    const text = `"${column}" is read as US ZIP codes. The postal codes of other countries look alike, and would be put in the wrong places.`;
    return confirmed >= 0.5 ||
      country ||
      (says(column, "zip") && !areShort(cellsOf(sample, column)))
      ? []
      : [{ text }];
  }
  const codes = foreignCodes(sample, postal);
  if (codes) return [{ text: `Rows stand at their ${KIND_NAMES[by]}. ${codes}`, cure: "lookup" }];
  const text = `"${column}" is taken to hold ${KIND_NAMES[by]}, by its values alone.`;
  return isSaid || confirmed >= 0.5 ? [] : [{ text }];
}

async function detected(
  table: Table,
  why: NoLocation,
  { country }: Asked,
  task: ReadTask,
): Promise<FoundLocation> {
  const { sample } = table;
  // Beside projected coordinates, names are a poor stand-in for the answer to one question.
  const isProjected = why.code === "projected";
  const columns = triedColumns(sample).filter(
    (name) => !isProjected || says(name, "zip", "postal"),
  );
  const yieldIfDue = createYieldIfDue(task.host, task.signal);
  const trials =
    columns.length === 0
      ? []
      : await new PlaceGuesser(
          await openFinder(task.host, country),
          sample,
          false,
          yieldIfDue,
        ).guess(columns);
  const holding = trials.filter(({ holds }) => holds);
  const others = holding.map(({ location }) => location);

  const isUnread = (name: string) =>
    cellsOf(sample, name).length > sample.rows.length / 2 &&
    !others.some(({ column }) => column === name);
  const postal = sample.names.find((name) => says(name, ...POSTAL) && isUnread(name));
  const finer =
    postal ??
    sample.names.find(
      (name) =>
        says(name, "town") &&
        isUnread(name) &&
        trials.some(({ location }) => location.column === name),
    ) ??
    sample.names.find((name) => says(name, "address") && isUnread(name));
  const [best, next] = holding;
  // A row is never given the middle of a larger area in place of its own place.
  if (best && !(finer && /county|state|country/.test(best.location.by))) {
    const notices = doubtsAbout(best, sample, postal);
    if (isProjected)
      notices.unshift({
        text: `${why.message} Until then, rows are placed by "${best.location.column}".`,
      });
    if (
      next?.location.by === best.location.by &&
      next.isSaid === best.isSaid &&
      !says(next.location.column, "address")
    )
      notices.push(rivalNotice(best.location, next.location));
    return found(best.location, notices, others);
  }

  const example = finer && exampleOf(sample, sample.names.indexOf(finer));
  const cause =
    foreignCodes(sample, postal) ??
    (example &&
      `Too few of the ${says(finer, "address") ? "street addresses" : "places"} in ${example} can be placed. Add their ${says(finer, "address") ? "town or ZIP code" : "state or country"}, or a file that has them, as a lookup (--lookup).`);
  if (!cause || isProjected || (why.cause && !postal))
    return { ...found(null, [], others), noLocation: why };
  const coarse = best
    ? ` Or put each row in the middle of its ${best.location.by}, by choosing "${best.location.column}" (--place).`
    : "";
  const noLocation = { ...why, message: `No coordinates were found: ${cause}${coarse}`, cause };
  return { ...found(null, [], others), noLocation };
}

/** What was asked for, or else the best that is found, with all that it leaves open detected. */
export async function findLocation(
  table: Table,
  asked: Asked,
  task: ReadTask,
): Promise<FoundLocation> {
  const { location, notices } = resolveLocation(table, asked.location);
  const { lookup } = asked;
  if (location?.kind === "place") {
    if (lookup && (location.by ?? "lookup") === "lookup") return byLookup(table, location, lookup);
    if (location.by !== "lookup") return found(await asChosen(table, location, asked, task));
    throw new InputError(
      "no-lookup",
      `Rows are located by "${location.column}" in a lookup file. Add that file (--lookup).`,
    );
  }
  const isStated = asked.location || table.locationGuesses[0]?.score > SCORES.unnamedPair;
  if (lookup && !isStated) return byLookup(table, null, lookup);
  const { layout, sample } = table;
  if (!location && layout.noLocation) return detected(table, layout.noLocation, asked, task);
  if (
    location &&
    !asked.location &&
    columnsOf(location).every((name) => cellsOf(sample, name).length === 0)
  ) {
    // Columns that wait for their coordinates.
    const byName = await detected(table, { code: "no-coordinates", message: "" }, asked, task);
    if (byName.location) return byName;
  }
  const [join] = lookup && !asked.location ? guessJoins(table.sample, lookup) : [];
  return found(
    location,
    location && join ? [rivalNotice(location, join.location), ...notices] : notices,
    join && [join.location],
  );
}
