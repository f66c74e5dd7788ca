import type { Recipe } from "../../../recipe/schema.ts";
import type { Notice } from "../../../table/notice.ts";
import type { ReadTask } from "../../../table/readHost.ts";
import type { JobTask } from "../../job.ts";
import type { Dataset } from "../dataset.ts";
import { suspectPlaces } from "./suspectPlaces.ts";
import { suspectValues } from "./suspectValues.ts";
import { lineOfRow } from "./wording.ts";

export function suspectJobs(data: () => Dataset) {
  return {
    /** Rows that were kept but may not be data. A job of its own, so that the map does not wait. */
    async suspects(
      task: JobTask<never, ReadTask>,
      { profile }: Pick<Recipe, "profile">,
    ): Promise<Notice[]> {
      const dataset = data();
      const whereIs = (row: number) => lineOfRow(dataset, row);
      const placed = { ...dataset.recipe, tree: dataset.indexed.tree, whereIs };
      return [
        ...(await suspectPlaces(placed, task.host)),
        ...(await suspectValues(dataset, profile, task)),
      ];
    },
  };
}
