import { InputError } from "../../base/inputError.ts";
import { count, plural } from "../../base/wording.ts";
import { swapFix } from "../locate/guesses.ts";
import type { Location } from "../locate/location.ts";
import type { Notice } from "../notice.ts";
import type { RowFacts } from "../scan/rowFacts.ts";
import type { Checkpoint, TableFile } from "../table.ts";
import { NoUsablePoints, type Skipped } from "./keptPoints.ts";
import { FAULTS, GET_POSTCODES, MAKE_POINTS } from "./skipReasons.ts";

/** The share of faulty rows that is worth a notice. */
const MANY_SKIPPED = 0.05;
/** Typing errors swap a few rows. More than this share suggests that all are swapped. */
const MANY_SWAPPED = 0.01;
/** Two in five of all five-digit numbers are US ZIP codes, so foreign codes often match by chance. */
const MANY_UNMATCHED = 0.25;

const listReasons = (skipped: Skipped[]) =>
  skipped.map((rows) => `${count(rows.count)} ${rows.reason}`).join("; ");

export function skipNotices(skipped: Skipped[], kept: number, location: Location | null): Notice[] {
  const weightless = skipped.find(({ reason }) => reason === FAULTS.zeroWeight);
  const faults = skipped.filter((one) => !one.filtered && one !== weightless);
  const faulty = faults.reduce((sum, { count }) => sum + count, 0);
  const considered = kept + faulty + (weightless?.count ?? 0);
  const swapped = faults.find(({ reason }) => reason === FAULTS.swapped)?.count ?? 0;
  const notices: Notice[] = [];
  // Unknown names have a notice of their own.
  const isOfNames = faults.every(({ reason }) => reason === FAULTS.unknownName);
  if (faulty > MANY_SKIPPED * considered && !isOfNames) {
    const percent = Math.floor((100 * faulty) / considered);
    notices.push({
      text: `${count(faulty)} of ${count(considered)} rows (${percent}%) could not be used: ${listReasons(faults)}.`,
    });
  }
  if (weightless) {
    notices.push({
      text: `${plural(weightless.count, "row has", "rows have")} a weight of zero. Such a row moves no centroid and counts in no figure, but is labelled with its nearest one.`,
    });
  }
  const unmatched = faults.find(({ reason }) => reason === FAULTS.unknownZip)?.count ?? 0;
  if (unmatched > MANY_UNMATCHED * considered) {
    notices.push({
      text: "So many codes are no US ZIP codes that all may be another country's. If so, the rest are in the wrong places.",
    });
  }
  if (location && swapped > 1 && swapped > MANY_SWAPPED * considered) {
    notices.push({
      text: `Latitude and longitude may be the wrong way round: ${count(swapped)} skipped rows would be usable if they were swapped.`,
      fix: swapFix(location),
    });
  }
  return notices;
}

export function quoteNotices(
  files: TableFile[],
  batches: RowFacts[],
  checkpoints: Checkpoint[],
): Notice[] {
  const first = batches.findIndex(({ hidingLine }) => hidingLine >= 0);
  if (first < 0) return [];
  const { file, line } = checkpoints[first];
  const text = `A quoted cell on line ${line + batches[first].hidingLine} of ${files[file].source.name} holds lines that look like rows, and they are read as its text. If its quote is a stray one, remove it.`;
  return [{ text }];
}

export function shapeNotices(batches: RowFacts[]): Notice[] {
  const shapes = batches.reduce((sum, { shapeCount }) => sum + shapeCount, 0);
  const subject = plural(
    shapes,
    "polygon or line counts as its centroid",
    "polygons or lines count as their centroids",
  );
  return shapes > 0 ? [{ text: `${subject}.` }] : [];
}

/** Files that were joined end to end may not agree on their columns. */
export function refuseIfReordered(skipped: Skipped[]): void {
  const example = skipped.find(({ reason }) => reason === FAULTS.otherHeader)?.examples[0];
  if (!example) return;
  throw new InputError(
    "columns-differ",
    `The columns do not match throughout ${example.file}: line ${example.line} is a header with another order, "${example.text}". Split the file there, and open the parts together.`,
  );
}

const CURES: Record<string, string> = {
  [FAULTS.zeroZero]: "Choose other columns, or keep the points at 0,0.",
  [FAULTS.eastOrWest]: 'Replace "O" with "E" or "W".',
  [FAULTS.abroad]: GET_POSTCODES,
  [FAULTS.shape]: MAKE_POINTS,
};

export function noUsablePoints(skipped: Skipped[], notices: Notice[]): InputError {
  const [commonest] = skipped;
  if (!commonest) return new NoUsablePoints("There are no data rows. Choose another file.", []);
  const [{ file, line, text }] = commonest.examples;
  const isOfCell = commonest.filtered || /weight/.test(commonest.reason);
  const example = isOfCell
    ? `On line ${line} of ${file}, ${text}. `
    : `Line ${line} of ${file} reads "${text}". `;
  const cure = skipped.some(({ filtered }) => filtered)
    ? "Loosen or remove the filter."
    : (CURES[commonest.reason] ?? "Check which columns are chosen.");
  return new NoUsablePoints(
    `There are no usable points, as every row was skipped: ${listReasons(skipped)}. ${text && example}${notices.map((one) => `${one.text} `).join("")}${cure}`,
    skipped,
  );
}
