import type { Browser } from "@playwright/test";
import { spawnSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { setTimeout } from "node:timers/promises";

const SAMPLE_MS = 50;

/** Without the browser's own program, which each of its processes maps. 0 if the process is gone. */
function linuxBytes(id: number): number {
  try {
    const sizes = readFileSync(`/proc/${id}/status`, "utf8").matchAll(
      /^Rss(?:Anon|Shmem):\s*(\d+)/gm,
    );
    return [...sizes].reduce((total, [, kilobytes]) => total + 1024 * Number(kilobytes), 0);
  } catch {
    return 0;
  }
}

const residentBytes = (id: number): number =>
  process.platform === "linux"
    ? linuxBytes(id)
    : 1024 * Number(spawnSync("ps", ["-o", "rss=", "-p", String(id)]).stdout);

/** Does some work, and samples the memory of all the browser's processes meanwhile. */
export async function withPeakMemory<Value>(
  browser: Browser,
  work: () => Promise<Value>,
): Promise<Value & { peakBytes: number }> {
  const session = await browser.newBrowserCDPSession();
  let peakBytes = 0;
  let working = true;
  const sample = async () => {
    // Asked once, as asking takes time from the page. Its workers are threads of these processes.
    const { processInfo } = await session.send("SystemInfo.getProcessInfo");
    for (let first = true; first || working; first = false, await setTimeout(SAMPLE_MS)) {
      const total = processInfo.reduce((sum, { id }) => sum + residentBytes(id), 0);
      peakBytes = Math.max(peakBytes, total);
    }
  };
  const [value] = await Promise.all([work().finally(() => (working = false)), sample()]);
  return { ...value, peakBytes };
}

export const memoryBudget = (points: number): number => 64 * points + 400e6;
