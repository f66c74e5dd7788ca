import { expect, test } from "./support/atlas.ts";
import { commandLine, csv, samplePath } from "./support/tables.ts";

test("a table without coordinates is clustered by its columns, and says why", async ({
  atlas,
  page,
}) => {
  await atlas.openSample("Penguins");
  await expect(page.getByText("No coordinates were found")).toBeVisible();
  await expect(page.getByRole("img", { name: /Across: PC1 · 68\.8% of variance/ })).toBeVisible();
  const columns = "beak_length_mm,beak_depth_mm,flipper_length_mm,body_mass_g";
  expect(String(await atlas.exportFile("Export centroids"))).toBe(
    commandLine(samplePath("penguins"), "--k", "3", "--features", columns),
  );

  await atlas.openTab("Components");
  await atlas.select("Up").selectOption("PC3");
  await expect(page.getByRole("img", { name: /Up: PC3/ })).toBeVisible();
  expect(await atlas.exportTable("Export components")).toHaveLength(4);
  expect(await atlas.exportTable("Export standard centres")).toHaveLength(3);

  await page.getByRole("checkbox", { name: "island" }).check();
  await expect(page.getByRole("table", { name: "Principal components" })).toContainText("Biscoe");
});

test("hovering a point of the plot shows its row's label", async ({ atlas, page }) => {
  await atlas.open(
    csv(["name", "rate", "count"], ["Low", 1, 1], ["Middle", 2.5, 2], ["High", 3, 3]),
  );
  await atlas.setK(1);
  await expect(page.getByText("showing 3 of 3")).toBeVisible();
  const box = await atlas.points.boundingBox();
  // The plot is fitted to the points, so the lowest lies on its left margin.
  for (let down = 0.2; down < 0.8 && (await page.getByRole("tooltip").count()) === 0; down += 0.015)
    await atlas.points.hover({ position: { x: 36, y: down * (box?.height ?? 0) } });
  await expect(page.getByRole("tooltip")).toHaveText("Low");
});

test("with coordinates too, a map stands beside the plot in the same colours", async ({
  atlas,
}) => {
  await atlas.open(
    csv(
      ["lat", "lon", "rate", "count"],
      [10, 10, 1, 100],
      [11, 11, 2, 110],
      [10, 40, 50, 3],
      [11, 41, 52, 4],
    ),
  );
  await atlas.unfold("Columns and filters");
  await atlas.choose("Columns");
  await atlas.setK(2);
  await expect(atlas.points).toHaveCount(2);
  await expect.poll(() => atlas.colours()).toHaveLength(2);
  const inPlot = (await atlas.colours(atlas.points.first())).map(({ colour }) => colour);
  for (const { colour } of await atlas.colours()) expect(inPlot).toContain(colour);

  await atlas.choose("Location");
  await expect(atlas.points).toHaveCount(1);
  expect(Object.keys((await atlas.exportTable())[0])).toContain("latitude");
});
