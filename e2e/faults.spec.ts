import type { Page } from "@playwright/test";
import { rmSync, writeFileSync } from "node:fs";
import { START_DEADLINE_MS } from "../src/worker/startDeadline.ts";
import { expect, rowsOf, test } from "./support/atlas.ts";
import { heldBytes } from "./support/memory.ts";
import { commandLine, groups, samplePath, THREE_GROUPS } from "./support/tables.ts";

const ZIP_CODES = "zip\n10001\n60601\n";

/** Holds a load of `ZIP_CODES` half done, until the returned function is called. */
async function holdZipTable(page: Page): Promise<() => void> {
  let release = () => {};
  const released = new Promise<void>((resolve) => (release = resolve));
  await page.context().route("**/names/zip.txt", (route) => released.then(() => route.continue()));
  return release;
}

async function killEngine(page: Page): Promise<void> {
  const worker = page.workers().find((worker) => worker.url().includes("engine"));
  await worker?.evaluate(() => void setTimeout(close));
}

test("when the worker dies in mid-run, the result stays and one click recovers", async ({
  atlas,
  page,
}) => {
  await atlas.openSample("World towns");
  // A search that takes far longer than this test.
  await page.goto("./#k=150&effort=64");
  await expect(atlas.points).toHaveAttribute("data-k", "150");
  await killEngine(page);

  await expect(atlas.alert).toContainText("worker stopped");
  await expect(page.getByRole("main")).toHaveAttribute("aria-busy", "false");
  await expect(atlas.centroids).toHaveCount(5);
  await expect(atlas.points).toHaveAttribute("data-k", "5");
  await atlas.button("Restart").click();
  await expect(atlas.points).toHaveAttribute("data-k", "150");
  await atlas.setK(3);
  await expect(atlas.centroids).toHaveCount(3);
  await expect(atlas.alert).toHaveCount(0);
});

test("an export after the worker's death offers the restart again", async ({ atlas, page }) => {
  await atlas.open(THREE_GROUPS);
  await killEngine(page);
  await atlas.button("Dismiss").click();
  await (await atlas.menuItem("Export", "Labelled rows")).click();
  await atlas.button("Restart").click();
  await atlas.settled();
  expect(rowsOf(String(await atlas.exportFile("Labelled rows")))).toHaveLength(300);
});

test("a worker that cannot start gives a message", async ({ atlas, page, context }) => {
  await context.route("**/engine.worker-*.js", (route) => route.abort(), { times: 1 });
  await atlas.give(THREE_GROUPS);
  await expect(atlas.alert).toContainText("worker stopped");
  await expect(page.getByRole("main")).toHaveAttribute("aria-busy", "false");
  await atlas.button("Restart").click();
  await atlas.shows("300 points");
});

test("a file dropped during a load wins", async ({ atlas, page }) => {
  const release = await holdZipTable(page);
  await atlas.give(ZIP_CODES, "first.csv");
  await expect(page.getByRole("progressbar", { name: "Reading first.csv" })).toBeVisible();
  await atlas.open(THREE_GROUPS, "second.csv");
  release();
  await atlas.setK(3);
  await atlas.shows("second.csv · 300 points");
  await expect(atlas.centroids).toHaveCount(3);
});

test("the old data's columns are not applied to a file that is loading", async ({
  atlas,
  page,
}) => {
  await atlas.open(THREE_GROUPS);
  await atlas.unfold("Columns and filters");
  const release = await holdZipTable(page);
  await atlas.give(ZIP_CODES, "second.csv");
  await atlas.button("Cancel").waitFor();
  await atlas.select("Weight").selectOption("id");
  release();
  await atlas.shows("second.csv");
  await expect(atlas.alert).toHaveCount(0);
});

test("Cancel ends a load, and the data before it still works", async ({ atlas, page }) => {
  await atlas.open(THREE_GROUPS);
  const release = await holdZipTable(page);
  await atlas.give(ZIP_CODES, "slow.csv");
  await atlas.button("Cancel").click();
  await atlas.shows("points.csv");
  release();
  await atlas.setK(3);
  expect((await atlas.exportTable()).map(({ points }) => points)).toEqual(["100", "100", "100"]);
});

