import { kernelLoops } from "../../base/memory/kernelLoops.ts";
import { arcSeries } from "../../geo/arcs.ts";
import { SINES, STEPS } from "../../geo/sphere.ts";
import program from "./kernel.wasm.ts";
import * as at from "./kernelLayout.ts";
import { arraysIn, type Loops, plainLoops } from "./plainLoops.ts";

/** The measuring kernel and its arrays, which all callers share: nothing in them outlasts a yield. */
export type Workspace = ReturnType<typeof arraysIn> & { loops: Loops };

let opened: Workspace | undefined;

function storeTables(buffer: ArrayBuffer): void {
  const turn = new Float64Array(buffer, at.TURN);
  for (let step = 0; step < STEPS; step++) {
    turn[2 * step] = SINES[step];
    turn[2 * step + 1] = SINES[step + STEPS / 4];
  }
  new Float64Array(buffer, at.ARC_SERIES).set(
    arcSeries(at.ARC_TERMS).flatMap((term) => [term, term]),
  );
}

export function openWorkspace(): Workspace {
  const { loops, buffer } = kernelLoops(program, plainLoops, at.END_OF_MEMORY);
  loops.storeConstants();
  storeTables(buffer);
  return { ...arraysIn(buffer), loops };
}

export const sharedWorkspace = (): Workspace => (opened ??= openWorkspace());

/** Puts at most a block of points in the workspace's degrees. */
export function loadDegrees(
  { degrees }: Workspace,
  [latDeg, lonDeg]: Float64Array[],
  start: number,
  end: number,
): void {
  degrees[0].set(latDeg.subarray(start, end));
  degrees[1].set(lonDeg.subarray(start, end));
}

/** Puts their unit vectors in the workspace's axes. */
export function loadVectors(
  workspace: Workspace,
  degrees: Float64Array[],
  start: number,
  end: number,
): void {
  loadDegrees(workspace, degrees, start, end);
  workspace.loops.fillVectors(end - start);
}

/** The weighted sum of at most a block of distances, the largest, and the weight beyond a reach. Good until the next call. */
export function addUpDistances(
  workspace: Workspace,
  distances: Float64Array,
  count: number,
  weights: Float64Array | null,
  reach: number,
): Float64Array {
  if (distances !== workspace.distances) workspace.distances.set(distances.subarray(0, count));
  if (weights) workspace.weights.set(weights);
  workspace.loops.addUpDistances(count, weights !== null, reach);
  return workspace.totals;
}
