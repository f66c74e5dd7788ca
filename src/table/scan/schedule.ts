import { InputError } from "../../base/inputError.ts";
import type { RunOnWorker, WorkerPool } from "../../base/workerPool.ts";
import { createYieldIfDue } from "../../base/yielding.ts";
import type { Span } from "../../formats/format.ts";
import { textContentOf } from "../../formats/text/textFormat.ts";
import type { ReadHost, ReadTask } from "../readHost.ts";
import type { TableFile } from "../table.ts";
import { type ScanBatch, type ScanPlan, scanRange } from "./scanRange.ts";

export interface ScanObserver {
  /** May throw, which ends the scan. */
  add(batch: ScanBatch, file: number): void;
  /** Takes back a batch that was scanned from a wrong start. */
  remove(batch: ScanBatch): void;
}

interface ScheduledRange extends Span {
  file: number;
  /** Empty until it has been scanned with success. */
  batches: ScanBatch[];
  failure?: InputError;
}

/** Long enough to outweigh opening the file, and short enough for workers to finish together. */
export const RANGE_BYTES = 2 ** 24;

/** Opening a stream costs as much as reading some megabytes, so each gets only a few ranges, and long ones. */
const RANGES_PER_STREAM = 3;

const effortOf = (files: TableFile[]) => files.reduce((sum, { effort }) => sum + effort, 0);

/** Whether the files are worth sharing out. It does not depend on the number of cores. */
export const isLarge = (files: TableFile[], rangeBytes = RANGE_BYTES): boolean =>
  effortOf(files) >= 2 * rangeBytes;

/** The host's pool, if the files are worth it and its workers can open them. */
export const poolFor = (files: TableFile[], { pool, rangeBytes }: ReadHost) =>
  files.every(({ source }) => source.handle !== null) && isLarge(files, rangeBytes) ? pool : null;

/** How long the ranges are, and how many each worker reads at once. */
function sharingOf(files: TableFile[], pool: WorkerPool, host: ReadHost, [plan]: ScanPlan[]) {
  const { streams, rangeBytes = RANGE_BYTES } = host;
  const isPlainText = ({ content, seeksTo }: TableFile) =>
    textContentOf(content) !== null && seeksTo === "record";
  // Such an inflater has a thread of its own, which would idle while its output is scanned.
  const isInflatedAside = ({ content }: TableFile) => textContentOf(content)?.packing.gzip;
  if (!streams && files.every(isInflatedAside)) return { rangeBytes, lanes: 2 };
  const lanes = streams && files.every(isPlainText) ? Math.ceil(streams / pool.size) : 0;
  // Each range learns the names anew, so they are read in as few as keep the workers busy.
  if (!lanes && !plan.names) return { rangeBytes, lanes: 1 };
  const ranges = (plan.names ? 1 : RANGES_PER_STREAM) * (lanes || 1) * pool.size;
  return {
    rangeBytes: Math.max(rangeBytes, Math.ceil(effortOf(files) / ranges)),
    lanes: lanes || 1,
  };
}

const cutIntoRanges = (files: TableFile[], rangeBytes: number): ScheduledRange[] =>
  files.flatMap(({ partitions }, file) =>
    partitions(rangeBytes).map((span) => ({ ...span, file, batches: [] })),
  );

/** In an order whose every beginning is spread over the whole, so that an early answer is a fair one. */
function spreadOut<Item>(items: Item[]): Item[] {
  const step = (Math.sqrt(5) - 1) / 2;
  const turn = (index: number) => (index * step) % 1;
  return [...items.keys()].sort((a, b) => turn(a) - turn(b)).map((index) => items[index]);
}

/**
 * A range is first scanned from its first line, which may lie inside a quoted cell. That shows when
 * the range before it ends elsewhere. Returns the ranges to scan again, set to their new starts.
 */
function wronglyStarted(ranges: ScheduledRange[]): ScheduledRange[] {
  const wrong: ScheduledRange[] = [];
  for (const [i, range] of ranges.entries()) {
    const before = ranges[i - 1];
    const start = before?.file === range.file ? before.batches.at(-1)?.end : range.from;
    if (start === undefined) continue;
    const isRight = start === (range.isExact ? range.from : range.batches[0]?.start);
    // A failure counts only once all that comes before it is known to be right.
    if (isRight && range.failure && wrong.length === 0) throw range.failure;
    if (!isRight) wrong.push(Object.assign(range, { from: start, isExact: true }));
  }
  return wrong;
}

/** Scans all files, and gives each one's batches in order. The pool's size changes nothing in their rows. */
export async function scanFiles(
  files: TableFile[],
  plans: ScanPlan[],
  { host, signal }: ReadTask,
  observer: ScanObserver,
): Promise<ScanBatch[][]> {
  const pool = poolFor(files, host);
  const sharing = pool && sharingOf(files, pool, host, plans);
  const ranges = cutIntoRanges(files, sharing?.rangeBytes ?? Infinity);
  const yieldIfDue = createYieldIfDue(host, signal);

  async function scan(range: ScheduledRange, onWorker: RunOnWorker | null): Promise<void> {
    const { source, content, dataStart } = files[range.file];
    const { from, isExact, until } = range;
    const job = {
      plan: plans[range.file],
      range: { ...content, from, isExact, until },
    };
    const forget = () => range.batches.splice(0).forEach((batch) => observer.remove(batch));
    forget();
    range.failure = undefined;

    const batches = onWorker
      ? onWorker(scanRange, job, { handle: source.handle })
      : scanRange.run(job, yieldIfDue, source);
    let isObserving = false;
    try {
      for await (const batch of batches) {
        signal.throwIfAborted();
        range.batches.push(batch);
        isObserving = true;
        observer.add(batch, range.file);
        isObserving = false;
      }
    } catch (error) {
      // From a wrong start, a record can seem longer than it is.
      const isGuess = from !== dataStart && !isObserving;
      if (!(isGuess && error instanceof InputError && error.code === "limit")) throw error;
      forget();
      range.failure = error;
    }
  }

  for (let due = ranges; due.length > 0; due = wronglyStarted(ranges)) {
    const queue = pool ? spreadOut(due) : [...due];
    const work = async (onWorker: RunOnWorker | null) => {
      for (let range; (range = queue.shift());) await scan(range, onWorker);
    };
    const scanned = pool ? pool.share(due.length, signal, work, sharing?.lanes) : work(null);
    await scanned.finally(() => queue.splice(0));
  }

  const byFile = files.map((): ScanBatch[] => []);
  for (const { file, batches } of ranges) byFile[file].push(...batches.splice(0));
  return byFile;
}
