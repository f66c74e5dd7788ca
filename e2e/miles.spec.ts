import { expect, test } from "./support/atlas.ts";

test.use({ locale: "en-US" });

const CSV = `lat,lon\n${[0, 1, 2, 3, 9, 10].map((north) => `${40 + north / 10},-100`).join("\n")}\n`;

test("the page starts in the browser's unit, and remembers another", async ({ atlas, page }) => {
  await atlas.open(CSV);
  await atlas.setK(2);
  await page.getByRole("spinbutton", { name: "Reach in mi" }).fill("5");
  // The rows lie 6.9 miles apart, so all but the two ends of the larger group are within 5.
  await expect(page.locator("figcaption")).toContainText("mean 5.76 mi · 66.7% within reach");
  await atlas.openTab("Served");
  await expect(page.getByRole("table", { name: "Served by distance" })).toContainText("3.5 mi");
  await expect(page.getByRole("main")).not.toContainText(/\bkm\b/);
  const [{ mean_km, mean_mi }] = await atlas.exportTable();
  expect([+mean_km, +mean_mi]).toEqual([expect.closeTo(11.12), expect.closeTo(6.91)]);

  await atlas.unfold("Map");
  await atlas.choose("Kilometres");
  await expect(page.getByRole("spinbutton", { name: "Reach in km" })).toHaveValue("8.04672");
  await expect(page.getByRole("main")).not.toContainText(/\bmi\b/);
  await page.reload();
  await atlas.open(CSV);
  await expect(page.getByRole("spinbutton", { name: "Reach in km" })).toBeVisible();
});
