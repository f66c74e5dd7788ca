import type { Locator } from "@playwright/test";
import { expect, test } from "./support/atlas.ts";
import { expectNothingSerious } from "./support/axe.ts";

for (const colorScheme of ["light", "dark"] as const) {
  test.describe(colorScheme, () => {
    test.use({ colorScheme });

    test("axe finds nothing serious on any screen", async ({ atlas, page }) => {
      test.slow();
      await expectNothingSerious(page);
      await atlas.openSample("Earthquakes");
      await atlas.choose("Side by side");
      for (const fold of ["Columns and filters", "Advanced", "Map"]) await atlas.unfold(fold);
      await atlas.button("Cluster 1").first().click();
      await atlas.give("");
      await atlas.alert.waitFor();
      await expectNothingSerious(page);

      await atlas.openTab("Time");
      await atlas.select("Date column").selectOption("time");
      await page.locator(".chart svg").first().waitFor();
      await expectNothingSerious(page);
      await (await atlas.menuItem("Open", "Penguins")).click();
      await atlas.shows("Penguins");
      for (const tab of ["Choose k", "Profile", "Components", "Scenarios"]) {
        await atlas.openTab(tab);
        await expectNothingSerious(page);
      }
      await page.getByTitle("Data report").click();
      await expectNothingSerious(page);
    });
  });
}

test("the keyboard alone goes from the first screen to a pinned, exported result", async ({
  atlas,
  page,
}) => {
  const tabTo = async (target: Locator) => {
    for (let presses = 0; presses < 80; presses++) {
      if (await target.evaluate((element) => element === document.activeElement)) return;
      await page.keyboard.press("Tab");
    }
    throw new Error(`Tab never reached ${target}`);
  };
  const press = async (target: Locator, key: string) => {
    await tabTo(target);
    await page.keyboard.press(key);
  };

  await press(atlas.button("US airports"), "Enter");
  await expect(page.getByRole("status")).toHaveText(/^5 clusters found, mean distance \d+ km$/);
  await press(atlas.slider("Clusters (k)"), "ArrowRight");
  await press(page.getByRole("radio", { name: "Great-circle" }), "ArrowRight");
  await expect(atlas.button("Apart")).toBeVisible();
  await expect(atlas.centroids).toHaveCount(6);

  await press(atlas.button("Cluster 1").first(), "Enter");
  await press(page.getByRole("checkbox", { name: "Pin here" }), "Space");
  await expect(atlas.centroids.first()).toContainText("pinned");
  await page.keyboard.press("Escape");
  await expect(atlas.button("Cluster 1").first()).toBeFocused();

  await press(page.getByRole("tab", { name: "Centroids" }), "ArrowLeft");
  await expect(atlas.button("Keep as a scenario")).toBeVisible();
  const downloading = page.waitForEvent("download");
  await press(page.getByRole("button", { name: "Export", exact: true }), "Enter");
  await press(atlas.button("Export centroids"), "Enter");
  expect((await downloading).suggestedFilename()).toBe("centroids.csv");
});

test("at phone width nothing spills sideways, and the export stays in view", async ({
  atlas,
  page,
}) => {
  await page.setViewportSize({ width: 360, height: 740 });
  await atlas.openSample("US airports");
  await atlas.choose("Side by side");
  for (const tab of ["Choose k", "Profile", "Time", "Scenarios", "Centroids"]) {
    await atlas.openTab(tab);
    expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(360);
  }
  await expect(page.getByRole("button", { name: "Export", exact: true })).toBeInViewport();
});
