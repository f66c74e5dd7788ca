import type { Problem } from "../base/problem.ts";
import { sameJson } from "../base/sameJson.ts";
import type { Report } from "../engine/dataset/dataReport.ts";
import type { Progress } from "../engine/dataset/readAndIndex.ts";
import type { FormatChoice } from "../formats/formatChoice.ts";
import { MAX_K } from "../recipe/choices.ts";
import { withK } from "../recipe/edits.ts";
import { dropInapplicable } from "../recipe/goals.ts";
import { DATA_KEYS } from "../recipe/keys.ts";
import type { Recipe } from "../recipe/schema.ts";
import type { Fix } from "../table/notice.ts";
import type { TableLayout } from "../table/table.ts";
import { clearAlert, raiseAlert, useAlerts } from "./alerts.ts";
import { type Input, loadingOf, openReport, useData } from "./data/data.ts";
import { extendLoadingPreview } from "./data/loadingPreview.ts";
import { askForSystem } from "./data/systemQuestion.ts";
import { engine, useEngine } from "./engine.ts";
import { useOutline } from "./outline.ts";
import { currentRecipe, keyOf, NO_PLACES, pick, useRecipe } from "./recipe.ts";
import { withHeldExtract } from "./roads/extract.ts";
import { endPlayback } from "./run/playback.ts";
import { abandonRun, resetRuns, run, useRun } from "./run/run.ts";
import { giveHeadStart, resample, useView } from "./view.ts";

const DATA_BOUND_KEYS = [
  ...DATA_KEYS,
  "start",
  "candidates",
  "load",
  "names",
  "profile",
  "time",
] as const;

/** Every control ends here. It reads the files again only if the points depend on the change. */
export function changeRecipe(change: Partial<Recipe>): void {
  const before = currentRecipe();
  const { input, loading } = useData.getState();
  // The controls still show the old data, whose columns and places mean nothing to the new.
  const kept = loading && loading.input.id !== input?.id ? pick(before, DATA_BOUND_KEYS) : {};
  const recipe = dropInapplicable({ ...before, ...change, ...kept });
  const target = loading?.input ?? input;
  const needsLoad =
    keyOf(recipe, DATA_KEYS) !== keyOf(before, DATA_KEYS) ||
    (useEngine.getState().lost && !loading);
  if (target && needsLoad) return void load(target, recipe);
  useRecipe.setState({ recipe });
  if (input && !loading) void runCurrent();
}

/** Changes how the files are read: those that were refused, if any, or else those on screen. */
export function changeReading(change: Partial<Recipe>): void {
  const { rejected } = useData.getState();
  if (rejected) void load(rejected.input, { ...rejected.recipe, ...change });
  else changeRecipe(change);
}

/** Another reading has other columns, so they are found afresh. */
export function changeFormat(choice: FormatChoice): void {
  const { format } = useData.getState().rejected?.recipe ?? currentRecipe();
  const isOtherTable = "sheet" in choice || "layer" in choice;
  const forgotten = isOtherTable && { headerLine: undefined, crs: undefined };
  changeReading({
    format: { ...format, ...forgotten, ...choice },
    location: null,
    features: null,
    within: [],
    start: [],
    where: [],
    weight: [],
    load: null,
    profile: [],
    time: null,
    ...(isOtherTable && { bbox: null, leaveOut: [], names: [], types: [] }),
  });
}

/** Does what a notice offers. */
export function applyFix({ change }: Fix): void {
  if (change.format) return changeFormat(change.format);
  changeRecipe(change.location ? { ...change, ...NO_PLACES } : change);
}

export const setK = (k: number): void => changeRecipe(withK(currentRecipe(), k));

/** Prepares files under a recipe. Until that succeeds, the data and result on screen stay. */
export async function load(input: Input, asked: Recipe, mayBeOutline = false): Promise<void> {
  const recipe = withHeldExtract(asked);
  const loading = loadingOf(input);
  const isCurrent = () => useData.getState().loading?.beganMs === loading.beganMs;
  let layout: TableLayout | null = null;
  clearAlert();
  // Painting it would take a core from the readers.
  endPlayback();
  useRecipe.setState({ recipe });
  useData.setState({ loading });

  const answer = await engine.ask(
    "prepare",
    {
      fileSet: { id: input.id, files: input.files },
      recipe,
      mayUseFeatures: true,
      refusesShapes: mayBeOutline,
    },
    (event) => {
      if (event.stage === "layout") layout = event.layout;
      else showProgress(event);
    },
  );
  if (answer.status === "done") adopt(input, answer.value, isCurrent());
  else if (answer.status === "failed") refuse(answer.problem, input, recipe, layout);
}

/** A file that is read sooner than this goes straight to its result. */
const PREVIEW_AFTER_MS = 400;

function showProgress(progress: Progress): void {
  const { loading, input } = useData.getState();
  if (!loading) return;
  const elapsedMs = performance.now() - loading.beganMs;
  const preview =
    progress.stage === "reading" && elapsedMs > PREVIEW_AFTER_MS && loading.input.id !== input?.id
      ? extendLoadingPreview(loading.preview, progress)
      : loading.preview;
  useData.setState({ loading: { ...loading, progress: { ...progress, elapsedMs }, preview } });
}

const FRAMING_KEYS = ["format", "location", "bbox", "leaveOut", "within"] as const;

