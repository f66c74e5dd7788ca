import { transfer, wrap } from "comlink";
import { availableParallelism } from "node:os";
import path from "node:path";
import { fileURLToPath } from "node:url";
import { Worker } from "node:worker_threads";
import {
  MAX_WORKERS,
  type PoolWorker,
  type TaskRunner,
  workerDied,
  WorkerPool,
} from "../../base/workerPool.ts";
import { portEndpoint } from "./portEndpoint.ts";

/** A path, as the bundler would take a `new URL` for an asset to inline. */
const BUILT_THREAD = path.join(path.dirname(fileURLToPath(import.meta.url)), "poolThread.js");

function startWorker(script: string): PoolWorker {
  const worker = new Worker(script);
  const death = new Promise<never>((_, reject) => {
    worker.on("error", (error) => reject(workerDied(error.message)));
    worker.on("messageerror", () => reject(workerDied("its answer was lost")));
    worker.on("exit", (code) => reject(workerDied(`exit code ${code}`)));
  });
  death.catch(() => {});
  return {
    runner: wrap<TaskRunner>(portEndpoint(worker)),
    death,
    setIdle: (isIdle) => (isIdle ? worker.unref() : worker.ref()),
    end: () => void worker.terminate(),
  };
}

export function createPool(script = BUILT_THREAD): WorkerPool {
  const size = Math.min(availableParallelism(), MAX_WORKERS);
  return new WorkerPool(size, () => startWorker(script), transfer);
}
