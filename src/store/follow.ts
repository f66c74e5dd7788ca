// Brings the engine and the screen into line with the study. It reads the study, and never edits it.
import type { Report } from "../engine/dataset/dataReport.ts";
import type { Progress } from "../engine/dataset/readAndIndex.ts";
import { usesRoads } from "../recipe/choices.ts";
import { COLUMN_KEYS } from "../recipe/columns.ts";
import { DATA_KEYS, keyOf } from "../recipe/keys.ts";
import type { Recipe } from "../recipe/schema.ts";
import type { TableLayout } from "../table/table.ts";
import { clearAlert, raiseAlert, useAlerts } from "./alerts.ts";
import { columnsOf, loadingOf, noteColumns, useData } from "./data/data.ts";
import { extendLoadingPreview } from "./data/loadingPreview.ts";
import { engine, useEngine } from "./engine.ts";
import { failRun, refuse, refuseRecipe } from "./failures.ts";
import { lookups } from "./places/lookups.ts";
import { usePreferences } from "./preferences.ts";
import { isLoaded, recipeOf, recipeToRun, showStudy } from "./recipe.ts";
import { extracts } from "./roads/extract.ts";
import { endPlayback } from "./run/playback.ts";
import { abandonRun, resetRuns, run, useRun } from "./run/run.ts";
import { commit, currentStudy, goBack, open, useStudy } from "./study/steps.ts";
import { goneColumns, type Input, type Study } from "./study/study.ts";
import { giveHeadStart, resample, useView } from "./view.ts";

/** Takes the next step towards the study's result: its extract and lookup, its points, and then its run. */
export function follow(): void {
  const { study, opening } = useStudy.getState();
  showStudy(study);
  useAlerts.setState({ failure: null });
  const wanted = opening?.study ?? study;
  if (!wanted.input) return stopLoad();
  // A sample, whose files are still on their way.
  if (wanted.input.example && wanted.input.files.length === 0) return stopLoad(wanted.input);

  const gone = goneColumns(wanted, columnsOf(wanted)).map(([name]) => name);
  if (opening?.source === "recipe" && gone.length > 0) {
    open(null);
    return refuseRecipe(opening, wanted.input, gone);
  }
  const recipe = recipeOf(wanted);
  const roads = usesRoads(recipe)
    ? recipe.roads
    : recipe.within.find(({ by }) => by?.roads)?.by?.roads;
  if (extracts.reread(roads, follow) || lookups.reread(recipe.lookup, follow)) {
    stopLoad();
    return stopRun();
  }
  if (!isLoaded(wanted) || useEngine.getState().lost)
    return void load(wanted, wanted.input, recipe);
  if (opening) {
    commit(opening.study);
    return opening.onOpen?.();
  }
  stopLoad();
  const running = runStudy(study);
  const { sample, standIn } = useView.getState();
  if (standIn) giveHeadStart(running);
  if (!sample && !engine.isBusyWith("sample")) void resample();
}

function stopLoad(awaited?: Input): void {
  engine.cancel("prepare");
  useData.setState({ loading: awaited ? loadingOf(awaited) : null, failedReading: null });
}

function stopRun(): void {
  engine.cancel("cluster");
  if (useRun.getState().running) abandonRun();
}

/** Gives up the load or the run under way, and goes back to the last result if there is one. */
export function giveUp(): void {
  const { study, answered, opening } = useStudy.getState();
  if (opening || (answered && answered !== study)) return goBack();
  stopLoad();
  stopRun();
  const cures = [{ label: "Run again", apply: follow }];
  useAlerts.setState({ failure: { message: "Stopped, before there was a result.", cures } });
}

async function runStudy(study: Study): Promise<void> {
  const outcome = await run(recipeToRun(study), () => useStudy.setState({ answered: study }));
  if (outcome) failRun(outcome);
  else showStudy(currentStudy());
}