function adopt(input: Input, report: Report, isCurrent: boolean): void {
  const before = useData.getState();
  const old = before.input?.id === input.id ? before.report?.recipe : undefined;
  const sameFrame =
    old !== undefined &&
    keyOf(old, FRAMING_KEYS) === keyOf(report.recipe, FRAMING_KEYS) &&
    !old.features === !report.features;
  // Another load has begun since, and will end with a result or come back to this data.
  const loading = isCurrent ? null : before.loading;
  const preview = isCurrent ? before.loading?.preview : null;

  resetRuns(sameFrame && !report.features);
  useEngine.setState({ lost: false });
  useData.setState({ input, report, loading, rejected: null, recipeWaits: false });
  useView.setState(({ fit, tab }) => ({
    sample: null,
    standIn: preview ? { ...preview, provisional: null } : null,
    hovered: null,
    selected: null,
    clicked: null,
    components: [0, 1],
    fit: sameFrame ? fit : report.view,
    camera: sameFrame ? useView.getState().camera : null,
    tab: old && (tab !== "Components" || report.features) ? tab : "Centroids",
  }));
  if (loading) return;
  // Sliders may have moved during the load.
  useRecipe.setState({
    recipe: isCurrent
      ? dropInapplicable({
          ...currentRecipe(),
          ...pick(report.recipe, [...DATA_KEYS, "profile", "time"]),
        })
      : report.recipe,
  });
  const running = runCurrent();
  if (preview) giveHeadStart(running);
  void resample();
}

/** Problems that another delimiter, header line or column may cure. */
const CURABLE: Problem["code"][] = [
  "no-coordinates",
  "no-usable-points",
  "projected",
  "missing-column",
];

function refuse(
  { code, message }: Problem,
  input: Input,
  recipe: Recipe,
  layout: TableLayout | null,
): void {
  const { input: onScreen, reportOpen } = useData.getState();
  const mayReview = (reportOpen || input.id !== onScreen?.id) && CURABLE.includes(code);
  const rejected = layout && mayReview ? { input, recipe, layout, message } : null;
  endLoad();
  if (code === "only-shapes") return useOutline.setState({ undecided: { input, recipe } });
  const review = () => {
    clearAlert();
    useData.setState({ rejected });
    openReport();
  };
  const chooseSystem = () => {
    clearAlert();
    askForSystem({ input, recipe, review: rejected ? review : undefined });
  };
  if (rejected && reportOpen) review();
  else if (code === "projected") chooseSystem();
  else if (code === "unknown-crs")
    raiseAlert(message, { label: "Choose the system", apply: chooseSystem });
  else raiseAlert(message, rejected ? { label: "Choose columns", apply: review } : undefined);
}

/** Gives up the load under way, and puts the controls back to what is on screen. */
export function endLoad(): void {
  engine.cancel("prepare");
  const { report } = useData.getState();
  const { result, running } = useRun.getState();
  useData.setState({ loading: null });
  if (!report) return;
  useRecipe.setState({ recipe: result?.recipe ?? report.recipe });
  if (useEngine.getState().lost) return;
  if (running || !result) void runCurrent();
  if (!useView.getState().sample) void resample();
}

async function runCurrent(): Promise<void> {
  const recipe = currentRecipe();
  if (useAlerts.getState().alert?.undo) clearAlert();
  const problem = await run(recipe);
  if (!problem) return showGuesses(recipe);
  if (problem.code !== "impossible") {
    raiseAlert(problem.message);
    if (!sameJson(lastGoodRecipe(), recipe)) backToResult();
    return;
  }
  // The controls stay as they are: the user may be half way through a number, or about to raise k.
  const { k } = problem;
  const cure = k && k <= MAX_K ? { label: `Use k = ${k}`, apply: () => setK(k) } : undefined;
  raiseAlert(problem.message, cure, backToResult);
}

/** Puts what the engine guessed for a recipe into the controls, unless they have moved since. */
function showGuesses(asked: Recipe): void {
  const { result, running } = useRun.getState();
  if (!result || running || currentRecipe() !== asked) return;
  const { reachKm, minPoints } = result.recipe;
  if (reachKm !== asked.reachKm || minPoints !== asked.minPoints)
    useRecipe.setState({ recipe: { ...asked, reachKm, minPoints } });
}

/** That of the result on screen, or else one that any points can have. */
const lastGoodRecipe = (): Recipe =>
  useRun.getState().result?.recipe ??
  dropInapplicable({
    ...currentRecipe(),
    method: "k-means",
    start: [],
    capacity: null,
    balance: null,
  });

/** Gives up what the controls ask for, and the run under way. */
export function backToResult(): void {
  abandonRun();
  changeRecipe(lastGoodRecipe());
}

/** Tells the user when the worker dies, and offers to read the files into a new one. */
export function watchEngine(): void {
  useEngine.subscribe(({ lost }) => {
    if (!lost) return;
    const { input, loading } = useData.getState();
    const [target, recipe] = [loading?.input ?? input, currentRecipe()];
    abandonRun();
    endLoad();
    const onScreen = useRun.getState().result ? " What is on screen is the last good result." : "";
    raiseAlert(
      `The background worker stopped, perhaps for lack of memory.${onScreen}`,
      target ? { label: "Restart", apply: () => void load(target, recipe) } : undefined,
    );
  });
}
