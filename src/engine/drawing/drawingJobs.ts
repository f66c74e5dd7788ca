import { runSliced } from "../../base/task.ts";
import type { Recipe } from "../../recipe/schema.ts";
import type { Dataset } from "../dataset/dataset.ts";
import type { JobTask } from "../job.ts";
import { areaOutlines } from "./areaOutlines.ts";
import { sampleFeatures } from "./sampleFeatures.ts";
import { type SampleRequest, sampleView } from "./sampleView.ts";

export const drawingJobs = (data: () => Dataset) => ({
  async sample(task: JobTask, request: SampleRequest) {
    const { indexed } = data();
    return indexed.tree
      ? runSliced(sampleView(indexed.tree, request), task)
      : sampleFeatures(data(), request.size);
  },

  areaOutlines: (task: JobTask, recipe: Recipe) => runSliced(areaOutlines(data(), recipe), task),
});
