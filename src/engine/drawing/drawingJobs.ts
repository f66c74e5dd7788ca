import { runSliced } from "../../base/task.ts";
import type { Recipe } from "../../recipe/schema.ts";
import type { Dataset } from "../dataset/dataset.ts";
import type { JobTask } from "../job.ts";
import { hotSpotOutlines } from "./hotSpotOutlines.ts";
import { sampleFeatures } from "./sampleFeatures.ts";
import { type SampleRequest, sampleView } from "./sampleView.ts";

export const drawingJobs = (data: () => Dataset) => ({
  async sample(task: JobTask, request: SampleRequest) {
    const { indexed } = data();
    return indexed.tree
      ? runSliced(sampleView(indexed.tree, request), task)
      : sampleFeatures(data(), request.size);
  },

  hotSpotOutlines: (task: JobTask, recipe: Recipe) =>
    runSliced(hotSpotOutlines(data(), recipe), task),
});
