import type { Page } from "@playwright/test";
import { readFile } from "node:fs/promises";
import Papa from "papaparse";
import type { Input } from "../data/inputs.ts";
import { withPeakMemory } from "./memory.ts";
import { respond, type Response, visit } from "./visit.ts";

export interface Drop extends Response {
  readMs: number;
  indexMs: number;
  peakBytes: number;
  /** The memory of the browser with the first screen alone. */
  idleBytes: number;
  points: number;
  /** By cluster number. */
  positions: number[][];
  chromium: string;
}

export const drop = (page: Page, { files }: Input, k: number): Promise<Response> =>
  respond(page, k, () => page.locator("input[type=file]").first().setInputFiles(files));

export function parseCentroids(text: string): Pick<Drop, "points" | "positions"> {
  const { data } = Papa.parse<Record<string, string>>(text.trim(), { header: true });
  return {
    points: data.reduce((total, row) => total + Number(row.points), 0),
    positions: data.map((row) => [Number(row.latitude), Number(row.longitude)]),
  };
}

export const measureDrop = (input: Input, k: number): Promise<Drop> =>
  visit(k, async ({ browser, page }) => {
    const idle = await withPeakMemory(browser, async () => ({}));
    const response = await withPeakMemory(browser, () => drop(page, input, k));
    const [download] = await Promise.all([
      page.waitForEvent("download"),
      page
        .getByRole("button", { name: "Export", exact: true })
        .click()
        .then(() => page.getByRole("button", { name: "Export centroids" }).click()),
    ]);
    await page.getByRole("tab", { name: "Scenarios" }).click();
    const shown = async (name: string) =>
      Number(await page.locator(`[${name}]`).getAttribute(name));
    return {
      ...response,
      idleBytes: idle.peakBytes,
      ...parseCentroids(await readFile(await download.path(), "utf8")),
      readMs: await shown("data-read-ms"),
      indexMs: await shown("data-index-ms"),
      chromium: `Chromium ${browser.version()}.`,
    };
  });
