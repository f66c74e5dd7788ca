import { create } from "zustand";
import type { ExtractName } from "../../recipe/schema.ts";
import type { Files } from "../../worker/client.ts";
import { clearAlert, raiseAlert } from "../alerts.ts";
import { engine } from "../engine.ts";

interface ExtractState {
  /** Those of this visit, by their size, so that an undo can go back to one. */
  opened: Map<number, { name: ExtractName; files: Files }>;
  /** The one that the engine read last. A study names it only once it is to be used. */
  held: ExtractName | null;
  /** The example that it came with, and goes with. */
  example: string | null;
  /** Whether no distance has been chosen since the extract, or the data, came. */
  isOnOffer: boolean;
  /** The one being read, and the share that is done. */
  reading: { name: string; done: number } | null;
  /** What the user should know of the last change. */
  notice: string | null;
}

export const useExtract = create<ExtractState>(() => ({
  opened: new Map(),
  held: null,
  example: null,
  isOnOffer: false,
  reading: null,
  notice: null,
}));

/** Has the engine read an extract. If that fails or is cancelled, the one before stays. */
export async function readExtract(
  files: Files,
  example: string | null = null,
): Promise<ExtractName | null> {
  const { name } = files[0];
  clearAlert();
  useExtract.setState({ reading: { name, done: 0 } });
  // No data set has this id, so the worker takes these files for new.
  const answer = await engine.ask("readRoads", { fileSet: { id: -1, files } }, (done) =>
    useExtract.setState({ reading: { name, done } }),
  );
  if (!engine.isBusyWith("readRoads")) useExtract.setState({ reading: null });
  if (answer.status === "failed") raiseAlert(answer.problem.message);
  if (answer.status !== "done") return null;
  const held = answer.value;
  const opened = new Map(useExtract.getState().opened).set(held.bytes, { name: held, files });
  useExtract.setState({ opened, held, example, isOnOffer: !example, notice: null });
  return held;
}

let isRereading = false;

/** Reads an extract of this visit again. If that does not end well, it is no longer at hand. */
export function holdExtract({ bytes }: ExtractName, then: () => void): void {
  const files = useExtract.getState().opened.get(bytes)?.files;
  if (!files || isRereading) return;
  isRereading = true;
  void readExtract(files).then((held) => {
    isRereading = false;
    const opened = new Map(useExtract.getState().opened);
    if (!held) opened.delete(bytes);
    useExtract.setState({ opened, isOnOffer: false });
    then();
  });
}

export function cancelExtract(): void {
  engine.cancel("readRoads");
  useExtract.setState({ reading: null });
}
