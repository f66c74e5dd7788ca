import { create } from "zustand";
import type { Report } from "../../engine/dataset/dataReport.ts";
import type { Progress } from "../../engine/dataset/readAndIndex.ts";
import type { Recipe } from "../../recipe/schema.ts";
import type { TableLayout } from "../../table/table.ts";
import type { Opening } from "../study/steps.ts";
import type { Columns, Input, Study } from "../study/study.ts";
import type { LoadingPreview } from "./loadingPreview.ts";

export interface Loading {
  input: Input;
  /** What was asked of the files. */
  key: string;
  beganMs: number;
  /** Null until the first report. */
  progress: (Progress & { elapsedMs: number }) | null;
  preview: LoadingPreview | null;
}

export const loadingOf = (input: Input, key = ""): Loading => ({
  input,
  key,
  beganMs: performance.now(),
  progress: null,
  preview: null,
});

/** A way to read some files: the study's own, or with `opening` others that were refused. */
export interface Reading {
  input: Input;
  recipe: Recipe;
  opening?: Opening;
}

/** A reading that failed, for the user to correct. */
export interface Review extends Reading {
  layout: TableLayout;
  message: string;
}

/** What must be asked before some files can be read. It lapses when others are opened. */
export interface Question extends Reading {
  about: "system" | "shapes";
  /** Other ways on, for files that may not be projected after all. */
  otherwise?: { label: string; apply(): void }[];
}

interface DataState {
  /** The data on screen, what was asked of it, and what came of that. */
  input: Input | null;
  asked: Recipe | null;
  report: Report | null;
  loading: Loading | null;
  reportOpen: boolean;
  /** What the data report shows in place of the data on screen. */
  review: Review | null;
  /** The same for the study's own files, while they fail. */
  failedReading: Review | null;
  question: Question | null;
}

export const useData = create<DataState>(() => ({
  input: null,
  asked: null,
  report: null,
  loading: null,
  reportOpen: false,
  review: null,
  failedReading: null,
  question: null,
}));

export const openReport = (): void =>
  useData.setState(({ failedReading }) => ({ reportOpen: true, review: failedReading }));
export const closeReport = (): void => useData.setState({ reportOpen: false, review: null });

export const ask = (question: Question | null): void => useData.setState({ question });

/** The columns that some files have shown, under each way to read them. */
const knownColumns = new WeakMap<Input, Map<string, string[]>>();

const readingKey = ({ choices }: Study) => JSON.stringify(choices.format);

export const columnsOf = (study: Study): Columns =>
  (study.input && knownColumns.get(study.input)?.get(readingKey(study))) ?? null;

export function noteColumns(study: Study, input: Input, { columns }: TableLayout): void {
  const known = knownColumns.get(input) ?? new Map<string, string[]>();
  knownColumns.set(
    input,
    known.set(
      readingKey(study),
      columns.map(({ name }) => name),
    ),
  );
}
