import { createReadStream } from "node:fs";
import { timed } from "../measure.ts";
import { withPeakMemory } from "./memory.ts";
import { PATIENCE_MS, type Visit } from "./visit.ts";

const LINE_FEED = 10;
const QUOTE = 34;

export async function measureExport({ browser, page }: Visit) {
  await page.getByRole("button", { name: "Export", exact: true }).click();
  const { value: file, ...measured } = await withPeakMemory(browser, () =>
    timed(1, async () => {
      const [download] = await Promise.all([
        page.waitForEvent("download", { timeout: PATIENCE_MS }),
        page.getByRole("button", { name: "Labelled rows (CSV)" }).click(),
      ]);
      return download.path();
    }),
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
