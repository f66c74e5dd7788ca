import { InputError } from "../base/inputError.ts";
import { createYieldIfDue, untilAborted } from "../base/yielding.ts";
import type { Column } from "../columns/column.ts";
import { isRegular, type RowSample } from "../columns/rowSample.ts";
import { markHintOf } from "../columns/types/decimalMarks.ts";
import { evidenceOf } from "../columns/types/evidence.ts";
import { digitDatesFor, inferKind } from "../columns/types/inferKind.ts";
import type { Source } from "../formats/bytes/source.ts";
import type { OpenFile } from "../formats/format.ts";
import type { FormatChoice } from "../formats/formatChoice.ts";
import { SAMPLE_ROWS } from "../formats/structure.ts";
import type { System } from "../geo/crs/crs.ts";
import { rankLocation, rateLocation } from "./locate/findLocations.ts";
import { plainNotices } from "./notice.ts";
import { matchColumns } from "./open/matchColumns.ts";
import { hasRows, LEAST_SAMPLE_ROWS, openFiles } from "./open/openFiles.ts";
import { locateTable } from "./open/statedLocation.ts";
import { exceedsDegrees, systemsOf, withGridNames } from "./open/systems.ts";
import type { ReadHost, ReadTask } from "./readHost.ts";
import type { Table, TableFile, TableLayout } from "./table.ts";

const PREVIEW_ROWS = 20;
const MAX_NOTICES = 5;
/** Enough for a first guess at a column's type, which all rows then confirm or correct. */
const GUESS_ROWS = 150;

function spreadRows(rows: string[][]): string[][] {
  const step = Math.ceil(rows.length / GUESS_ROWS);
  return rows.filter((_, row) => row % step === 0);
}

function nothingToRead(opened: OpenFile[]): InputError {
  const subject = opened.length === 1 ? opened[0].source.name : "Each of the files";
  if (opened.length === 0) {
    return new InputError(
      "empty",
      "The folder or selection is empty of data files. Choose another.",
    );
  }
  return opened.every(({ isBlank }) => isBlank)
    ? new InputError("empty", `${subject} is empty. Check that it was saved or exported in full.`)
    : new InputError("no-rows", `${subject} has no data rows. Check that it was exported in full.`);
}

function describeColumn({ rows }: RowSample, name: string, column: number): Column {
  const evidence = evidenceOf(
    spreadRows(rows).map((cells) => cells[column]),
    digitDatesFor(name, "any"),
  );
  return { name, kind: inferKind(evidence, "any") };
}

function describeFile(
  { sample, ...file }: OpenFile,
  columnOf: number[],
  coordinates: number[],
): Omit<TableFile, "system"> {
  const few = { ...sample, rows: spreadRows(sample.rows) };
  const cells = coordinates.map((column) => columnOf[column]);
  return {
    ...file,
    isRegular: isRegular(sample),
    names: [...sample.names],
    sampleRows: few.rows,
    markHint:
      file.delimiter === null
        ? { mark: ".", isSure: true, isFixed: true }
        : markHintOf(few, cells, file.delimiter),
    columnOf,
  };
}

function choicesFor({ format, encoding, delimiter, part }: OpenFile): (keyof FormatChoice)[] {
  const isSheet = format === "workbook";
  const applies = {
    encoding: encoding !== null,
    delimiter: delimiter !== null,
    headerLine: delimiter !== null || isSheet,
    sheet: isSheet,
    skipHidden: isSheet,
    layer: part?.kind === "layer",
    crs: true,
  } satisfies Record<keyof FormatChoice, boolean>;
  return (Object.keys(applies) as (keyof FormatChoice)[]).filter((key) => applies[key]);
}

function geometryColumns(opened: OpenFile[], names: string[], columnOf: number[][]) {
  const file = opened.findIndex(({ geometry }) => geometry);
  const [lon, lat] =
    opened[file]?.geometry?.cells.map((cell) => names[columnOf[file].indexOf(cell)]) ?? [];
  return lat ? { lat, lon } : null;
}

