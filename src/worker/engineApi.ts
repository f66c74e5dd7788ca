import { transfer } from "comlink";
import { buffersIn } from "../base/memory/buffersIn.ts";
import type { JobName } from "../engine/engine.ts";
import type { Source } from "../formats/bytes/source.ts";
import { outsideHiddenFolders } from "../formats/folder/clutter.ts";
import { blobSource } from "./blobSource.ts";
import { createQueuedEngine } from "./queuedEngine.ts";
import { workerHost } from "./workerHost.ts";

/** Files as the page holds them. The id tells the worker that it has seen them before. */
export interface FileSet {
  id: number;
  files: { blob: Blob; name: string }[];
}

export type Listener = (ticket: number, event: unknown) => Promise<void>;

export function createEngineApi() {
  let engine: ReturnType<typeof createQueuedEngine>;
  let listener: Listener;
  /** The sources of the data that the engine holds. */
  let held: { id: number; sources: Source[] } | null = null;

  function open({ id, files }: FileSet) {
    if (held?.id === id) return held;
    const seen = outsideHiddenFolders(files, ({ name }) => name);
    return { id, sources: seen.map(({ blob, name }) => blobSource(blob, name)) };
  }

  return {
    /** One listener serves all jobs, so there are no callback proxies to leak. */
    async connect(pageUrl: string, lifeLock: string, onEvent: Listener) {
      engine = createQueuedEngine(workerHost(pageUrl));
      listener = onEvent;
      if (!navigator.locks) return;
      // Held for life: the page gets this lock when the worker is gone, however it went.
      await new Promise(
        (locked) =>
          void navigator.locks
            .request(lifeLock, () => new Promise(locked as () => void))
            .catch(locked),
      );
    },

    async run(ticket: number, name: JobName, request: unknown, fileSet?: FileSet) {
      const opened = fileSet && open(fileSet);
      let delivered = Promise.resolve();
      const full = opened ? { ...(request as object), sources: opened.sources } : request;
      const answer = await engine.run(name, full, (event) => {
        const sent = name === "exportFile" ? handOver(event as object) : event;
        return (delivered = listener(ticket, sent));
      });
      if (answer.status === "cancelled") return answer;
      if (answer.status === "done" && name === "prepare" && opened) held = opened;
      // Events travel by a port of their own, and the answer must not overtake them.
      await delivered;
      return name === "sample" || name === "streets" ? handOver(answer) : answer;
    },

    cancel: (name: JobName) => engine.cancel(name),
  };
}

export type EngineApi = ReturnType<typeof createEngineApi>;

/** For values that the engine does not keep: their arrays move to the page without a copy. */
const handOver = <Value extends object>(value: Value): Value => transfer(value, buffersIn(value));
