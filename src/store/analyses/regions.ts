import { create } from "zustand";
import type { Problem } from "../../base/problem.ts";
import { sameJson } from "../../base/sameJson.ts";
import type { Regions, RegionShapes } from "../../engine/analyses/regions/regions.ts";
import type { Result } from "../../engine/run/result.ts";
import { NO_REGIONS } from "../../recipe/edits.ts";
import type { FileName } from "../../recipe/schema.ts";
import type { Files } from "../../worker/client.ts";
import { raiseAlert } from "../alerts.ts";
import { engine } from "../engine.ts";
import { changeRecipe, currentChoices } from "../study/edit.ts";
import { useView } from "../view.ts";

interface RegionsState {
  /** The figures, and the result that they describe. Regions by a column have no shapes. */
  shown: (Regions & { result: Result; shapes: RegionShapes | null }) | null;
  running: boolean;
  problem: Problem | null;
  /** The user's files of this visit, so that an undo can go back to one. */
  opened: { file: FileName; files: Files }[];
}

const EMPTY = { shown: null, running: false, problem: null };

export const useRegions = create<RegionsState>(() => ({ ...EMPTY, opened: [] }));

/** No data set has this id, so the worker takes the files for new. */
const read = (files: Files) => engine.ask("readRegions", { fileSet: { id: -1, files } });

function keep(file: FileName, files: Files): void {
  const others = useRegions.getState().opened.filter((one) => !sameJson(one.file, file));
  useRegions.setState({ ...EMPTY, opened: [...others, { file, files }] });
}

/** Of files that came with a recipe, keeps and gives those of its regions: a shapefile has several. */
export function takeRegionFiles(files: Files, file: FileName | null = null): Files {
  const main = files.find(
    ({ name, blob }) => file && name.endsWith(file.name) && blob.size === file.bytes,
  );
  if (!main || !file) return [];
  const stem = main.name.replace(/\.shp$/i, ".");
  const own = files.filter(({ name }) => name.startsWith(stem));
  keep(file, own);
  return own;
}

/** Sums up by the polygons of some files. Those that the study waits for keep their settings. */
export async function openRegions(files: Files): Promise<void> {
  const answer = await read(files);
  if (answer.status === "failed") raiseAlert(answer.problem.message);
  if (answer.status !== "done") return;
  const [file, before] = [answer.value, currentChoices().regions];
  keep(file, files);
  changeRecipe({ regions: { ...(before?.file?.name === file.name ? before : NO_REGIONS), file } });
  useView.setState({ tab: "Regions" });
}

let latest: Result | null = null;

export async function startRegions(result: Result, mayRead = true): Promise<void> {
  const { recipe } = result;
  const choice = recipe.regions;
  if (!choice) return clearRegions();
  const { shown, opened } = useRegions.getState();
  latest = result;
  useRegions.setState({ running: true, problem: null });
  const answer = await engine.ask("regions", { recipe, choice });
  if (latest !== result) return;
  if (answer.status === "cancelled")
    return useRegions.setState({ running: engine.isBusyWith("regions") });
  if (answer.status === "failed") {
    // The engine keeps only the last few files, and none once it has been restarted.
    const files = opened.find(({ file }) => sameJson(file, choice.file))?.files;
    if (!(files && mayRead && answer.problem.code === "no-regions"))
      return useRegions.setState({ ...EMPTY, problem: answer.problem });
    await read(files);
    return latest === result ? startRegions(result, false) : undefined;
  }
  const [now, before] = [choice, shown?.result.recipe.regions].map((one) => ({
    ...one,
    per: 0,
    shade: 0,
  }));
  const isNew = choice.column === null && !sameJson(now, before);
  const fresh = isNew ? await engine.ask("regionShapes", choice) : null;
  if (latest !== result) return;
  const shapes =
    fresh?.status === "done" ? fresh.value : sameJson(now, before) ? shown?.shapes : null;
  useRegions.setState({
    running: false,
    shown: { ...answer.value, result, shapes: shapes ?? null },
  });
}

export function clearRegions(): void {
  latest = null;
  engine.cancel("regions");
  useRegions.setState(EMPTY);
}
