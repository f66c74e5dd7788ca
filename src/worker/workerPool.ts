import { transfer, wrap } from "comlink";
import {
  MAX_WORKERS,
  type PoolWorker,
  type TaskRunner,
  workerDied,
  WorkerPool,
} from "../base/workerPool.ts";
import type { StartSignal } from "./startDeadline.ts";

let starts = 0;

function startWorker(): PoolWorker {
  const workerStart = ++starts;
  const signal = (isDone: boolean) => postMessage({ workerStart, isDone } satisfies StartSignal);
  signal(false);
  const worker = new Worker(new URL("./pool.worker.ts", import.meta.url), { type: "module" });
  let die: (cause: string) => void = () => {};
  const death = new Promise<never>((_, reject) => (die = (cause) => reject(workerDied(cause))));
  death.catch(() => signal(true));
  worker.addEventListener("message", () => signal(true), { once: true });
  worker.addEventListener("error", (event) => {
    // Left alone, the error would go on up to the page as if the engine had failed.
    event.preventDefault();
    die(event.message || "it could not be loaded");
  });
  worker.addEventListener("messageerror", () => die("its answer was lost"));
  return {
    runner: wrap<TaskRunner>(worker),
    death,
    end() {
      worker.terminate();
      die("it was ended");
    },
  };
}

export function createPool(): WorkerPool {
  const size = Math.min(navigator.hardwareConcurrency || 2, MAX_WORKERS);
  return new WorkerPool(size, startWorker, transfer);
}
