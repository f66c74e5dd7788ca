// A worker that never starts sends no error, and one that starts another may hang in `new Worker`.
// So the page keeps the time for both.

/** Long enough to fetch a worker's script over a slow line. */
export const START_DEADLINE_MS = 20_000;

/** What the engine's worker posts to the page as each of its own workers begins to start, and has. */
export interface StartSignal {
  workerStart: number;
  isDone: boolean;
}

/** Calls `onLate` if a start that was signalled is not done in time. Returns the way to signal. */
export function watchStarts(onLate: () => void): (signal: StartSignal) => void {
  const timers = new Map<number, ReturnType<typeof setTimeout>>();
  return ({ workerStart, isDone }) => {
    clearTimeout(timers.get(workerStart));
    if (isDone) timers.delete(workerStart);
    else timers.set(workerStart, setTimeout(onLate, START_DEADLINE_MS));
  };
}