test("200 quick slider moves end on the last value, and no earlier one shows after it", async ({
  atlas,
  page,
}) => {
  await atlas.openSample("US airports");
  const lastK = 23;
  const painted = await atlas
    .slider("Clusters (k)")
    .evaluateHandle(async (slider: HTMLInputElement, lastK) => {
      const setValue = Object.getOwnPropertyDescriptor(HTMLInputElement.prototype, "value")?.set;
      for (let move = 1; move <= 200; move++) {
        setValue?.call(slider, move < 200 ? 2 + ((move * 7) % 19) : lastK);
        slider.dispatchEvent(new Event("input", { bubbles: true }));
        await new Promise((next) => setTimeout(next, move % 5));
      }
      const canvas = document.querySelector<HTMLElement>("canvas.points") ?? slider;
      const seen: number[] = [];
      new MutationObserver(() => seen.push(Number(canvas.dataset.k))).observe(canvas, {
        attributeFilter: ["data-k"],
      });
      return seen;
    }, lastK);

  await expect(atlas.centroids).toHaveCount(lastK);
  expect(await atlas.exportTable()).toEqual(
    rowsOf(commandLine(samplePath("us-airports"), "--k", String(lastK))),
  );
  const seen = await painted.jsonValue();
  expect(new Set(seen.slice(seen.indexOf(lastK)))).toEqual(new Set([lastK]));
  await expect(page.getByRole("main")).toHaveAttribute("aria-busy", "false");
});

const MISHAPS = {
  changes: (path: string) => writeFileSync(path, groups([[1, 1]], 400)),
  vanishes: (path: string) => rmSync(path),
};

for (const [mishap, befall] of Object.entries(MISHAPS)) {
  test(`a file that ${mishap} before an export gives a message and no download`, async ({
    atlas,
    page,
  }, info) => {
    const path = info.outputPath("points.csv");
    writeFileSync(path, THREE_GROUPS);
    await page.locator("input[type=file]").setInputFiles(path);
    await atlas.shows("points.csv");
    const downloads: string[] = [];
    page.on("download", (download) => downloads.push(download.suggestedFilename()));

    befall(path);
    await (await atlas.menuItem("Export", "Labelled rows")).click();
    await expect(atlas.alert).toContainText(/points\.csv.*changed/);
    await expect(page.getByRole("progressbar")).toHaveCount(0);
    expect(await atlas.exportTable()).toHaveLength(5);
    expect(downloads).toEqual(["centroids.csv"]);
  });
}

test("when on-demand files fail, each says so and the clusters still come", async ({
  atlas,
  page,
  context,
}) => {
  const onDemand = /places\.bin|names\/|basemap\/|samples\/|assets\/plot-/;
  await context.route(onDemand, (route) => route.abort());
  await page.reload();
  await expect(atlas.alert).toContainText("background map could not be loaded");
  await atlas.button("Earthquakes").click();
  await expect(atlas.alert).toContainText('"Earthquakes" could not be loaded');
  await atlas.give(ZIP_CODES);
  await expect(atlas.alert).toContainText("could not be loaded. Check the connection");

  await atlas.open(THREE_GROUPS);
  await expect(page.getByText(/no place names.*Check the connection/)).toBeVisible();
  await atlas.openTab("Choose k");
  await expect(page.getByText("The charts could not be loaded").first()).toBeVisible();
  await expect(atlas.button("Use k = 3")).toBeVisible();

  await context.unroute(onDemand);
  await atlas.openTab("Centroids");
  await atlas.setK(3);
  await expect(atlas.centroids).toContainText([/US|CA|BM/]);
});

test("twenty loads in a row do not grow memory", async ({ atlas, page }, info) => {
  test.slow();
  const table = groups([[40, -100]], 60_000, 20);
  const loadTimes = async (from: number, to: number) => {
    for (let load = from; load < to; load++) {
      writeFileSync(info.outputPath(`load-${load}.csv`), table);
      await page.locator("input[type=file]").setInputFiles(info.outputPath(`load-${load}.csv`));
      await atlas.shows(`load-${load}.csv`);
    }
  };
  await loadTimes(0, 3);
  const before = await heldBytes(page);
  await loadTimes(3, 23);
  // The coordinates alone of one load take 1 MB, so keeping any part of each would show.
  expect((await heldBytes(page)) - before).toBeLessThan(5e6);
});

test("a worker that does not start in time is started again", async ({ atlas, page, context }) => {
  await page.clock.install();
  await page.reload();
  let isFirst = true;
  await context.route(/engine\.worker/, (route) => {
    // It loads, and then never answers.
    if (isFirst) void route.fulfill({ contentType: "text/javascript", body: "" });
    else void route.continue();
    isFirst = false;
  });
  await atlas.give(THREE_GROUPS);
  await expect.poll(() => isFirst).toBe(false);
  await page.clock.fastForward(START_DEADLINE_MS);
  await atlas.shows("points.csv");
  await expect(atlas.alert).toHaveCount(0);
});
