import type { Page } from "@playwright/test";
import { createReadStream } from "node:fs";
import { type Timed, timed } from "../measure.ts";
import { withPeakMemory } from "./memory.ts";
import { PATIENCE_MS, type Visit } from "./visit.ts";

const LINE_FEED = 10;
const QUOTE = 34;

/** Takes a file from the menu of exports, and gives its path. */
export async function download(page: Page, name: string): Promise<Timed<string>> {
  await page.getByRole("button", { name: "Export", exact: true }).click();
  return timed(1, async () => {
    const [file] = await Promise.all([
      page.waitForEvent("download", { timeout: PATIENCE_MS }),
      page.getByRole("button", { name }).click(),
    ]);
    return file.path();
  });
}

export async function measureExport({ browser, page }: Visit) {
  const { value: file, ...measured } = await withPeakMemory(browser, () =>
    download(page, "Labelled rows (CSV)"),
  );
  let [size, records, quoted] = [0, 0, false];
  for await (const chunk of createReadStream(file) as AsyncIterable<Buffer>) {
    size += chunk.length;
    for (let i = 0; i < chunk.length; i++) {
      if (chunk[i] === QUOTE) quoted = !quoted;
      else if (chunk[i] === LINE_FEED && !quoted) records++;
    }
  }
  return { ...measured, size, rows: records - 1 };
}
