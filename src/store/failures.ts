// What the user is told when files cannot be read or a study cannot run, and what one click can do.
import type { Problem } from "../base/problem.ts";
import { listNames } from "../base/wording.ts";
import { MAX_K } from "../recipe/choices.ts";
import type { TableLayout } from "../table/table.ts";
import { type Action, clearAlert, raiseAlert, useAlerts } from "./alerts.ts";
import { ask, type Reading, useData } from "./data/data.ts";
import { chooseLookup } from "./places/chooseLookup.ts";
import { useLookup } from "./places/lookups.ts";
import { currentRecipe } from "./recipe.ts";
import { changeReading, changeRecipe, setK } from "./study/edit.ts";
import {
  currentStudy,
  discardRecipe,
  goBack,
  open,
  type Opening,
  useStudy,
} from "./study/steps.ts";
import { type Input, studyOfNew } from "./study/study.ts";

/** The study stays as it is: the user may be half way through a number, or about to raise k. */
function fail(message: string, cures: Action[]): void {
  const back = useStudy.getState().past.length > 0 ? [{ label: "Go back", apply: goBack }] : [];
  useAlerts.setState({ failure: { message, cures: [...cures, ...back] } });
}

export function failRun({ code, message, k }: Problem): void {
  if (k && k <= MAX_K) return fail(message, [{ label: `Use k = ${k}`, apply: () => setK(k) }]);
  const without = { label: "Go without the trips", apply: () => changeRecipe({ trips: null }) };
  fail(message, code !== "impossible" && currentRecipe().trips ? [without] : []);
}

/** For files that do not fit the settings that they were opened with. */
function freshStart(input: Input): Action[] {
  const apply = () => {
    discardRecipe();
    open({ study: studyOfNew(input, currentStudy()) });
  };
  return input === currentStudy().input ? [] : [{ label: "Start afresh", apply }];
}

/** The recipe goes on waiting for its own files. */
export function refuseRecipe(opening: Opening, input: Input, gone: string[]): void {
  raiseAlert(
    `The recipe does not fit ${input.title}, which has no column ${listNames(gone)}. Drop the file that it was made for.`,
    { label: "Apply the rest", apply: () => open({ ...opening, source: undefined }) },
    ...freshStart(input),
  );
}

/** Problems that another delimiter, header line or column may cure. */
const CURABLE: Problem["code"][] = [
  "no-coordinates",
  "no-usable-points",
  "projected",
  "missing-column",
  "no-key",
];

export function refuse(
  { code, message }: Problem,
  reading: Reading,
  layout: TableLayout | null,
): void {
  const { input, recipe, opening } = reading;
  if (code === "only-shapes") return ask({ ...reading, about: "shapes" });

  const review = layout && CURABLE.includes(code) ? { ...reading, layout, message } : null;
  const showReview = () => {
    clearAlert();
    useData.setState({ review, reportOpen: true, question: null });
  };
  const cures: Action[] = [];
  // Among a study's own files, a filter that leaves no row is not mended by other columns.
  const isOfLocation = review && (opening || code !== "no-usable-points");
  if (isOfLocation) cures.push({ label: "Choose columns", apply: showReview });
  if (isOfLocation && !recipe.features && layout?.columns.some(({ kind }) => kind === "number")) {
    const change = { features: { columns: [], standardise: true } };
    cures.push({ label: "Cluster by columns", apply: () => changeReading(change, opening) });
  }
  if (code === "no-lookup" || code === "no-key" || (isOfLocation && code !== "projected")) {
    useLookup.setState({ refused: opening ?? null });
    cures.unshift({ label: "Add a lookup file", apply: chooseLookup });
  }
  if (opening?.source) cures.push(...freshStart(input));
  const otherwise = cures.map((cure) =>
    cure.apply === showReview
      ? { ...cure, label: "Choose other columns, or a notation of degrees" }
      : cure,
  );
  const askForSystem = () => ask({ ...reading, about: "system", otherwise });
  if (code === "projected" || code === "unknown-crs")
    cures.unshift({ label: "Choose the system", apply: askForSystem });

  if (!opening) {
    fail(message, cures);
    useData.setState({ failedReading: review });
  }
  if (review && useData.getState().reportOpen) showReview();
  else if (code === "projected") askForSystem();
  else if (opening) raiseAlert(message, ...cures);
}
