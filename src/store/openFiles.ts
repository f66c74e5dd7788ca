import { problemOf } from "../base/problem.ts";
import { plural } from "../base/wording.ts";
import { isPartOf } from "../formats/bytes/sidecars.ts";
import { sitesPerSide, withExtract } from "../recipe/edits.ts";
import { dropInapplicable } from "../recipe/goals.ts";
import { defaultRecipe, type ExtractName, parseRecipeText, type Recipe } from "../recipe/schema.ts";
import type { Files, FileSet } from "../worker/client.ts";
import { raiseAlert } from "./alerts.ts";
import { changeRecipe, endLoad, load } from "./applyRecipe.ts";
import { type Input, loadingOf, useData } from "./data/data.ts";
import type { Example } from "./data/examples.ts";
import { useLaterNotices } from "./data/laterNotices.ts";
import { holdsRecipe } from "./data/recipeFiles.ts";
import { engine } from "./engine.ts";
import { showOutline } from "./outline.ts";
import { currentRecipe, NO_AMOUNTS, pick, SETTING_KEYS, useRecipe } from "./recipe.ts";
import { adoptExtract, isExtract, overExtract, readExtract } from "./roads/chooseRoads.ts";
import { useExtract } from "./roads/extract.ts";
import { chooseCandidates } from "./run/goal.ts";

let lastId = 0;
const fileSetOf = (files: Files): FileSet => ({ id: ++lastId, files });

function inputOf({ id, files }: FileSet): Input {
  // The parts of a shapefile are one file to their user.
  const main = files.find(({ name }) => /\.shp$/i.test(name)) ?? files[0];
  const isOne = main && files.every((file) => file === main || isPartOf(file.name, main.name));
  return { id, files, title: isOne ? main.name : plural(files.length, "file"), example: null };
}

/** New data keeps the settings, and no column, place or distance of the old data. */
function recipeForNewData(): Recipe {
  const recipe = currentRecipe();
  const { recipeWaits, report } = useData.getState();
  if (recipeWaits) return recipe;
  useExtract.setState({ awaited: null, notice: null });
  return dropInapplicable({
    ...defaultRecipe(),
    ...pick(recipe, SETTING_KEYS),
    ...(report && NO_AMOUNTS),
  });
}

export const discardRecipe = (): void => useData.setState({ recipeWaits: false });

/** Opens what was dropped, chosen or pasted: data, a recipe and an extract in any mix, or an outline. */
export async function openFiles(given: Files): Promise<void> {
  const [extracts, files] = [given.filter(isExtract), given.filter((file) => !isExtract(file))];
  if (files.length === 0 && extracts.length > 0) return openExtract(extracts);
  // Taken first, so that what is dropped while the extract is read wins.
  const id = ++lastId;
  const roads = extracts.length > 0 ? await readExtract(extracts) : undefined;
  if (roads === null) return;
  const isRecipe = await Promise.all(
    files.map(async ({ blob }) => files.length < 100 && holdsRecipe(blob)),
  );
  const data = files.filter((_, i) => !isRecipe[i]);
  const recipeFile = files[isRecipe.indexOf(true)];
  if (id !== lastId) return;
  if (recipeFile && data.length === 0) return openRecipe(recipeFile.blob, roads);
  const recipe = recipeFile ? await readRecipe(recipeFile.blob, roads) : recipeForNewData();
  const mayBeOutline = !recipeFile && !!useData.getState().report?.view;
  if (recipe) await load(inputOf({ id, files: data }), recipe, mayBeOutline);
}

export const openOutline = (files: Files): Promise<void> => showOutline(inputOf(fileSetOf(files)));

export async function openExtract(files: Files): Promise<void> {
  const roads = await readExtract(files);
  if (roads) adoptExtract(roads);
}

/** `roads` is the extract that came with it. */
async function readRecipe(blob: Blob, roads?: ExtractName): Promise<Recipe | null> {
  try {
    const recipe = parseRecipeText(await blob.text());
    useExtract.setState({ awaited: null, notice: null });
    return roads ? overExtract(recipe, roads) : recipe;
  } catch (error) {
    raiseAlert(problemOf(error).message);
    return null;
  }
}

export async function openRecipe(blob: Blob, roads?: ExtractName): Promise<void> {
  const recipe = await readRecipe(blob, roads);
  if (!recipe) return;
  const { input, loading } = useData.getState();
  const target = loading?.input ?? input;
  if (target) return load(target, recipe);
  useRecipe.setState({ recipe });
  useData.setState({ recipeWaits: true });
}

const EXAMPLE_TIMEOUT_MS = 120_000;

async function fetchSample(name: string | undefined): Promise<Files | null> {
  if (!name) return null;
  return fetch(`data/samples/${name}`, { signal: AbortSignal.timeout(EXAMPLE_TIMEOUT_MS) })
    .then(async (response) => (response.ok ? [{ blob: await response.blob(), name }] : null))
    .catch(() => null);
}

export async function openExample(
  example: Example,
  recipe = { ...recipeForNewData(), ...example.recipe },
): Promise<void> {
  const name = `${example.id}.csv`;
  const input: Input = { ...fileSetOf([]), title: example.title, example: example.id };
  engine.cancel("prepare");
  useData.setState({ loading: loadingOf(input) });
  const isCurrent = () => useData.getState().loading?.input === input;
  const [files, extract] = await Promise.all([name, example.extract].map(fetchSample));
  if (!isCurrent()) return;
  const roads = files && extract && (await readExtract(extract, example.id));
  if (!isCurrent()) return;
  if (files && (roads || !example.extract)) {
    const usesIt = roads && (recipe.distance === "road" || recipe.distance === "both");
    return load(
      { ...input, files },
      dropInapplicable(usesIt ? { ...recipe, ...withExtract(recipe, roads) } : recipe),
    );
  }
  endLoad();
  raiseAlert(`The sample "${example.title}" could not be loaded. Check the connection.`, {
    label: "Try again",
    apply: () => void openExample(example, recipe),
  });
}

/** Runs from the points of a file. Pinned, they stay while the other centroids move. */
export async function openSites(files: Files, pinned: boolean): Promise<void> {
  const answer = await engine.ask("readSites", { fileSet: fileSetOf(files) });
  if (answer.status === "failed") raiseAlert(answer.problem.message);
  if (answer.status !== "done") return;
  useLaterNotices.setState({ ofSites: answer.value.notices });
  const start = answer.value.sites.map((site) => ({ ...site, pinned: pinned || site.pinned }));
  changeRecipe({ start, k: Math.max(sitesPerSide(start), pinned ? currentRecipe().k : 1) });
}

export async function openCandidates(files: Files): Promise<void> {
  const answer = await engine.ask("readCandidates", { fileSet: fileSetOf(files) });
  if (answer.status === "failed") raiseAlert(answer.problem.message);
  if (answer.status !== "done") return;
  useLaterNotices.setState({ ofCandidates: answer.value.notices });
  chooseCandidates(answer.value.candidates);
}

export async function openPlaces(files: Files): Promise<void> {
  const answer = await engine.ask("readPlaces", { fileSet: fileSetOf(files) });
  if (answer.status === "failed") raiseAlert(answer.problem.message);
  if (answer.status !== "done") return;
  useLaterNotices.setState({ ofPlaces: answer.value.notices });
  changeRecipe({ places: answer.value.places });
}
