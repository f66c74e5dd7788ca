// Opens what was dropped, chosen or pasted.
import { problemOf } from "../../base/problem.ts";
import { type ExtractName, parseRecipeText, type Recipe } from "../../recipe/schema.ts";
import type { Files } from "../../worker/client.ts";
import { raiseAlert } from "../alerts.ts";
import { takeRegionFiles } from "../analyses/regions.ts";
import { ask, useData } from "../data/data.ts";
import { showOutline } from "../outline.ts";
import { adoptLookup, awaitedLookup, withLookup, withoutLookup } from "../places/chooseLookup.ts";
import { adoptExtract, isExtract, overExtract } from "../roads/chooseRoads.ts";
import { readExtract } from "../roads/extract.ts";
import { type SavedStudy, whenStored } from "../study/saved.ts";
import { currentStudy, discardRecipe, open, type Opening, useStudy } from "../study/steps.ts";
import { newStudy } from "../study/study.ts";
import { hasAnyOf, inputOf, offer, openingFor } from "./openData.ts";
import { filesOfRecipe, holdsCentroids, holdsRecipe } from "./recipeFiles.ts";
import { holdTrips, openTerritories, openTrips } from "./siteFiles.ts";

/** Among more files than this, none is taken for one of ours. */
const MOST_SNIFFED_FILES = 100;

let latest: Files | null = null;

async function firstThat(holds: (blob: Blob) => Promise<boolean>, files: Files) {
  if (files.length >= MOST_SNIFFED_FILES) return undefined;
  return files[(await Promise.all(files.map(({ blob }) => holds(blob)))).indexOf(true)] as
    Files[number] | undefined;
}

interface Origin {
  handles?: FileSystemHandle[];
  /** The study to continue with the files. */
  saved?: SavedStudy;
}

/** Data, a recipe, a saved centroid table, a lookup and an extract, in any mix, or an outline. */
export async function openFiles(given: Files, { handles, saved }: Origin = {}): Promise<void> {
  const [extracts, files] = [given.filter(isExtract), given.filter((file) => !isExtract(file))];
  if (files.length === 0 && extracts.length > 0) return openExtract(extracts);
  // What is dropped later wins, though this may take longer to read.
  latest = given;
  ask(null);
  const roads = extracts.length > 0 ? await readExtract(extracts) : undefined;
  if (roads === null) return;
  const [recipeFile, tableFile] = await Promise.all([
    firstThat(holdsRecipe, files),
    firstThat(holdsCentroids, files),
    whenStored(),
  ]);
  let recipe = recipeFile && (await readRecipe(recipeFile.blob, roads));
  if (latest !== given || recipe === null) return;

  const tripFile = files.find(
    ({ name }) => name === (recipe ?? currentStudy().choices).trips?.name,
  );
  if (tripFile && files.length === 1) return openTrips([tripFile]);
  const trips = tripFile && (await holdTrips([tripFile]));
  if (latest !== given || trips === null) return;
  if (recipe && trips) recipe = { ...recipe, trips };

  // One file of zones may both locate the rows and sum them up.
  const regionFiles = takeRegionFiles(files, recipe?.regions?.file);
  const isLookup = recipe?.lookup?.name === recipe?.regions?.file?.name;
  const taken = [recipeFile, tableFile, tripFile, ...(isLookup ? [] : regionFiles)];
  const tables = files.filter((file) => !taken.includes(file));
  if (recipeFile && tables.length === 0) return openRecipe(recipeFile.blob, roads);
  const { data: others, lookup } = await withoutLookup(tables, recipe);
  const isAlone = tables.length === given.length && !lookup && !saved;
  const awaited = isAlone && (await awaitedLookup(tables));
  if (latest !== given) return;
  const openAsData = (data: Files, onOpen?: () => void) => {
    const input = inputOf(data, handles);
    const opening: Opening = recipe
      ? { study: newStudy(input, recipe), source: "recipe", onOpen: discardRecipe }
      : openingFor(input, saved);
    let { choices } = opening.study;
    if (roads && !recipe) choices = overExtract(choices, roads);
    if (lookup) choices = { ...choices, ...withLookup(choices, lookup) };
    open({
      ...opening,
      study: { ...opening.study, choices },
      mayBeOutline: !opening.source && !!useData.getState().report?.view,
      onOpen() {
        opening.onOpen?.();
        onOpen?.();
      },
    });
  };
  if (awaited) {
    const apply = () => openAsData(tables);
    return adoptLookup(awaited, () =>
      offer(`The rows are placed by ${awaited.name}.`, { label: "Open it as data instead", apply }),
    );
  }
  // A recipe has its own sites, and a saved study is of all its files.
  if (!tableFile || recipe || (saved && others.length > 0)) return openAsData(others);
  if (others.length > 0) return openAsData(others, () => void openTerritories([tableFile]));
  if (saved || !currentStudy().input) return openAsData([tableFile]);
  if (await openTerritories([tableFile])) {
    offer(`The rows now go to the sites of ${tableFile.name}.`, {
      label: "Open it as data instead",
      apply: () => openAsData([tableFile]),
    });
  }
}

/** A table has several lines, or is JSON. Anything less was not meant to replace the data. */
export function openPasted(text: string): void {
  if (/^\s*[[{]\s*[[{"]|\S\s*[\r\n]\s*\S/.test(text))
    void openFiles([{ blob: new Blob([text]), name: "Pasted text" }]);
  else if (text.trim())
    raiseAlert("One line of text is not a table. Copy all the rows, and paste again.");
}

export const openOutline = (files: Files): Promise<void> => showOutline(inputOf(files));

export async function openExtract(files: Files): Promise<void> {
  const roads = await readExtract(files);
  if (roads) adoptExtract(roads);
}

/** `roads` is the extract that came with it. */
async function readRecipe(blob: Blob, roads?: ExtractName): Promise<Recipe | null> {
  try {
    const recipe = parseRecipeText(await blob.text());
    return roads ? overExtract(recipe, roads) : recipe;
  } catch (error) {
    raiseAlert(problemOf(error).message);
    return null;
  }
}

/** It applies to the data at hand if it fits, and waits for its own files unless those are they. */
export async function openRecipe(blob: Blob, roads?: ExtractName): Promise<void> {
  const recipe = await readRecipe(blob, roads);
  if (!recipe) return;
  const names = await filesOfRecipe(blob);
  const { opening, study } = useStudy.getState();
  const input = opening?.study.input ?? study.input;
  useStudy.setState({ waiting: { recipe, names: [] } });
  if (!input?.files.length) return;
  const onOpen = () =>
    useStudy.setState({ waiting: hasAnyOf(input, names) ? null : { recipe, names } });
  open({ study: newStudy(input, recipe), source: "recipe", onOpen });
}
