import { writeFileSync } from "node:fs";
import { pathToFileURL } from "node:url";
import { type Atlas, expect, rowsOf, test } from "./support/atlas.ts";
import { expectNothingSerious } from "./support/axe.ts";
import { csv, groups } from "./support/tables.ts";

const TOWNS: [number, number][] = [
  [35.1, -90],
  [32.8, -96.8],
  [41.3, -96],
];
const CUSTOMERS = groups(TOWNS, 40, 0.3);
const DEPOTS = csv(
  ["name", "lat", "lon"],
  ...["Memphis", "Dallas", "<i>Omaha"].map((name, i) => [name, ...TOWNS[i]]),
);

async function closeMemphis(atlas: Atlas) {
  await atlas.open(CUSTOMERS, "customers.csv");
  await atlas.select("Goal").selectOption("Shortest trips");
  await atlas.setK(3);
  await atlas.pickFile("Pin…", DEPOTS);
  await atlas.centroids
    .filter({ has: atlas.page.getByRole("cell", { name: "Memphis", exact: true }) })
    .click();
  await atlas.button("Close this site").click();
  await expect(
    atlas.page.getByText(/^Closing Memphis moves 40 customers, and the mean trip from/),
  ).toBeVisible();
}

test("closing a site sets two scenarios side by side, in one step", async ({ atlas, page }) => {
  await closeMemphis(atlas);
  await expect(page.locator(".figure figcaption strong")).toHaveText([
    "With Memphis",
    "Without Memphis",
  ]);
  await expect(page.getByRole("table", { name: "Scenarios" }).locator("tbody tr")).toHaveCount(2);
  await expectNothingSerious(page);
  const moved = await atlas.exportTable("Export rows that move");
  expect(moved.map((row) => row.baseline_cluster_name)).toEqual(Array(40).fill("Memphis"));

  await atlas.button("Undo").click();
  await expect(page.locator(".figure")).toHaveCount(1);
  await expect(page.getByRole("table", { name: "Scenarios" })).toHaveCount(0);
  await expect(atlas.slider("Clusters (k)")).toHaveValue("3");
});

test("the report opens from disk with no network or script, and gives back its study", async ({
  atlas,
  page,
  browser,
}, info) => {
  await closeMemphis(atlas);
  await (await atlas.menuItem("Export", "Title and notes")).click();
  await page.getByRole("textbox", { name: "Title" }).fill("Depots & <costs>");
  const report = await atlas.download(atlas.button("Save the report"));
  const table = await atlas.exportTable();
  const path = info.outputPath("report.html");
  writeFileSync(path, report);

  for (const colorScheme of ["light", "dark"] as const) {
    const context = await browser.newContext({ offline: true, colorScheme, bypassCSP: true });
    const reader = await context.newPage();
    const requests: string[] = [];
    reader.on("request", (request) => requests.push(request.url()));
    await reader.goto(pathToFileURL(path).href);
    await expect(reader.getByRole("heading", { level: 1 })).toHaveText("Depots & <costs>");
    await expect(reader.getByRole("table").first()).toContainText("<i>Omaha");
    await expect(reader.getByRole("img").first()).toBeVisible();
    await expect(reader.locator("script")).toHaveCount(0);
    expect(requests).toHaveLength(1);
    await expectNothingSerious(reader);
    await context.close();
  }

  await page.goto("./");
  await atlas.button("Forget all").click();
  await atlas.give(report, "report.html");
  await expect(page.getByText("The recipe is ready")).toBeVisible();
  await atlas.open(CUSTOMERS, "customers.csv");
  expect(rowsOf(String(await atlas.exportFile("Export centroids")))).toEqual(table);
  await atlas.openTab("Scenarios");
  await expect(page.getByRole("radio", { name: "Baseline: With Memphis" })).toBeChecked();
});

test("a chart saves as a picture at print resolution", async ({ atlas, page }) => {
  await atlas.open(CUSTOMERS);
  await atlas.openTab("Served");
  const chart = page.locator(".chart div > svg");
  const width = await chart.evaluate((svg) => svg.getBoundingClientRect().width);
  const png = await atlas.download(atlas.button("Save as a picture"));
  expect(png.readUInt32BE(16)).toBeGreaterThanOrEqual(3 * width);
});
