import { readFile } from "node:fs/promises";
import { setImmediate } from "node:timers/promises";
import { fileURLToPath } from "node:url";
import { InputError } from "../../base/inputError.ts";
import type { ReadHost } from "../../table/readHost.ts";
import { createPool } from "./threadPool.ts";

/** The build puts the page beside the command line's own folder. */
export const PAGE_FOLDER = fileURLToPath(new URL(/* @vite-ignore */ "../page/", import.meta.url));

export const nodeHost = (): ReadHost => ({
  pool: createPool(),
  pause: () => setImmediate(),
  loadAsset: (name) =>
    readFile(`${PAGE_FOLDER}data/${name}`).catch(() => {
      throw new InputError(
        "unreadable",
        `The program's own file ${name} could not be loaded. Install or build Centroid Atlas again.`,
      );
    }),
});
