import { expect, test } from "./support/atlas.ts";
import { THREE_GROUPS } from "./support/tables.ts";

test.beforeEach(({ atlas }) => atlas.open(THREE_GROUPS));

test("the sweep suggests the true k, and its charts and small maps set k", async ({
  atlas,
  page,
}) => {
  await atlas.openTab("Choose k");
  await atlas.button("Use k = 3").click();
  await expect(atlas.slider("Clusters (k)")).toHaveValue("3");
  await expect(page.locator(".chart svg")).toHaveCount(5);
  await expect(page.getByText(/groups are natural.*The elbow is at k = 3/)).toBeVisible();
  await expect(page.getByRole("listitem").first()).toContainText(
    /3rd centroid .* km nearer .* 4th only/,
  );
  await expect(page.locator(".chart svg").getByText("elbow")).toBeVisible();

  await atlas.button("k = 7").click();
  await expect(atlas.points).toHaveAttribute("data-k", "7");
  await page.locator(".chart svg").first().scrollIntoViewIfNeeded();
  const tick = await page
    .locator(".chart svg")
    .first()
    .getByText("10", { exact: true })
    .boundingBox();
  await page.mouse.click((tick?.x ?? 0) + (tick?.width ?? 0) / 2, (tick?.y ?? 0) - 40);
  await expect(atlas.points).toHaveAttribute("data-k", "10");

  await atlas.choose("Side by side");
  await expect(atlas.button("Use k = 3")).toBeVisible();
  expect(await atlas.exportTable("Export sweep")).toHaveLength(2 * 14);
});

test("a long sweep lets the slider through, and can be cancelled", async ({ atlas, page }) => {
  await atlas.openTab("Choose k");
  await page.getByLabel("Last k").fill("300");
  await atlas.setK(8);
  await expect(atlas.points).toHaveAttribute("data-k", "8");
  await atlas.button("Cancel").click();
  await expect(atlas.button("Start again")).toBeVisible();
});

test("the smallest k that puts the points within reach is found", async ({ atlas, page }) => {
  await atlas.openTab("Choose k");
  await page.getByLabel("Reach to cover").fill("200");
  await atlas.button("Find k").click();
  await expect(page.getByText("k = 3 puts 100% within reach.")).toBeVisible();
  await expect(atlas.slider("Clusters (k)")).toHaveValue("3");
  await page.getByLabel("Reach to cover").fill("50");
  await expect(page.getByText("k = 3 puts")).toHaveCount(0);
});

test("runs are listed and restored, and random starts show their spread", async ({
  atlas,
  page,
}) => {
  await atlas.setK(3);
  await atlas.unfold("Advanced");
  await atlas.button("Search longer").click();
  await atlas.settled();
  await atlas.openRuns();
  await atlas.button("Try 10 random starts").click();
  await expect(page.getByText(/10 random starts cost \+0\.0% to/)).toBeVisible();

  const runs = await atlas.exportTable("Export runs");
  expect(runs.map(({ start }) => start)).toEqual([
    "search",
    "search",
    "search 4×",
    ...Array(10).fill("random"),
  ]);
  await page.getByRole("button", { name: "Restore 1", exact: true }).click();
  await expect(atlas.points).toHaveAttribute("data-k", "5");
});
