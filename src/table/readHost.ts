import type { Host } from "../base/host.ts";
import type { Task } from "../base/task.ts";
import type { WorkerPool } from "../base/workerPool.ts";

/** A host that can read files. */
export interface ReadHost extends Host {
  /** Null does all the work in this thread. */
  pool: WorkerPool | null;
  /** The length of the ranges in which a file is shared out, where it is not the usual one. */
  rangeBytes?: number;
  /** Set where files are streamed, and a stream is slow to open and to wait for: how many to read at once. */
  streams?: number;
  /** Set where rows are only counted here, and need no number of 32 bits. */
  mostRowsRead?: number;
}

export interface ReadTask extends Task {
  host: ReadHost;
}
