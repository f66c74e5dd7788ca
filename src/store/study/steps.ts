// The present study, and the steps that undo and redo go through. Nothing else sets the study.
import { create } from "zustand";
import type { Recipe } from "../../recipe/schema.ts";
import { newStudy, type Study } from "./study.ts";

/** Another study. It takes the place of the present one once its files have been read. */
export interface Opening {
  study: Study;
  /** Whether polygons alone may be meant as an outline for the data on screen. */
  mayBeOutline?: boolean;
  /** Where its settings came from, if not from the present study. A recipe must have all its columns. */
  source?: "recipe" | "saved";
  onOpen?(): void;
}

interface StudyState {
  study: Study;
  /** The nearest last. */
  past: Study[];
  future: Study[];
  opening: Opening | null;
  /** A recipe for the next files. With `names`, only for files of those names. */
  waiting: { recipe: Recipe; names: string[] } | null;
  /** The study that the result on screen is of. */
  answered: Study | null;
}

export const useStudy = create<StudyState>(() => ({
  study: newStudy(null),
  past: [],
  future: [],
  opening: null,
  waiting: null,
  answered: null,
}));

export const currentStudy = (): Study => useStudy.getState().study;

/** The drag or the typing that the edit under way is part of, and that the last step was. */
let gesture: object | null = null;
let lastGesture: object | null = null;

/** All edits in a row that are made under one token are undone as one step. */
export function inGesture(token: object | null, edit: () => void): void {
  gesture = token;
  try {
    edit();
  } finally {
    gesture = null;
  }
}

/** Takes one step. There is no step back to the empty page. */
export function commit(study: Study, opening: Opening | null = null): void {
  const { study: before, past } = useStudy.getState();
  const isNewStep = before.input && !(gesture && gesture === lastGesture);
  lastGesture = gesture;
  useStudy.setState({ study, opening, past: isNewStep ? [...past, before] : past, future: [] });
}

export const open = (opening: Opening | null): void => useStudy.setState({ opening });

function step(by: number): void {
  const { past, study, future } = useStudy.getState();
  const all = [...past, study, ...future.toReversed()];
  const at = past.length + by;
  if (!all[at]) return;
  lastGesture = null;
  useStudy.setState({
    study: all[at],
    past: all.slice(0, at),
    future: all.slice(at + 1).reverse(),
  });
}

/** Files that are still being opened are the last step. */
export const undo = (): void => (useStudy.getState().opening ? open(null) : step(-1));

export function redo(): void {
  if (!useStudy.getState().opening) step(1);
}

/** Gives up what is being opened, or else returns to the study that last had a result. */
export function goBack(): void {
  const { past, future, answered, study, opening } = useStudy.getState();
  if (opening || !answered || answered === study) return undo();
  if (past.includes(answered)) step(past.lastIndexOf(answered) - past.length);
  else if (future.includes(answered)) step(future.length - future.lastIndexOf(answered));
  // It was a moment of a drag.
  else commit(answered);
}

export const discardRecipe = (): void => useStudy.setState({ waiting: null });
