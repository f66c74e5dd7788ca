import path from "node:path";
import { runProcess } from "../commandLine.ts";
import { pythonWith, versionsIn } from "./venv.ts";

const PACKAGES = ["polars", "faiss-cpu", "scikit-learn"];

/** The works of `labelled.py`. Null where there is no Python. */
export function openLabelledPeers() {
  const python = pythonWith(PACKAGES);
  if (!python) return null;
  const script = path.join(import.meta.dirname, "labelled.py");
  async function ask(job: { work: "export" | "count" | "ten_starts"; [key: string]: unknown }) {
    const { ms, value } = await runProcess(python as string, [script, JSON.stringify(job)]);
    return { ms, ...(JSON.parse(value) as { rows: number; cost: number }) };
  }
  return { python, ask, versions: versionsIn(python, PACKAGES) };
}
