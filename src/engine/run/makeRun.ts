import { drop, type Stream } from "../../base/work.ts";
import type { MethodName } from "../../methods/goal.ts";
import type { Outcome } from "../../methods/method.ts";
import { isLloyd, type MethodOptions, runMethod } from "../../methods/registry.ts";
import type { Space } from "../../methods/space.ts";
import type { SpaceName } from "../../recipe/choices.ts";
import { fillAxes } from "../../spatial/vectorPoints.ts";
import type { Frame, Run } from "./run.ts";

/** What a method made. Plain data. */
export type MadeRun = Pick<Run, "frames" | "ms"> & { outcome: Outcome };

/** Steps a method to its end, and keeps its frames. */
export function* makeRun(
  method: MethodName,
  name: SpaceName,
  space: Space,
  options: MethodOptions,
): Stream<Frame, MadeRun> {
  const steps = runMethod(method, space, options);
  const readsAllPoints = !isLloyd(method, options);
  const frames: Frame[] = [];
  try {
    for (let ms = 0; ;) {
      const began = performance.now();
      const step = steps.next();
      ms += performance.now() - began;
      if (step.done) return { outcome: step.value, frames, ms };
      if (step.value) frames.push({ ...step.value, space: name });
      yield step.value && frames.at(-1);
      // A first frame needs few points. Worked out in one go, the rest would hold up a cancel.
      if (step.value && frames.length === 1 && readsAllPoints) yield* fillAxes(space.points);
    }
  } finally {
    drop(steps);
  }
}