/** Until it succeeds, the data and the result on screen stay. */
async function load(study: Study, input: Input, recipe: Recipe): Promise<void> {
  const key = input.id + keyOf(recipe, [...DATA_KEYS, ...COLUMN_KEYS]);
  if (useData.getState().loading?.key === key) return;
  let layout: TableLayout | null = null;
  stopRun();
  // Painting it would take a core from the readers.
  endPlayback();
  useData.setState({ loading: loadingOf(input, key), failedReading: null });

  const fileSet = { id: input.id, files: input.files };
  const refusesShapes = useStudy.getState().opening?.mayBeOutline;
  const answer = await engine.ask(
    "prepare",
    { fileSet, recipe, mayUseFeatures: true, refusesShapes },
    (event) => {
      if (event.stage !== "layout") return showProgress(event);
      // If a chosen column has gone, this begins again without it.
      noteColumns(study, input, (layout = event.layout));
      follow();
    },
  );
  if (answer.status === "done") {
    noteColumns(study, input, answer.value.layout);
    adopt(input, recipe, answer.value, useData.getState().loading?.key === key);
    follow();
  } else if (answer.status === "failed") {
    const { opening } = useStudy.getState();
    useData.setState({ loading: null });
    if (opening) open(null);
    refuse(answer.problem, { input, recipe, opening: opening ?? undefined }, layout);
  }
}

/** A file that is read sooner than this goes straight to its result. */
const PREVIEW_AFTER_MS = 400;

function showProgress(progress: Progress): void {
  const { loading, input } = useData.getState();
  if (!loading) return;
  const elapsedMs = performance.now() - loading.beganMs;
  const preview =
    progress.stage === "reading" && elapsedMs > PREVIEW_AFTER_MS && loading.input !== input
      ? extendLoadingPreview(loading.preview, progress)
      : loading.preview;
  useData.setState({ loading: { ...loading, progress: { ...progress, elapsedMs }, preview } });
}

const FRAMING_KEYS = [
  "format",
  "location",
  "country",
  "lookup",
  "bbox",
  "leaveOut",
  "within",
] as const;

/** Shows the data that the engine now holds, even if the study has moved on since it was asked for. */
function adopt(input: Input, asked: Recipe, report: Report, isCurrent: boolean): void {
  const before = useData.getState();
  const old = before.input === input ? before.report?.recipe : undefined;
  const sameFrame =
    old !== undefined &&
    keyOf(old, FRAMING_KEYS) === keyOf(report.recipe, FRAMING_KEYS) &&
    !old.features === !report.features;
  const preview = isCurrent ? before.loading?.preview : null;

  resetRuns(sameFrame && !report.features);
  restarts = 0;
  useEngine.setState({ lost: false });
  useData.setState({ input, asked, report, review: null });
  useView.setState(({ fit, tab, camera, selected }) => ({
    sample: null,
    standIn: preview ? { ...preview, provisional: null } : null,
    hovered: null,
    selected: sameFrame && !report.features ? selected : null,
    clicked: null,
    components: [0, 1],
    fit: sameFrame ? fit : report.view,
    camera: sameFrame ? camera : null,
    tab: old && (tab !== "Components" || report.features) ? tab : "Centroids",
  }));
}

const MOST_RESTARTS = 2;
let restarts = 0;

/** Tells the user that the worker has died, and offers to read the files into a new one. */
function onEngineLost(): void {
  const { study, opening } = useStudy.getState();
  abandonRun();
  stopLoad();
  const { wasLate } = useEngine.getState();
  // Unlike a lack of memory, a stall seldom comes twice.
  if (wasLate && restarts++ < MOST_RESTARTS) {
    raiseAlert("The background worker did not start, and is being started again.");
    return follow();
  }
  const cause = wasLate ? "did not start" : "stopped, perhaps for lack of memory";
  const onScreen = useRun.getState().result ? " What is on screen is the last good result." : "";
  const restart = () => {
    clearAlert();
    follow();
  };
  raiseAlert(
    `The background worker ${cause}.${onScreen}`,
    ...(opening || study.input ? [{ label: "Restart", apply: restart }] : []),
  );
}

export function followStudy(): void {
  useStudy.subscribe(({ study, opening }, before) => {
    if (study === before.study && opening === before.opening) return;
    clearAlert();
    useData.setState({ question: null });
    follow();
  });
  usePreferences.subscribe(({ miles }, before) => miles !== before.miles && follow());
  useEngine.subscribe(({ lost }) => lost && onEngineLost());
}
