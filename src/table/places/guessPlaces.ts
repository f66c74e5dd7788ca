// Finds the columns of names or codes that locate a table's rows, by trying a sample of them.
import { share } from "../../base/arithmetic.ts";
import type { YieldIfDue } from "../../base/yielding.ts";
import { isPlaceholder } from "../../columns/nameHints.ts";
import type { RowSample } from "../../columns/rowSample.ts";
import type { PlaceFinder } from "../../geo/places/names/finder.ts";
import { loadCountryIndex } from "../../geo/places/names/loadNames.ts";
import { PLACE_KINDS, type PlaceKind } from "../../geo/places/names/nameFile.ts";
import { isAbroad } from "../../geo/places/names/zipCodes.ts";
import { columnsOf } from "../locate/location.ts";
import { areaColumns, isCode, shareOfAreas } from "./areaColumns.ts";
import { bearsOut, type Evidence, FEW } from "./evidence.ts";
import { cellsOf, namesZipCodes, ofSameOwner, POSTAL, type Role, says } from "./headings.ts";
import { matchRows, tellingNames, writtenOf } from "./matchRows.ts";
import { CELL_BREAK } from "./nameBatch.ts";

export type Trial = Evidence & { holds: boolean };

const SAYING: Record<Exclude<PlaceKind, "zip">, Role[]> = {
  town: ["town", "address"],
  airport: ["airport"],
  county: ["county", "fips"],
  state: ["state", "fips"],
  country: ["country"],
};

const NO_CODE = /^(0+|9+)$/;
const LEAST_CITY = 15_000;
/** In a wide table, only the first so many columns are tried without a heading that says so. */
const TRIED_COLUMNS = 40;

const distinctCells = (sample: RowSample, name: string) => [...new Set(cellsOf(sample, name))];
const holdsWords = (cells: string[]) => share(cells, (cell) => /\p{L}{2}/u.test(cell)) >= 0.8;
const holdsCodes = (cells: string[]) =>
  share(cells, (cell) => /^\s*\d{4,5}(\.0)?\s*$/.test(cell)) >= 0.9;

/** The columns that are worth loading any names for. */
export const triedColumns = (sample: RowSample): string[] =>
  sample.names.filter((name, column) => {
    if (namesZipCodes(sample, name) || says(name, ...Object.values(SAYING).flat()))
      return cellsOf(sample, name).some((cell) => !/^\s*[a-z]\s*$/i.test(cell));
    const cells = column < TRIED_COLUMNS ? distinctCells(sample, name) : [];
    const isBareList = sample.names.length <= 2 && isPlaceholder(name);
    // A list of two or three towns has their state or country to bear them out.
    const isShortList =
      holdsWords(cells) &&
      cells.length === sample.rows.length &&
      sample.names.some((other) => says(other, "county", "state", "country"));
    return (
      (cells.length >= FEW || isBareList || isShortList) &&
      !says(name, "person") &&
      (holdsWords(cells) || holdsCodes(cells))
    );
  });

export class PlaceGuesser {
  private readonly finder: PlaceFinder;
  private readonly sample: RowSample;
  /** Whether the user named the sample's columns as the location. */
  private readonly isChosen: boolean;
  private readonly yieldIfDue: YieldIfDue;

  constructor(finder: PlaceFinder, sample: RowSample, isChosen: boolean, yieldIfDue: YieldIfDue) {
    [this.finder, this.sample, this.isChosen] = [finder, sample, isChosen];
    this.yieldIfDue = yieldIfDue;
  }

  /** Each column's likeliest kind: those that hold first, and of those the finest. */
  async guess(columns: string[]): Promise<Trial[]> {
    const scoreOf = ({ holds, placed, isSaid }: Trial) => +holds + placed + (isSaid ? 0.15 : 0);
    const best: Trial[] = [];
    const isHeaded = (column: string) => +says(column, "town", "zip", "postal", "airport");
    for (const column of columns.toSorted((a, b) => isHeaded(b) - isHeaded(a))) {
      // Beside a column that is headed as towns and holds them, no other is tried for towns by its values.
      const isSettled = best.some(
        ({ holds, isSaid, confirmed, location: { by } }) =>
          holds && isSaid && (by === "town" || (by === "zip" && confirmed >= 0.5)),
      );
      const trials: Trial[] = [];
      for (const by of PLACE_KINDS) {
        if (isSettled && by !== "zip" && !this.isSaid(column, by)) continue;
        if (await this.mayHold(column, by)) trials.push(await this.withAreas(column, by));
      }
      best.push(...trials.sort((a, b) => scoreOf(b) - scoreOf(a)).slice(0, 1));
    }
    // Five digits that nothing confirms are no ZIP codes beside the places of another country.
    if (best.some(({ holds, home }) => holds && home && !home.startsWith("US")))
      for (const trial of best)
        trial.holds &&= trial.location.by !== "zip" || trial.confirmed >= 0.5;
    const rankOf = ({ location: { by, column }, isSaid }: Trial) =>
      4 * PLACE_KINDS.indexOf(by) +
      (isSaid ? +says(column, "address", "postal") : by === "town" ? 6 : 2);
    const placeOf = ({ location }: Trial) => columns.indexOf(location.column);
    return best.sort(
      (a, b) => +b.holds - +a.holds || rankOf(a) - rankOf(b) || placeOf(a) - placeOf(b),
    );
  }

