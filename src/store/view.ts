import { create } from "zustand";
import { sameJson } from "../base/sameJson.ts";
import type { PointSample } from "../engine/drawing/pointSample.ts";
import type { PointStyle, SampleRequest } from "../engine/drawing/sampleView.ts";
import type { Cluster } from "../engine/run/result.ts";
import type { Box } from "../geo/box.ts";
import { type Camera, projectionOf } from "../geo/cameras/camera.ts";
import type { SpaceName } from "../recipe/choices.ts";
import { raiseAlert } from "./alerts.ts";
import { usePeriods } from "./analyses/periods.ts";
import { useData } from "./data/data.ts";
import type { LoadingPreview } from "./data/loadingPreview.ts";
import { engine, useEngine } from "./engine.ts";
import { usePreferences } from "./preferences.ts";
import { useRun } from "./run/run.ts";
import { successorOf } from "./run/successor.ts";

export const TABS = [
  "Centroids",
  "Sites",
  "Choose k",
  "Served",
  "Regions",
  "Profile",
  "Time",
  "Components",
  "Scenarios",
] as const;

export interface ClusterRef {
  space: SpaceName;
  number: number;
}

/** The cluster whose card is open. Its number may change from one result to the next. */
interface Selection extends ClusterRef {
  /** The same for as long as the card stays with one site. */
  key: number;
  last: Cluster;
}

interface ViewState {
  /** What the maps or globes show. Null from new data until they have turned to it. */
  camera: Camera | null;
  onGlobe: boolean;
  /** The view that the user moved to from `fit`, for a map and a globe to take over from each other. */
  steered: { from: Box | null; camera: Camera } | null;
  /** Null until the user chooses. */
  style: PointStyle | null;
  /** A new object here makes the maps fit it. */
  fit: Box | null;
  sample: PointSample | null;
  /** The points shown while the files were read, until there is a sample. */
  standIn: LoadingPreview | null;
  /** The number of the cluster under the pointer or in focus. */
  hovered: number | null;
  selected: Selection | null;
  /** Whether a click on the map adds a site. */
  isPlacing: boolean;
  /** A clicked point's data row, its place if it is on a map, and its cells once they are read. */
  clicked: { row: number; at?: number[]; cells: string[] | null } | null;
  showDiffering: boolean;
  /** The principal components on the plot's two axes, from 0. */
  components: [number, number];
  tab: (typeof TABS)[number];
}

export const useView = create<ViewState>(() => ({
  camera: null,
  onGlobe: false,
  steered: null,
  style: null,
  fit: null,
  sample: null,
  standIn: null,
  hovered: null,
  selected: null,
  isPlacing: false,
  clicked: null,
  showDiffering: false,
  components: [0, 1],
  tab: "Centroids",
}));

/** When the view first changed from the one that is drawn. Null while they are the same. */
let staleSinceMs: number | null = null;
/** While the view keeps changing, each new one cancels the drawing of the last, for this long. */
const MAX_STALE_MS = 300;

const MAX_HEAD_START_MS = 500;
let headStart: Promise<unknown> | null = null;

/** Drawing and running share a thread, so a quick run ends sooner if the drawing waits for it. */
export function giveHeadStart(run: Promise<void>): void {
  const timeUp = new Promise((resolve) => setTimeout(resolve, MAX_HEAD_START_MS));
  headStart = Promise.race([run, timeUp]).finally(() => (headStart = null));
}

export const sampleRequest = (): SampleRequest => ({
  camera: useView.getState().camera,
  // A period's rows are picked from the dots.
  style: usePeriods.getState().index === null ? useView.getState().style : "dots",
  size: usePreferences.getState().sampleSize,
});

/** Asks for the points to draw. */
export async function resample(): Promise<void> {
  if (headStart) await headStart;
  const { report } = useData.getState();
  const { camera } = useView.getState();
  if (!report || useEngine.getState().lost || !(camera || report.features)) return;
  const answer = await engine.ask("sample", sampleRequest());
  if (answer.status === "failed") raiseAlert(answer.problem.message);
  if (answer.status !== "done") return;
  staleSinceMs = null;
  useView.setState({ sample: answer.value, standIn: null });
  if (!report.features && camera !== useView.getState().camera) void resample();
}

/** The middle and the scale of the view that the user moved to, unless the data has been fitted since. */
export function steeredView(): { middle: number[]; kmPerPx: number } | null {
  const { steered, fit } = useView.getState();
  if (steered?.from !== fit) return null;
  const { invert, width, height, kmPerPx } = projectionOf(steered.camera);
  const middle = invert([width / 2, height / 2]);
  return middle && { middle, kmPerPx };
}

export const noteSteering = (camera: Camera | null): void =>
  useView.setState(({ fit }) => ({ steered: camera && { from: fit, camera } }));

export function setCamera(camera: Camera): void {
  if (sameJson(camera, useView.getState().camera) || camera.width * camera.height === 0) return;
  useView.setState({ camera });
  const { report, loading } = useData.getState();
  // Features are sampled as a whole, and the preview of other data has its own points.
  if (report?.features || loading?.preview) return;
  staleSinceMs ??= performance.now();
  if (!engine.isBusyWith("sample") || performance.now() - staleSinceMs < MAX_STALE_MS)
    void resample();
}

export function chooseStyle(style: PointStyle): void {
  useView.setState({ style });
  void resample();
}

/** Goes between dots and density as a period comes on the map and leaves it. */
export function followPeriods(): void {
  usePeriods.subscribe(({ index }, before) => {
    if ((index === null) !== (before.index === null)) void resample();
  });
}

let selections = 0;

export function selectCluster(ref: ClusterRef | null): void {
  const side = useRun.getState().result?.sides.find(({ space }) => space === ref?.space);
  const last = side?.clusters.find(({ number }) => number === ref?.number);
  useView.setState({
    selected: ref && last ? { ...ref, last, key: ++selections } : null,
    clicked: null,
  });
}

/** Keeps the card with its site as results change, and closes it once the site is gone. */
export function followSelection(): void {
  useRun.subscribe(({ result }, before) => {
    const { selected } = useView.getState();
    if (!selected || !result || result === before.result) return;
    const side = result.sides.find(({ space }) => space === selected.space) ?? result.sides[0];
    const last = successorOf(selected.last, side.clusters, result.features);
    useView.setState({
      selected: last && { ...selected, space: side.space, number: last.number, last },
    });
  });
}

export async function showRow(row: number | null, at?: number[]): Promise<void> {
  useView.setState({ selected: null, clicked: row === null ? null : { row, at, cells: null } });
  if (row === null) return engine.cancel("row");
  const answer = await engine.ask("row", row);
  if (useView.getState().clicked?.row !== row || answer.status === "cancelled") return;
  useView.setState({ clicked: answer.status === "done" ? { row, at, cells: answer.value } : null });
  if (answer.status === "failed") raiseAlert(answer.problem.message);
}

/** The first text of a data row, to label a point by. */
export async function rowLabel(row: number): Promise<string | null> {
  const answer = await engine.ask("hoveredRow", row);
  if (answer.status !== "done") return null;
  const columns = useData.getState().report?.layout.columns ?? [];
  return answer.value.find((cell, i) => cell && columns[i]?.kind === "text") ?? "";
}
