import type { Locator } from "@playwright/test";
import { writeFileSync } from "node:fs";
import { expect, rowsOf, test } from "./support/atlas.ts";
import { expectNothingSerious } from "./support/axe.ts";
import { THREE_GROUPS } from "./support/tables.ts";

const boxOf = (locator: Locator) =>
  locator.evaluate((element): DOMRect => element.getBoundingClientRect().toJSON());

test("a drag and a typed number are one step each, by buttons and by keys", async ({
  atlas,
  page,
}) => {
  await atlas.open(THREE_GROUPS);
  const slider = atlas.slider("Clusters (k)");
  const { x, y, width } = await boxOf(slider);
  await page.mouse.move(x + 0.3 * width, y + 10);
  await page.mouse.down();
  await page.mouse.move(x + 0.45 * width, y + 10, { steps: 8 });
  await page.mouse.up();
  const dragged = await slider.inputValue();
  expect(Number(dragged)).toBeGreaterThan(9);
  const field = page.getByLabel("Number of clusters");
  await field.selectText();
  await field.pressSequentially("21");
  await expect(slider).toHaveValue("21");

  await page.keyboard.press("Control+z");
  await expect(field).toHaveValue(dragged);
  await atlas.button("Undo").click();
  await expect(atlas.centroids).toHaveCount(5);
  await expect(atlas.button("Undo")).toBeDisabled();
  await page.keyboard.press("Control+Shift+z");
  await atlas.button("Redo").click();
  await expect(slider).toHaveValue("21");
});

test("sites are named, pinned, added and closed, and a sample keeps them over a reload", async ({
  atlas,
  page,
}) => {
  await atlas.openSample("US airports");
  await atlas.openTab("Sites");
  const sites = page.getByRole("table", { name: "Sites" }).locator("tbody tr");
  await page.getByLabel("Name of site 2").fill("Depot <b>");
  await page.keyboard.press("Enter");
  await atlas.button("Pin Depot <b>").click();
  await atlas.button("Add on the map").click();
  await page.locator(".figure").click({ position: { x: 300, y: 200 } });
  await expect(sites).toHaveCount(6);
  await atlas.button("Close Depot <b>").click();
  await expect(sites.last()).toContainText("Closed");
  await expectNothingSerious(page);

  await page.reload();
  await atlas.shows("US airports");
  await atlas.openTab("Sites");
  await atlas.button("Reopen Depot <b>").click();
  const table = await atlas.exportTable();
  expect(
    table
      .filter(({ pinned }) => pinned === "1")
      .map(({ name }) => name)
      .sort(),
  ).toEqual(["", "Depot <b>"]);
  const rows = rowsOf(String(await atlas.exportFile("Labelled rows")));
  const depot = table.find(({ name }) => name === "Depot <b>");
  expect(rows.filter((row) => row.cluster_name === "Depot <b>")).toHaveLength(
    Number(depot?.points),
  );
});

test("a dropped file is continued by its handle, gets its study back, and can be forgotten", async ({
  atlas,
  page,
  context,
}, info) => {
  const path = info.outputPath("groups.csv");
  writeFileSync(path, THREE_GROUPS);
  const browser = await context.newCDPSession(page);
  const data = { items: [], files: [path], dragOperationsMask: 1 };
  await expect(atlas.button("Choose a file")).toBeVisible();
  for (const type of ["dragEnter", "dragOver", "drop"] as const)
    await browser.send("Input.dispatchDragEvent", { type, x: 200, y: 300, data });
  await atlas.shows("groups.csv");
  await atlas.setK(3);

  await page.goto("./");
  await expectNothingSerious(page);
  await atlas.button("Continue groups.csv").click();
  await expect(atlas.centroids).toHaveCount(3);

  await page.goto("./");
  await atlas.open(THREE_GROUPS, "groups.csv");
  await expect(atlas.centroids).toHaveCount(3);
  await atlas.button("Start afresh").click();
  await expect(atlas.centroids).toHaveCount(5);

  await page.goto("./");
  await atlas.button("Forget all").click();
  await expect(atlas.button("Continue")).toHaveCount(0);
  await page.reload();
  await atlas.open(THREE_GROUPS, "groups.csv");
  await expect(atlas.centroids).toHaveCount(5);
});

test("a card stays with its site, and leaves the focus on the slider", async ({ atlas, page }) => {
  await atlas.open(THREE_GROUPS);
  await atlas.setK(3);
  await atlas.button("Cluster 3").click();
  await page.getByLabel("Name", { exact: true }).fill("Smallest");
  await atlas.slider("Clusters (k)").press("ArrowRight");
  await expect(atlas.centroids).toHaveCount(4);
  await expect(page.getByLabel("Name", { exact: true })).toHaveValue("Smallest");
  await expect(atlas.slider("Clusters (k)")).toBeFocused();
});

test("text that is pasted into a dialog's search box stays there", async ({
  atlas,
  page,
  context,
}) => {
  await context.grantPermissions(["clipboard-write"]);
  await atlas.open(THREE_GROUPS);
  await page.getByTitle("Data report").click();
  await atlas.button("Choose another system").click();
  await page.evaluate(() => navigator.clipboard.writeText('GEOGCS["a",\n1,2\n3,4]'));
  await page.getByRole("searchbox").press("Control+v");
  await expect(page.getByRole("searchbox")).toHaveValue(/GEOGCS/);
  await expect(page.getByTitle("Data report")).toContainText("points.csv");
});

test.describe("on a phone", () => {
  test.use({ viewport: { width: 390, height: 760 }, hasTouch: true });

  test("scrolling from a slider leaves it alone, a tap moves it, and an error is in view", async ({
    atlas,
    page,
    context,
  }) => {
    await atlas.open(THREE_GROUPS);
    const slider = atlas.slider("Clusters (k)");
    const box = await boxOf(slider);
    const browser = await context.newCDPSession(page);
    const touch = (
      type: "touchStart" | "touchMove" | "touchEnd",
      ...touchPoints: { x: number; y: number }[]
    ) => browser.send("Input.dispatchTouchEvent", { type, touchPoints });
    const x = box.x + 0.8 * box.width;
    await touch("touchStart", { x, y: box.y + 10 });
    for (let up = 10; up <= 200; up += 10) await touch("touchMove", { x, y: box.y + 10 - up });
    await touch("touchEnd");
    await expect.poll(() => page.evaluate(() => scrollY)).toBeGreaterThan(50);
    await expect(slider).toHaveValue("5");
    await slider.tap({ position: { x: 4, y: 10 } });
    await expect(slider).toHaveValue("1");

    await atlas.unfold("Advanced");
    await atlas.select("Sizes").selectOption("Up to a capacity");
    await page.getByLabel("Capacity").fill("1");
    await page.evaluate(() => scrollTo(0, 9999));
    await expect(atlas.alert).toBeInViewport({ ratio: 1 });
    await expect(page.getByText("Old results")).toBeVisible();
  });
});