  private isSaid(column: string, by: PlaceKind): boolean {
    return by === "zip" ? namesZipCodes(this.sample, column) : says(column, ...SAYING[by]);
  }

  /** A quick look, which loads no towns. */
  private async mayHold(column: string, by: PlaceKind): Promise<boolean> {
    const { finder, sample } = this;
    const cells = distinctCells(sample, column).slice(0, 100);
    const isSaid = this.isSaid(column, by);
    if (by === "zip") return isSaid || (holdsCodes(cells) && !says(column, "foreign", "fips"));
    if (by === "county" && holdsCodes(cells)) return !says(column, ...POSTAL);
    if (by === "airport")
      return isSaid || share(cells, (cell) => /^\s*[A-Z]{3,4}\s*$/.test(cell)) >= 0.9;
    if (by !== "town") return shareOfAreas(finder, sample, column, by) >= 0.5;
    if (!holdsWords(cells) || isSaid || this.isChosen) return holdsWords(cells);
    const countriesWith = await loadCountryIndex(finder.host);
    const isKnown = (cell: string) =>
      !isCode(cell) &&
      [...finder.readingsOf(cell)].some(({ key }) => countriesWith(key).length > 0);
    return share(cells, isKnown) >= 0.6;
  }

  /** With the columns around it. One that only its values speak for stays if the rows agree with it. */
  async withAreas(column: string, by: PlaceKind): Promise<Trial> {
    const { finder, sample, isChosen } = this;
    const towns = sample.names.filter(
      (name) => says(name, "town") && holdsWords(cellsOf(sample, name)),
    );
    const [town] = by === "zip" ? ofSameOwner(column, towns) : [];
    const { within, country, unproven } = areaColumns(finder, sample, column, by, isChosen);
    const location: Evidence["location"] = {
      ...{ kind: "place", by, column, ...(town && { town }) },
      ...{ within: within.filter((name) => name !== town), ...(country && { country }) },
    };
    const plain = await this.attempt(location);
    for (const name of unproven) {
      const trial = await this.attempt({ ...location, within: [...within, name] });
      if (trial.confirmed >= 0.5 * plain.placed && trial.confirmed > 0.3) return trial;
    }
    return plain;
  }

  private async attempt(location: Evidence["location"]): Promise<Trial> {
    const { by, column } = location;
    const { sample, finder: anywhere } = this;
    const indexes = columnsOf(location).map((name) => sample.names.indexOf(name));
    const all = sample.rows.map((cells) => indexes.map((i) => cells[i] ?? "").join(CELL_BREAK));
    const names = tellingNames(
      [...new Set(all)].filter((name) => {
        const written = writtenOf(location, name);
        return (
          written.name &&
          !(by === "zip" && (NO_CODE.test(written.name) || isAbroad(anywhere, written)))
        );
      }),
    );
    const { finder, matches } = await matchRows(anywhere, location, names, this.yieldIfDue);
    // Slips make many of the distinct ZIP codes, and few of the rows.
    const own = matches.flatMap((match, i) =>
      by === "zip"
        ? all
            .filter((name) => name === names[i])
            .map(() => (match?.place.kind === "zip" ? match : null))
        : [match],
    );
    const evidence: Evidence = {
      location,
      isSaid: this.isSaid(column, by),
      placed: share(own, (match) => match),
      sure: share(own, (match) => match && !match.isGuess),
      confirmed: share(own, (match) => match?.isConfirmed),
      cities: share(own, (match) => match && match.place.size >= LEAST_CITY),
      home: finder.home,
    };
    return { ...evidence, holds: bearsOut(evidence, distinctCells(sample, column)) };
  }
}
