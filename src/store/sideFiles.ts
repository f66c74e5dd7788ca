// Files that a study only names, and that the engine holds beside the data: extracts and lookups.
import { create } from "zustand";
import { fileIdentity } from "../engine/describe.ts";
import type { LookupName } from "../table/places/placed.ts";
import type { Files } from "../worker/client.ts";
import { clearAlert, raiseAlert } from "./alerts.ts";
import { engine, useEngine } from "./engine.ts";

interface SideFileState {
  /** Those of this visit, by their `fileIdentity`, so that an undo can go back to one. */
  opened: Map<string, { name: LookupName; files: Files }>;
  /** The one that the engine read last. A study names it only once it is to be used. */
  held: LookupName | null;
  /** The one being read, and the share that is done. */
  reading: { name: string; done: number } | null;
  /** What the user should know of the last change. */
  notice: string | null;
}

/** A store of the files that a job reads, with `own` state beside. */
export function sideFiles<Own extends object>(job: "readRoads" | "readLookup", own: Own) {
  const initial: SideFileState = { opened: new Map(), held: null, reading: null, notice: null };
  const useStore = create(() => ({ ...initial, ...own }));
  const set = (change: Partial<SideFileState>) =>
    useStore.setState((state) => ({ ...state, ...change }));
  useEngine.subscribe(({ lost }) => lost && set({ held: null, reading: null }));
  let isRereading = false;

  /** If it fails or is cancelled, the one before stays. Files that are only tried raise no alert. */
  async function read(files: Files, { isTrial = false } = {}): Promise<LookupName | null> {
    const { name } = files[0];
    if (!isTrial) clearAlert();
    set({ reading: { name, done: 0 } });
    // No data set has this id, so the worker takes these files for new.
    const answer = await engine.ask(job, { fileSet: { id: -1, files } }, (done) =>
      set({ reading: { name, done } }),
    );
    if (!engine.isBusyWith(job)) set({ reading: null });
    if (answer.status === "failed" && !isTrial) raiseAlert(answer.problem.message);
    if (answer.status !== "done") return null;
    const held = answer.value;
    const opened = new Map(useStore.getState().opened).set(fileIdentity(held), {
      name: held,
      files,
    });
    set({ opened, held, notice: null });
    return held;
  }

  /** Whether a file of this visit has to be read again first. If that fails, it is no longer at hand. */
  function reread(wanted: LookupName | null | undefined, then: () => void): boolean {
    const { opened, held } = useStore.getState();
    const id = wanted && fileIdentity(wanted);
    const files = id && id !== (held && fileIdentity(held)) && opened.get(id)?.files;
    if (!files || isRereading) return !!files;
    isRereading = true;
    void read(files).then((again) => {
      isRereading = false;
      const left = [...useStore.getState().opened].filter(([other]) => other !== id);
      if (!again || fileIdentity(again) !== id) set({ opened: new Map(left) });
      then();
    });
    return true;
  }

  function cancel(): void {
    engine.cancel(job);
    set({ reading: null });
  }
  return { useStore, read, reread, cancel };
}
