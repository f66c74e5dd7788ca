import { type Inputs, inputsFor } from "./data/inputs.ts";
import { inTurn, lazy } from "./measure.ts";
import type { Options } from "./options.ts";
import { type Drop, measureDrop } from "./page/drop.ts";
import { measureStreaming } from "./page/streamOnly.ts";
import { openPipelines } from "./peers/pipelines.ts";
import { openPython, type Python } from "./peers/python.ts";

/** What the sections share. Each part is made when it is first asked for. */
export interface Bench
  extends Inputs, Pick<Options, "forms" | "formRows" | "placeRows" | "roadNodes" | "roadStudy"> {
  repeats: number;
  /** A folder that is removed at the end. */
  scratch: string;
  /** Where made data is kept. */
  dataFolder: string;
  /** Null where there is no Python. */
  python(): Python | null;
  pipelines(): ReturnType<typeof openPipelines>;
  /** The large input, dropped on the page with `LARGE_K`, and in turn only streamed. */
  largeInPage(): Promise<{ drops: Drop[]; streamingMs: number[] }>;
}

export const LARGE_K = 7;

export function createBench(options: Options, scratch: string): Bench {
  const { repeats, forms, formRows, placeRows, roadNodes, roadStudy } = options;
  const dataFolder = options.keep ?? scratch;
  const inputs = inputsFor(options, dataFolder);
  return {
    ...inputs,
    repeats,
    forms,
    formRows,
    placeRows,
    roadNodes,
    roadStudy,
    scratch,
    dataFolder,
    python: lazy(() => openPython(scratch, repeats)),
    pipelines: lazy(openPipelines),
    largeInPage: lazy(async () => {
      const large = await inputs.large();
      return inTurn(repeats, {
        drops: () => measureDrop(large, LARGE_K),
        streamingMs: () => measureStreaming(large),
      });
    }),
  };
}
