import { InputError } from "../base/inputError.ts";
import type { ReadHost } from "../table/readHost.ts";
import { createPool } from "./workerPool.ts";

/** Chromium wakes three threads for each 64 kB of a stream. With this many, they stay awake, which costs less. */
const STREAMS = 4;

export function workerHost(pageUrl: string): ReadHost {
  // A message to ourselves takes microseconds, where `setTimeout` would take four milliseconds.
  const { port1, port2 } = new MessageChannel();
  const waiting: (() => void)[] = [];
  port1.onmessage = () => waiting.shift()?.();

  return {
    pool: createPool(),
    streams: STREAMS,
    pause: () =>
      new Promise((resume) => {
        waiting.push(resume);
        port2.postMessage(null);
      }),
    async loadAsset(name) {
      try {
        const response = await fetch(new URL(`data/${name}`, pageUrl), {
          signal: AbortSignal.timeout(60_000),
        });
        if (!response.ok) throw new Error(response.statusText);
        return new Uint8Array(await response.arrayBuffer());
      } catch {
        throw new InputError(
          "unreadable",
          `The page's own file ${name} could not be loaded. Check the connection and try again.`,
        );
      }
    },
  };
}
