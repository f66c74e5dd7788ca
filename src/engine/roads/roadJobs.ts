import { InputError } from "../../base/inputError.ts";
import { runSliced, type Task } from "../../base/task.ts";
import { ignoreProgress, type Work } from "../../base/work.ts";
import type { Source } from "../../formats/bytes/source.ts";
import { boxInView, type Camera } from "../../geo/cameras/camera.ts";
import type { Survey } from "../../metrics/road/survey.ts";
import { reachOf } from "../../recipe/goals.ts";
import type { ExtractName, Recipe } from "../../recipe/schema.ts";
import type { JobTask } from "../job.ts";
import { type Clusterable, type Extracts, type Run } from "../run/run.ts";
import { runAll } from "../run/runRecipe.ts";
import { extractKey, extractOf } from "./extract.ts";
import { type Route, routeOf } from "./route.ts";
import { streetsInView } from "./streetsInView.ts";

/** Something for each of a recipe's runs whose trips are by road. */
async function ofEachSide<Item>(
  data: Clusterable,
  recipe: Recipe,
  task: Task,
  find: (run: Run, survey: Survey) => Work<Item>,
): Promise<Item[]> {
  const items: Item[] = [];
  for (const run of await runSliced(ignoreProgress(runAll(data, recipe)), task))
    if (run.survey) items.push(await runSliced(find(run, run.survey), task));
  return items;
}

export const roadJobs = (extracts: Extracts, data: () => Clusterable) => ({
  /** Tells the share that is read, and ends with what a recipe calls the extract. */
  async readRoads(task: JobTask<number>, { sources }: { sources: Source[] }): Promise<ExtractName> {
    if (sources.length !== 1)
      throw new InputError("unsupported-format", 'Give one extract. "osmium merge" joins several.');
    const [source] = sources;
    const { readStreets } = await import("../../formats/osm/readStreets.ts");
    const streets = await readStreets(source, task, (share) => void task.emit(share));
    const named = { name: source.name.replace(/^.*[\\/]/, ""), bytes: source.bytes };
    task.signal.throwIfAborted();
    extracts.roads.set(extractKey(named), extractOf(named, streets));
    return named;
  },

  streets: (task: JobTask, { recipe, camera }: { recipe: Recipe; camera: Camera }) =>
    ofEachSide(data(), recipe, task, (run, survey) =>
      streetsInView(run, survey, boxInView(camera), reachOf(recipe)),
    ),

  async routes(task: JobTask, { recipe, row }: { recipe: Recipe; row: number }) {
    const index = data().indexed.points.rows.indexOf(row);
    if (index < 0) return [];
    const routes: Route[] = [];
    for (const run of await runSliced(ignoreProgress(runAll(data(), recipe)), task))
      routes.push(await runSliced(routeOf(run, index), task));
    return routes;
  },
});
