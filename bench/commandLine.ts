import { execFile, spawnSync } from "node:child_process";
import { promisify } from "node:util";
import type { Input } from "./data/inputs.ts";
import { type Timed, timed } from "./measure.ts";
import { fromRoot } from "./paths.ts";

/** The time of a whole process, and what it printed. */
export const runProcess = (command: string, args: string[]): Promise<Timed<string>> =>
  timed(1, async () => (await promisify(execFile)(command, args, { maxBuffer: 2 ** 30 })).stdout);

/** The built command line's `cluster`. */
export const runCluster = ({ files }: Input, ...flags: string[]): Promise<Timed<string>> =>
  runProcess(process.execPath, [fromRoot("dist/cli/main.js"), "cluster", ...files, ...flags]);

const REPORT_PEAK = `data:text/javascript,import { isMainThread } from "node:worker_threads";
if (isMainThread) process.on("exit", () => console.error(process.resourceUsage().maxRSS));`;

/** The same in a folder, with the most memory that it held and its notes. Its table is dropped. */
export async function measureCluster({ files }: Input, cwd: string, ...flags: string[]) {
  const call = [
    "--import",
    REPORT_PEAK,
    fromRoot("dist/cli/main.js"),
    "cluster",
    ...files,
    ...flags,
  ];
  const { ms, value } = await timed(1, () =>
    spawnSync(process.execPath, call, {
      cwd,
      encoding: "utf8",
      stdio: ["ignore", "ignore", "pipe"],
    }),
  );
  const { status, stderr: notes } = value;
  if (status !== 0) throw new Error(notes);
  return { ms, notes, peakBytes: 1024 * Number(notes.trim().split("\n").at(-1)) };
}

export const peakOfCluster = async (input: Input, ...flags: string[]): Promise<number> =>
  (await measureCluster(input, ".", ...flags)).peakBytes;
