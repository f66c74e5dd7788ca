// Which study some files get: the one that waits for them, their saved one, or a new one.
import { problemOf } from "../../base/problem.ts";
import { plural } from "../../base/wording.ts";
import { goesWith } from "../../formats/folder/sidecars.ts";
import { withExtract } from "../../recipe/edits.ts";
import { defaultRecipe, type Recipe } from "../../recipe/schema.ts";
import type { Files, FileSet } from "../../worker/client.ts";
import { type Action, raiseAlert } from "../alerts.ts";
import { useLaterNotices } from "../data/laterNotices.ts";
import { readExtract } from "../roads/extract.ts";
import {
  forget,
  isOfFiles,
  restored,
  type SavedStudy,
  useSaved,
  whenStored,
} from "../study/saved.ts";
import {
  commit,
  currentStudy,
  discardRecipe,
  open,
  type Opening,
  useStudy,
} from "../study/steps.ts";
import { edited, type Input, newStudy, studyOfNew } from "../study/study.ts";
import { type Example, EXAMPLES } from "./examples.ts";

let lastId = 0;
export const fileSetOf = (files: Files): FileSet => ({ id: ++lastId, files });

export function inputOf(files: Files, handles?: FileSystemHandle[]): Input {
  // The parts of a shapefile are one file to their user.
  const main = files.find(({ name }) => /\.shp$/i.test(name)) ?? files[0];
  const isOne = main && files.every((file) => file === main || goesWith(file.name, main.name));
  const title = isOne ? main.name : plural(files.length, "file");
  return { ...fileSetOf(files), title, example: null, handles };
}

export const hasAnyOf = ({ files }: Input, names: string[]): boolean =>
  files.some(({ name }) => names.includes(name.replace(/^.*\//, "")));

export const offer = (text: string, action: Action): void =>
  useLaterNotices.setState({ ofStudy: { id: currentStudy().id, text, action } });

/** The study that is left behind stays among the recent ones. */
function offerFreshStart(text: string): void {
  const apply = () => {
    const { input, choices } = currentStudy();
    const example = EXAMPLES.find(({ id }) => id === input?.example);
    const roads = example?.extract ? choices.roads : null;
    commit(newStudy(input, { ...defaultRecipe(), ...example?.recipe, roads }));
  };
  offer(text, { label: "Start afresh", apply });
}

function resumed(saved: SavedStudy, input: Input): Opening {
  // With other files it is a copy, and the saved one stays.
  const id = isOfFiles(saved, input) ? saved.id : newStudy(null).id;
  return {
    study: restored(id, input, saved.readable ?? saved.settings),
    source: "saved",
    onOpen() {
      if (saved.readable) commit(restored(id, input, saved.settings));
      offerFreshStart(`Your study of ${saved.title} is back.`);
    },
  };
}

/** A new study. It offers any that was saved for files of this name. */
function begun(input: Input, choices: Recipe): Opening {
  const earlier = useSaved
    .getState()
    .studies.find(({ files }) => files[0]?.[0] === input.files[0]?.name);
  const onOpen = () =>
    earlier &&
    offer(`You have an earlier study of ${earlier.title}.`, {
      label: "Use its settings",
      apply: () => open(resumed(earlier, input)),
    });
  return { study: newStudy(input, choices), onOpen };
}

export function openingFor(
  input: Input,
  saved?: SavedStudy,
  initial: Partial<Recipe> = {},
): Opening {
  const present = currentStudy();
  const { waiting } = useStudy.getState();
  if (waiting && !saved && (waiting.names.length === 0 || hasAnyOf(input, waiting.names))) {
    const onOpen = () => {
      discardRecipe();
      // The recipe was only passing through the files before, and is no study of them.
      if (present.choices === waiting.recipe) forget(present.id);
      if (present.input) offerFreshStart("The recipe applies to these files.");
    };
    return { study: newStudy(input, waiting.recipe), source: "recipe", onOpen };
  }
  const own = saved ?? useSaved.getState().studies.find((one) => isOfFiles(one, input));
  try {
    if (own) return resumed(own, input);
  } catch (error) {
    const onOpen = () => raiseAlert(`The saved study is damaged. ${problemOf(error).message}`);
    return { study: studyOfNew(input, present), onOpen };
  }
  return begun(input, { ...studyOfNew(input, present).choices, ...initial });
}

const EXAMPLE_TIMEOUT_MS = 120_000;

async function fetchSample(name: string | undefined): Promise<Files | null> {
  if (!name) return null;
  return fetch(`data/samples/${name}`, { signal: AbortSignal.timeout(EXAMPLE_TIMEOUT_MS) })
    .then(async (response) => (response.ok ? [{ blob: await response.blob(), name }] : null))
    .catch(() => null);
}

/** From a link's recipe it begins a study. Otherwise it continues a saved one, if there is one. */
export async function openExample(example: Example, from?: Recipe | SavedStudy): Promise<void> {
  const awaited: Input = { ...fileSetOf([]), title: example.title, example: example.id };
  open({ study: newStudy(awaited) });
  const isCurrent = () => useStudy.getState().opening?.study.input === awaited;
  const [files, extract] = await Promise.all([
    fetchSample(`${example.id}.csv`),
    fetchSample(example.extract),
    whenStored(),
  ]);
  if (!isCurrent()) return;
  const roads = files && extract && (await readExtract(extract, example.id));
  if (!isCurrent()) return;
  if (!files || (example.extract && !roads)) {
    open(null);
    return raiseAlert(`The sample "${example.title}" could not be loaded. Check the connection.`, {
      label: "Try again",
      apply: () => void openExample(example, from),
    });
  }
  const input = { ...awaited, files };
  const opening =
    from && "k" in from ? begun(input, from) : openingFor(input, from, example.recipe);
  const { choices } = opening.study;
  const usesIt = roads && (choices.distance === "road" || choices.distance === "both");
  open(
    usesIt ? { ...opening, study: edited(opening.study, withExtract(choices, roads)) } : opening,
  );
}
