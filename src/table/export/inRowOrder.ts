import { buffersIn } from "../../base/memory/buffersIn.ts";
import type { PoolTask, RunOnWorker } from "../../base/workerPool.ts";
import { createYieldIfDue } from "../../base/yielding.ts";
import type { Source } from "../../formats/bytes/source.ts";
import type { Partition } from "../../formats/format.ts";
import type { ReadTask } from "../readHost.ts";
import { poolFor } from "../scan/schedule.ts";
import type { Table, TableFile } from "../table.ts";

export interface ExportChunk {
  /** To be written, copied or moved to another thread: afterwards they are overwritten or freed. */
  bytes: Uint8Array<ArrayBuffer>;
  /** From 0 to 1. */
  done: number;
}

export interface RowRange {
  file: number;
  range: Partition;
  /** Among all rows, from 0. */
  firstRow: number;
  endRow: number;
}

/** What an export does with each range of rows. */
export interface RowPass<Job, Output> {
  work: PoolTask<Job, Output, Source>;
  /** Is asked for ranges in their order, one at a time. The job's arrays move to the worker. */
  jobFor(rows: RowRange): Promise<Job>;
  /** Gets the outputs in the order of their rows. `done` is from 0 to 1. */
  take(output: Output, done: number): Promise<void>;
}

/** A worker that is ahead of its turn holds no more than this. */
const MOST_WAITING_BYTES = 20 * 2 ** 20;

/** A shard's rows end before its file does. */
const endOf = (file: TableFile) => file.partitions(Infinity).at(-1)?.until ?? Infinity;

/** From checkpoint to checkpoint, or whole files where those cannot be sought. */
function rowRanges({ files, checkpoints, rowCount }: Table): RowRange[] {
  const starts = checkpoints.filter(
    ({ file }, i) => checkpoints[i - 1]?.file !== file || files[file].seeksTo !== "start",
  );
  const ranges = starts.map(({ file, offset, row }, i) => {
    const next = starts.at(i + 1);
    const until = next?.file === file ? next.offset : endOf(files[file]);
    const range = { ...files[file].content, from: offset, until, isExact: true };
    return { file, range, firstRow: row, endRow: next?.row ?? rowCount };
  });
  return ranges.filter(({ firstRow, endRow }) => endRow > firstRow);
}

/** Goes through all rows, in parallel where it can. It waits for each output to be taken, so memory stays low. */
export async function inRowOrder<Job, Output extends { bytes: Uint8Array; rowsDone: number }>(
  table: Table,
  pass: RowPass<Job, Output>,
  { host, signal }: ReadTask,
): Promise<void> {
  const queue = rowRanges(table);
  let planned: Promise<unknown> = Promise.resolve();
  let written: Promise<unknown> = Promise.resolve();

  async function run(rows: RowRange, turn: Promise<unknown>, onWorker: RunOnWorker | null) {
    const { source } = table.files[rows.file];
    const planning = planned.then(() => pass.jobFor(rows));
    planned = planning;
    const job = await planning;
    const outputs = onWorker
      ? onWorker(pass.work, job, { handle: source.handle, moved: buffersIn(job) })
      : pass.work.run(job, createYieldIfDue(host, signal), source);

    const waiting: Output[] = [];
    let [hasTurn, waitingBytes] = [false, 0];
    turn.then(
      () => (hasTurn = true),
      () => {},
    );
    const flush = async () => {
      await turn;
      waitingBytes = 0;
      for (const output of waiting.splice(0)) {
        signal.throwIfAborted();
        await pass.take(output, (rows.firstRow + output.rowsDone) / table.rowCount);
      }
    };
    for await (const output of outputs) {
      waiting.push(output);
      waitingBytes += output.bytes.length;
      if (waitingBytes >= MOST_WAITING_BYTES || hasTurn) await flush();
    }
    await flush();
  }

  const work = async (onWorker: RunOnWorker | null) => {
    for (let rows; (rows = queue.shift());) await (written = run(rows, written, onWorker));
  };
  const pool = poolFor(table.files, host);
  await (pool ? pool.share(queue.length, signal, work) : work(null)).finally(() => queue.splice(0));
}
