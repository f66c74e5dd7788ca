// Which files are a lookup, and what they are a lookup for.
import { otherFile } from "../../engine/describe.ts";
import { defaultRecipe, type Recipe } from "../../recipe/schema.ts";
import type { LookupName } from "../../table/places/placed.ts";
import type { Files } from "../../worker/client.ts";
import { useAlerts } from "../alerts.ts";
import { useData } from "../data/data.ts";
import { engine } from "../engine.ts";
import { chooseFiles } from "../open/chooseFiles.ts";
import { withChange } from "../study/edit.ts";
import { currentStudy, open } from "../study/steps.ts";
import { lookups, useLookup } from "./lookups.ts";

/** Among more files than this, none is taken for a lookup. */
const MOST_FILES = 50;
/** Nor is a larger file, unless it is chosen as one. */
const MOST_BYTES = 3e8;

const waitingStudy = () => useLookup.getState().refused?.study ?? currentStudy();

/** The change that puts a lookup to use. Any location that was chosen without one makes way. */
export function withLookup(
  { lookup: named, location }: Recipe,
  lookup: LookupName,
): Partial<Recipe> {
  useLookup.setState({ notice: named && otherFile(named, lookup) });
  return named
    ? { lookup }
    : { lookup, features: null, location: location?.kind === "place" ? null : location };
}

export function adoptLookup(lookup: LookupName, onOpen?: () => void): void {
  const { refused } = useLookup.getState();
  const study = withChange(waitingStudy(), withLookup(waitingStudy().choices, lookup));
  // As an opening, it leaves the study as it is if no key fits, and runs one that only waited for it.
  open({
    ...refused,
    study,
    mayBeOutline: false,
    onOpen() {
      refused?.onOpen?.();
      onOpen?.();
    },
  });
}

export const chooseLookup = (): void =>
  chooseFiles(
    async (files) => {
      const lookup = await lookups.read(files);
      if (lookup) adoptLookup(lookup);
    },
    { multiple: true },
  );

/** Reads some files as a lookup, and says how the data would join with it, unless that is badly. */
async function tried(files: Files, data: Files, recipe: Recipe) {
  if (files.some(({ blob }) => blob.size > MOST_BYTES)) return null;
  const lookup = await lookups.read(files, { isTrial: true });
  if (!lookup) return null;
  const fileSet = { id: -1, files: data };
  const answer = await engine.ask("tryLookup", { fileSet, recipe: { ...recipe, lookup } });
  const join = answer.status === "done" && answer.value;
  return join && join.placed >= 0.3 && join.sure >= 0.5 ? { lookup, ...join } : null;
}

/** Takes the lookup out of files that came together, if one is among them. */
export async function withoutLookup(files: Files, recipe?: Recipe) {
  const none = { data: files, lookup: null };
  if (files.length < 2 || files.length > MOST_FILES) return none;
  const answer = await engine.ask("findLookup", { fileSet: { id: -1, files } });
  const found = answer.status === "done" ? answer.value : [];
  const own = files.filter(({ blob }, i) =>
    found.length > 0 ? found.includes(i) : blob.size === recipe?.lookup?.bytes,
  );
  const data = files.filter((file) => !own.includes(file));
  const join = own.length > 0 && (await tried(own, data, recipe ?? defaultRecipe()));
  return join ? { data, lookup: join.lookup } : none;
}

/** Files that come on their own are a lookup if the data has no coordinates, and gains by the join. */
export async function awaitedLookup(files: Files): Promise<LookupName | null> {
  const { input, choices } = waitingStudy();
  const isRefused = !!(useLookup.getState().refused ?? useAlerts.getState().failure);
  const location = isRefused ? null : useData.getState().report?.recipe.location;
  if (
    !input ||
    input.example ||
    files.length > MOST_FILES ||
    (location && location.kind !== "place")
  )
    return null;
  const join = await tried(files, input.files, choices);
  if (!join) return null;
  // Another list of the same towns, or of the same small numbers, is new data.
  const isMore = !location || location.by === "lookup" || join.location.column !== location.column;
  return isMore && (isRefused || !join.isDoubtful) ? join.lookup : null;
}
