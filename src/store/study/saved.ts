// Studies are saved in the browser as they change. No row of the data is.
import { createStore, del, clear, set, values } from "idb-keyval";
import { create } from "zustand";
import { sameJson } from "../../base/sameJson.ts";
import { parseChoices } from "../../recipe/schema.ts";
import { raiseAlert } from "../alerts.ts";
import { isLoaded } from "../recipe.ts";
import { useStudy } from "./steps.ts";
import type { Input, Study } from "./study.ts";

type Settings = Omit<Study, "id" | "input">;

/** Users keep these: a later version must go on opening them. */
export interface SavedStudy extends Pick<Input, "title" | "example" | "handles"> {
  version: 1;
  id: string;
  savedMs: number;
  files: [name: string, bytes: number][];
  settings: Settings;
  /** Where the settings could not be read, the last that could. */
  readable?: Settings;
}

const MOST_STUDIES = 50;

/** The newest first. */
export const useSaved = create<{ studies: SavedStudy[] }>(() => ({ studies: [] }));

/** All reads and writes, one after another. */
let queue: Promise<unknown> = Promise.resolve();
const database = createStore("centroid-atlas", "studies");

/** Settles once all is read and written that was asked for so far. */
export const whenStored = (): Promise<unknown> => queue;

let hasWarned = false;

function enqueue(work: () => Promise<unknown>): void {
  queue = queue.then(work).catch(() => {
    if (!hasWarned)
      raiseAlert(
        'This browser does not let the page save your study. Keep it with "Export ▸ Recipe".',
      );
    hasWarned = true;
  });
}

const filesOf = ({ files }: Input): SavedStudy["files"] =>
  files.map(({ name, blob }) => [name, blob.size]);

export const isOfFiles = (saved: SavedStudy, input: Input): boolean =>
  saved.example === input.example &&
  (input.example !== null || sameJson(saved.files, filesOf(input)));

const settingsOf = ({ choices, shelf, candidateList, formerColumns }: Study): Settings => ({
  choices,
  shelf,
  candidateList,
  formerColumns,
});

/** Fields that are newer than the saved study take their defaults. */
export const restored = (id: string, input: Input, settings: Settings): Study => ({
  ...settings,
  id,
  input,
  choices: parseChoices(settings.choices),
});

function save(study: Study, input: Input, readable?: Settings): void {
  const { title, example, handles } = input;
  const { studies } = useSaved.getState();
  const saved: SavedStudy = {
    ...{ version: 1, id: study.id, savedMs: Date.now(), title, example },
    handles: handles ?? studies.find((other) => isOfFiles(other, input))?.handles,
    files: filesOf(input),
    settings: settingsOf(study),
    readable,
  };
  const others = studies.filter(({ id }) => id !== study.id);
  // Each visit by a link begins a study, and one of those that are alike is enough.
  const isNew = others.length === studies.length;
  const twin =
    isNew &&
    others.find((other) => isOfFiles(other, input) && sameJson(other.settings, saved.settings));
  const dropped = twin || others[MOST_STUDIES - 1];
  if (dropped) forget(dropped.id);
  useSaved.setState({ studies: [saved, ...others.filter((other) => other !== dropped)] });
  // During a drag, only the latest is written.
  enqueue(
    async () => useSaved.getState().studies.includes(saved) && set(saved.id, saved, database),
  );
}

/** Forgets one study, or all. */
export function forget(id?: string): void {
  useSaved.setState(({ studies }) => ({ studies: studies.filter((one) => id && one.id !== id) }));
  enqueue(() => (id ? del(id, database) : clear(database)));
}

export function keepSaved(): void {
  // Where there is no storage, the first save says so.
  queue = (async () => {
    const studies = (await values<SavedStudy>(database)).filter(({ version }) => version === 1);
    useSaved.setState({ studies: studies.sort((a, b) => b.savedMs - a.savedMs) });
  })().catch(() => {});

  useStudy.subscribe(({ study, answered }, before) => {
    const stored = useSaved.getState().studies.find(({ id }) => id === study.id);
    const isNowReadable = answered === study && answered !== before.answered && stored?.readable;
    if (!study.input || (study === before.study && !isNowReadable)) return;
    const wasReadable = before.study.input === study.input && isLoaded(before.study);
    const readable = wasReadable ? settingsOf(before.study) : stored?.readable;
    save(study, study.input, isLoaded(study) ? undefined : readable);
  });
}
