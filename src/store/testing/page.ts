// The page's stores without a browser, over any engine.
import "fake-indexeddb/auto";
import { setImmediate } from "node:timers/promises";
import { vi } from "vitest";
import { task } from "../../engine/testing/load.ts";
import { memorySource } from "../../table/testing/memorySource.ts";
import type { EngineApi, FileSet, Listener } from "../../worker/engineApi.ts";
import { createQueuedEngine } from "../../worker/queuedEngine.ts";

type Backend = (listener: Listener) => Pick<EngineApi, "run" | "cancel">;

/** The real one, in this thread. */
export const realEngine: Backend = (listener) => {
  const engine = createQueuedEngine(task.host);
  const read = ({ files }: FileSet) =>
    Promise.all(
      files.map(async ({ blob, name }) =>
        memorySource(new Uint8Array(await blob.arrayBuffer()), name),
      ),
    );
  const known = new Map<number, Awaited<ReturnType<typeof read>>>();
  return {
    async run(ticket, name, request, fileSet) {
      if (fileSet && !(fileSet.id > 0 && known.has(fileSet.id)))
        known.set(fileSet.id, await read(fileSet));
      const full = fileSet ? { ...(request as object), sources: known.get(fileSet.id) } : request;
      return engine.run(name, full, async (event) => listener(ticket, await event));
    },
    cancel: engine.cancel,
  };
};

export const file = (name: string, content: string | Uint8Array<ArrayBuffer>) => ({
  name,
  blob: new Blob([content]),
});

/** A fresh visit. What earlier ones saved is still there. */
export async function visit(backend = realEngine) {
  vi.resetModules();
  vi.stubGlobal("matchMedia", () => ({ matches: true }));
  const page = {
    ...(await import("../alerts.ts")),
    ...(await import("../data/data.ts")),
    ...(await import("../engine.ts")),
    ...(await import("../exports.ts")),
    ...(await import("../follow.ts")),
    ...(await import("../open/openFiles.ts")),
    ...(await import("../open/siteFiles.ts")),
    ...(await import("../recipe.ts")),
    ...(await import("../roads/chooseRoads.ts")),
    ...(await import("../roads/extract.ts")),
    ...(await import("../run/run.ts")),
    ...(await import("../study/edit.ts")),
    ...(await import("../study/goal.ts")),
    ...(await import("../study/saved.ts")),
    ...(await import("../study/sites.ts")),
    ...(await import("../study/steps.ts")),
    ...(await import("../view.ts")),
  };
  const { engine } = page;
  const remote = Promise.resolve(backend((ticket, event) => engine.hear(ticket, event)));
  Object.assign(engine, { connect: () => ({ remote, orphans: new Set() }) });
  page.followStudy();
  page.followSelection();
  page.keepSaved();

  const isBusy = () =>
    (["prepare", "cluster", "readRoads", "readSites"] as const).some((job) =>
      engine.isBusyWith(job),
    );
  /** Does something, and waits for all that follows from it. Gives the result that is then on screen. */
  async function act(action: () => unknown = () => {}) {
    await action();
    do await setImmediate();
    while (isBusy());
    return page.useRun.getState().result;
  }
  return { ...page, isBusy, act };
}
