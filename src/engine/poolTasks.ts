import type { PoolTask } from "../base/workerPool.ts";
import type { Source } from "../formats/bytes/source.ts";
import { sortChunk } from "../spatial/sorting/parallelIndex.ts";
import { copyRange } from "../table/export/copyRange.ts";
import { encodeRange } from "../table/export/encodeRange.ts";
import { fitRange } from "../table/export/exactTypes.ts";
import { scanRange } from "../table/scan/scanRange.ts";
import { makeRuns } from "./analyses/makeRuns.ts";

/** All that the engine may ask of a worker in its host's pool. */
export const POOL_TASKS = [
  scanRange,
  sortChunk,
  copyRange,
  fitRange,
  encodeRange,
  makeRuns,
] as PoolTask<never, unknown, Source>[];
