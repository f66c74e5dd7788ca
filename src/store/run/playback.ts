import { useRun } from "./run.ts";

const REPLAY_MS = 6000;
/** A run of few steps is played at least this many times as fast as its time allows. */
const LEAST_STEPS = 20;

export function scrubTo(step: number): void {
  useRun.setState(({ steps }) => ({
    playhead: step < steps.length - 1 ? step : null,
    playMs: null,
  }));
}

export function togglePlayback(): void {
  useRun.setState(({ playMs, playhead }) =>
    playMs === null ? { playMs: REPLAY_MS, playhead: playhead ?? 0 } : { playMs: null },
  );
}

export const skipToEnd = (): void => useRun.setState({ playhead: null, playMs: null });

/** A run that the user has paused stays where it is. */
export function endPlayback(): void {
  if (useRun.getState().playMs !== null) skipToEnd();
}

/** Moves the playhead while there is something to play. */
export function drivePlayback(): void {
  let lastTickMs: number | null = null;
  let owed = 0;

  function tick(): void {
    const { steps, playhead, playMs, running } = useRun.getState();
    if (playMs === null || playhead === null || lastTickMs === null) {
      lastTickMs = null;
      return;
    }
    const nowMs = performance.now();
    owed += ((nowMs - lastTickMs) * Math.max(LEAST_STEPS, steps.length)) / playMs;
    lastTickMs = nowMs;
    const next = Math.min(steps.length - 1, playhead + Math.floor(owed));
    owed %= 1;
    if (next >= steps.length - 1 && !running) skipToEnd();
    else if (next > playhead) useRun.setState({ playhead: next });
    requestAnimationFrame(tick);
  }

  useRun.subscribe(({ playMs, playhead }) => {
    if (playMs === null || playhead === null || lastTickMs !== null) return;
    lastTickMs = performance.now();
    requestAnimationFrame(tick);
  });
}
