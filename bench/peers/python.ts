import { execFileSync, spawnSync } from "node:child_process";
import { existsSync, writeFileSync } from "node:fs";
import path from "node:path";
import { median } from "../measure.ts";
import { fromRoot } from "../paths.ts";
import type { PlainTable } from "./plainTable.ts";

interface Measured {
  ms: number;
  peakBytes: number;
  versions: string;
}

export interface Fit extends Measured {
  centroids: number[][];
  /** The median over the runs, which differ when no start is given. */
  cost: number;
}

export interface Python {
  /** `KMeans(tol=0)` from a start, or `KMeans(k)` with its defaults. */
  fit(points: Float64Array, dims: number, start: number[][] | number): Fit;
  /** `read_csv(usecols)`, and then `KMeans(k, tol=0)` if there is a k. */
  read(table: PlainTable, k?: number): Measured & { points: number };
}

export const NO_PYTHON = {
  note: "pandas and scikit-learn are left out: they need Python 3, with venv.",
};

const VENV = fromRoot(".venv-bench");
const PYTHON = path.join(VENV, process.platform === "win32" ? "Scripts/python.exe" : "bin/python");

const succeeds = (command: string, ...args: string[]) => spawnSync(command, args).status === 0;

function setUp(): boolean {
  if (existsSync(PYTHON) && succeeds(PYTHON, "-c", "import pandas, sklearn")) return true;
  if (!succeeds("python3", "-c", "import ensurepip, venv")) return false;
  console.error("Installing pandas and scikit-learn into .venv-bench…");
  const run = (command: string, ...args: string[]) =>
    execFileSync(command, args, { stdio: ["ignore", 2, 2] });
  run("python3", "-m", "venv", "--clear", VENV);
  // Not pinned: the comparison is with the current releases.
  run(
    PYTHON,
    "-m",
    "pip",
    "install",
    "-q",
    "--disable-pip-version-check",
    "pandas",
    "scikit-learn",
  );
  return true;
}

export function openPython(scratch: string, repeats: number): Python | null {
  if (!setUp()) return null;
  // A process for each job, so that its peak memory is its own.
  const ask = (job: object) => {
    const { times, ...answer } = JSON.parse(
      execFileSync(PYTHON, [path.join(import.meta.dirname, "peers.py")], {
        input: JSON.stringify({ ...job, repeats }),
        encoding: "utf8",
        stdio: ["pipe", "pipe", "inherit"],
      }),
    );
    return { ...answer, ms: median(times) };
  };
  return {
    fit(points, dims, start) {
      const file = path.join(scratch, "points.f64");
      writeFileSync(file, points);
      return ask({ task: "fit", file, dims, start });
    },
    read: (table, k) => ask({ task: "read", ...table, k: k ?? null }),
  };
}
