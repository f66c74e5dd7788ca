// Work that is shared out among threads which share no memory. A host supplies the threads.
import { buffersIn } from "./memory/buffersIn.ts";
import { InputError, type InputErrorCode } from "./inputError.ts";
import { untilAborted, type YieldIfDue } from "./yielding.ts";

/** Work that can run in any thread. Its input and outputs are plain data, and the outputs' arrays are moved. */
export interface PoolTask<Input, Output, File = never> {
  name: string;
  run(input: Input, yieldIfDue: YieldIfDue, file: File): AsyncGenerator<Output, void>;
}

/** An `InputError` would lose its class and code between threads, so it travels as a value. */
export type TaskReply =
  | { kind: "output"; output: unknown }
  | { kind: "end" }
  | { kind: "refusal"; code: InputErrorCode; message: string };

/**
 * What a thread offers. Outputs are asked for, so there are no callbacks to release. Each lane has a
 * task of its own, which runs while the others wait for their files.
 */
export interface TaskRunner {
  /** `handle` is what the thread needs to open the task's file, if it has one. */
  begin(lane: number, name: string, input: unknown, handle: unknown): Promise<void>;
  next(lane: number): Promise<TaskReply>;
}

export interface PoolWorker {
  runner: TaskRunner;
  /** Rejects if the thread dies, after which its calls never settle. */
  death: Promise<never>;
  /** An idle thread must not keep a process alive. */
  setIdle?(isIdle: boolean): void;
  end(): void;
}

/** Marks some buffers in a value to be moved to the other thread, and not copied. */
export type HandOver = <Value>(value: Value, buffers: ArrayBuffer[]) => Value;

/** Beyond this the disk is the limit, and each worker only adds its memory. */
export const MAX_WORKERS = 6;
/** An idle worker is kept this long, for the next step of a load or the user's next change. */
const IDLE_MS = 5000;

export const workerDied = (cause: string) =>
  new InputError(
    "unreadable",
    `A worker that was reading the data stopped (${cause}). Memory may have run out: close other programs or filter the rows, and try again.`,
  );

/** The thread's side. */
export function createTaskRunner<Handle, File>(
  tasks: PoolTask<never, unknown, File>[],
  open: (handle: Handle) => File,
  handOver: HandOver,
): TaskRunner {
  const outputs: AsyncGenerator<unknown, void>[] = [];
  return {
    async begin(lane, name, input, handle) {
      const task = tasks.find((known) => known.name === name);
      if (!task) throw new Error(`A worker has no task "${name}"`);
      outputs[lane] = task.run(
        input as never,
        async () => {},
        (handle && open(handle as Handle)) as File,
      );
    },
    async next(lane) {
      try {
        const step = await outputs[lane]?.next();
        if (!step || step.done) return { kind: "end" };
        return handOver({ kind: "output", output: step.value }, buffersIn(step.value));
      } catch (error) {
        if (!(error instanceof InputError)) throw error;
        return { kind: "refusal", code: error.code, message: error.message };
      }
    },
  };
}

/** Runs a task on one worker. The buffers in `moved` leave this thread. */
export type RunOnWorker = <Input, Output, File>(
  task: PoolTask<Input, Output, File>,
  input: Input,
  options?: { handle?: unknown; moved?: ArrayBuffer[] },
) => AsyncGenerator<Output, void>;

export class WorkerPool {
  readonly size: number;
  private readonly startWorker: () => PoolWorker;
  private readonly handOver: HandOver;
  private readonly idle: PoolWorker[] = [];
  private retiring: ReturnType<typeof setTimeout> | undefined;

  constructor(size: number, startWorker: () => PoolWorker, handOver: HandOver) {
    this.size = size;
    this.startWorker = startWorker;
    this.handOver = handOver;
  }

  /** Starts the workers now, so that they are ready when the work is. */
  warm(): void {
    while (this.idle.length < this.size) this.rest(this.startWorker());
  }

  /**
   * Calls `work` once for each lane of up to `most` workers, and waits for all. A failure or an abort
   * ends those workers at once, whatever they are doing.
   */
  async share(
    most: number,
    signal: AbortSignal,
    work: (run: RunOnWorker) => Promise<void>,
    lanes = 1,
  ): Promise<void> {
    signal.throwIfAborted();
    const workers = Array.from({ length: Math.min(most, this.size) }, () => {
      const worker = this.idle.pop() ?? this.startWorker();
      worker.setIdle?.(false);
      return worker;
    });
    const runners = Array.from({ length: lanes }, (_, lane) =>
      workers.map((one) => this.runnerOn(one, lane)),
    ).flat();
    try {
      await untilAborted(signal, () => Promise.all(runners.map((run) => work(run))));
    } catch (error) {
      for (const worker of workers) worker.end();
      throw error;
    }
    for (const worker of workers) this.rest(worker);
  }

  /** Ends the idle workers, which gives their memory back. */
  retire(): void {
    clearTimeout(this.retiring);
    for (const worker of this.idle.splice(0)) worker.end();
  }

  private rest(worker: PoolWorker): void {
    worker.setIdle?.(true);
    this.idle.push(worker);
    clearTimeout(this.retiring);
    this.retiring = setTimeout(() => this.retire(), IDLE_MS);
    // Node's timers keep a process alive, and browsers have no such method.
    this.retiring.unref?.();
  }

  private runnerOn({ runner, death }: PoolWorker, lane: number): RunOnWorker {
    const { handOver } = this;
    // Racing each call against `death` itself would keep every reply alive for the worker's life.
    const waiting = new Set<(error: unknown) => void>();
    let cause: unknown;
    death.catch((error) => {
      cause = error;
      for (const reject of waiting) reject(error);
    });
    const call = <Value>(reply: Promise<Value>) =>
      new Promise<Value>((resolve, reject) => {
        if (cause) reject(cause);
        waiting.add(reject);
        void reply.then(resolve, reject).finally(() => waiting.delete(reject));
      });

    return async function* (task, input, { handle = null, moved = [] } = {}) {
      const ask = (after: Promise<unknown>) => {
        const asked = call(runner.next(lane));
        const reply = Promise.all([after, asked]).then(([, next]) => next);
        reply.catch(() => {});
        return reply;
      };
      const begun = call(runner.begin(lane, task.name, handOver(input, moved), handle));
      // With one request always waiting, the worker never idles while an output is on its way.
      for (let asked = ask(begun); ;) {
        const current = asked;
        asked = ask(begun);
        const reply = await current;
        if (reply.kind === "end") return;
        if (reply.kind === "refusal") throw new InputError(reply.code, reply.message);
        yield reply.output as never;
      }
    };
  }
}