function joinFiles(opened: OpenFile[], systems: (System | null)[], isCrsChosen: boolean): Table {
  const { names, columnOf, notices } = matchColumns(opened);
  const rows = opened
    .slice(0, SAMPLE_ROWS / LEAST_SAMPLE_ROWS)
    .flatMap(({ sample }, i) => sample.rows.map((cells) => columnOf[i].map((c) => cells[c] ?? "")));
  const sample = { names, rows };
  const geometry = geometryColumns(opened, names, columnOf);
  const { guesses: locationGuesses, noLocation } = locateTable(
    sample,
    opened,
    systems,
    geometry,
    isCrsChosen,
  );
  const best = locationGuesses[0]?.location;
  const coordinates =
    best?.kind === "pair" ? [best.lat, best.lon].map((n) => names.indexOf(n)) : [];
  const files = opened.map((file, i) => ({
    ...describeFile(file, columnOf[i], coordinates),
    system: systems[i],
  }));

  const [{ format, encoding, delimiter, headerLine, part }] = opened;
  const layout: TableLayout = {
    files: opened.map(({ source: { name, bytes } }) => ({ name, bytes })),
    format,
    encoding,
    delimiter,
    headerLine,
    part,
    choices: [...new Set(opened.flatMap(choicesFor))],
    columns: names.map((name, column) => describeColumn(sample, name, column)),
    preview: rows.slice(0, PREVIEW_ROWS),
    locations: locationGuesses.map(({ location }) => location),
    noLocation,
    notices: [...plainNotices(notices), ...opened.flatMap((file) => file.notices)]
      .filter(({ text }, i, all) => all.findIndex((one) => one.text === text) === i)
      .slice(0, MAX_NOTICES),
  };
  return {
    layout,
    files,
    sample,
    geometry,
    isCrsChosen,
    locationGuesses,
    checkpoints: [],
    rowCount: 0,
    extraCells: 0,
  };
}

/** A file of nothing but a header, where the others have none, as Pig and Spark jobs leave it. */
function headerFile(opened: OpenFile[], filled: OpenFile[]): OpenFile[] {
  if (filled.some(({ hasNames }) => hasNames)) return [];
  const fits = ({ headerLine, sample }: OpenFile) =>
    headerLine > 0 && sample.names.length === filled[0].sample.names.length;
  return opened.filter(fits).slice(0, 1);
}

/**
 * Works out from the heads of the files how to read them. Files without rows are left out. A text is
 * searched to its end for its encoding, unless that too is to be judged `byHead`.
 */
export function openTable(
  sources: Source[],
  format: FormatChoice,
  host: ReadHost,
  signal: AbortSignal,
  { byHead = false } = {},
): Promise<Table> {
  return untilAborted(signal, async () => {
    const yieldIfDue = createYieldIfDue(host, signal);
    const setting = {
      choice: format,
      byHead,
      rate: rateLocation,
      rank: rankLocation,
      host,
      yieldIfDue,
    };
    const opened = await openFiles(sources, format, setting);
    const filled = opened.filter(hasRows);
    if (filled.length === 0) throw nothingToRead(opened);
    const files = [...headerFile(opened, filled), ...filled];
    const systems = await systemsOf(files, format.crs, host);
    const hasGrid = files.some((file, i) => systems[i]?.crs.isProjected || exceedsDegrees(file));
    const named = hasGrid ? files.map(withGridNames) : files;
    const table = joinFiles(named, systems, format.crs !== undefined);
    const { noLocation } = table.layout;
    if (noLocation?.code !== "no-coordinates" || format.headerLine !== undefined) return table;
    const reopen = (other: FormatChoice) => openTable(sources, other, host, signal, { byHead });
    return (await import("./places/bareList.ts")).asBareList(table, format, reopen, host);
  });
}

/** Opens a table for work that scans it. The rare text that only starts as UTF-8 is opened again. */
export async function withTable<Result>(
  sources: Source[],
  format: FormatChoice,
  { host, signal }: ReadTask,
  work: (table: Table) => Promise<Result>,
): Promise<Result> {
  try {
    return await work(await openTable(sources, format, host, signal, { byHead: true }));
  } catch (error) {
    if (!(error instanceof InputError && error.code === "not-utf8")) throw error;
    return work(await openTable(sources, format, host, signal));
  }
}
