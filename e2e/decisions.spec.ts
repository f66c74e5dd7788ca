import { expect, rowsOf, test } from "./support/atlas.ts";
import { csv, groups, THREE_GROUPS } from "./support/tables.ts";

test.use({ timezoneId: "Pacific/Kiritimati" });

test("a weight, or a product of two, pulls the centroid", async ({ atlas }) => {
  await atlas.open(
    csv(["lat", "lon", "size", "chance"], [10, 5, 3, 1], [20, 5, 1, 7], [80, 5, -1, 1]),
  );
  await atlas.choose("Euclidean");
  await atlas.setK(1);
  await atlas.unfold("Columns and filters");
  await atlas.select("Weight").selectOption("size");
  await atlas.shows("2 points · 1 skipped");
  await expect(atlas.centroids).toContainText(["12.5000°"]);
  await atlas.select("Multiplied by").selectOption("chance");
  await expect(atlas.centroids).toContainText(["17.0000°"]);
  expect(await atlas.exportTable()).toMatchObject([{ weight: "10", points: "2" }]);
});

test("a centroid is named after a town, a place of the user's, or as the user says", async ({
  atlas,
  page,
}) => {
  await atlas.open(csv(["lat", "lon"], [47.558, 7.573]));
  await expect(atlas.centroids).toContainText([/near Basel.*CH/]);
  await atlas.unfold("Advanced");
  await atlas.pickFile(
    "Own places",
    csv(["name", "lat", "lon"], ["Depot", 47.5, 7.6], ["Far", 1, 1]),
  );
  await expect(atlas.centroids).toContainText(["6.8 km N of Depot"]);

  await atlas.button("Cluster 1").click();
  await page.getByRole("textbox", { name: "Name" }).fill("Home");
  await page.keyboard.press("Enter");
  await expect(atlas.centroids).toContainText(["Home"]);
  expect(await atlas.exportTable()).toMatchObject([{ place: "Depot", name: "Home" }]);
});

test("a profile compares the clusters, and a click on a point shows its row", async ({
  atlas,
  page,
}) => {
  await atlas.open(
    csv(
      ["kind", "size", "lat", "lon"],
      ["a", 1, 10, 10],
      ["a", 2, 14, 10],
      ["b", 6, 10, 14],
      ["c", 50, 10, 40],
    ),
  );
  await atlas.setK(2);
  await atlas.openTab("Profile");
  await atlas.select("Compare clusters by").selectOption("size");
  await atlas.select("Compare clusters by").selectOption("kind");
  await expect(page.locator(".chart svg")).toHaveCount(4);
  const profile = await atlas.exportTable("Export profile");
  expect(profile[0]).toMatchObject({ cluster: "1", column: "size", mean: "3", total: "9" });
  expect(Number(profile.find(({ value }) => value === "a")?.overall_share)).toBe(0.5);

  await atlas.setK(1);
  await page.getByLabel("Reach in km").fill("2000");
  await expect.poll(() => atlas.colours()).toHaveLength(2);
  const [, farthest] = await atlas.colours();
  await page.mouse.click(farthest.x, farthest.y);
  await expect(page.getByRole("region", { name: "Row 4" })).toContainText("kindcsize50");
});

test("a cluster opens into sub-clusters, with a way back", async ({ atlas, page }) => {
  await atlas.open(
    groups(
      [
        [40, -100],
        [44, -100],
        [40, 20],
      ],
      100,
    ),
  );
  await atlas.setK(2);
  const top = await atlas.exportTable();
  await atlas.button("Cluster 1").click();
  await atlas.button("Open sub-clusters").click();
  await atlas.shows("200 points");
  expect(await atlas.exportTable()).toMatchObject([
    { cluster: "1.1", points: "100" },
    { cluster: "1.2", points: "100" },
  ]);

  await atlas.button("Cluster 1.2").click();
  await atlas.button("Open sub-clusters").click();
  await atlas.shows("100 points");
  const labels = rowsOf(String(await atlas.exportFile("Labelled rows"))).map(
    ({ cluster }) => cluster,
  );
  expect(new Set(labels)).toEqual(new Set(["1.2.1", "1.2.2"]));

  await page.getByRole("navigation").getByRole("button", { name: "All points" }).click();
  await atlas.shows("300 points");
  expect(await atlas.exportTable()).toEqual(top);
});

test("periods ask about ambiguous dates, ignore the time zone, play and export", async ({
  atlas,
  page,
}) => {
  await atlas.open(
    csv(
      ["when", "lat", "lon"],
      ["01/02/2024 00:30", 10, 5],
      ["01/03/2024 23:30", 12, 5],
      ["02/03/2024 12:00", 14, 5],
    ),
  );
  await atlas.setK(1);
  await atlas.openTab("Time");
  await atlas.select("Date column").selectOption("when");
  await expect(atlas.alert).toContainText("day or the month first");
  await atlas.button("Day first").click();
  await expect(page.locator(".chart svg")).toHaveCount(3);
  const periods = await atlas.exportTable("Export periods");
  expect(periods).toMatchObject([
    { period: "2024-02", points: "1" },
    { period: "2024-03", points: "2" },
  ]);
  expect(Number(periods[1].drift_km)).toBeCloseTo(111.2, 1);

  const [all] = await atlas.colours();
  await atlas.button("Play the periods").click();
  await expect(page.getByText("Great-circle · 2024-03")).toBeVisible();
  await expect.poll(async () => (await atlas.colours())[0]?.pixels).toBe((2 * all.pixels) / 3);
});

test("a dragged centroid runs on from where it is dropped", async ({ atlas, page }) => {
  await atlas.open(
    groups(
      [
        [40, -100],
        [40, -80],
        [40, -58],
      ],
      100,
    ),
  );
  await atlas.setK(2);
  expect(Number((await atlas.exportTable())[1].longitude)).toBeCloseTo(-58, 0);
  const [pair, single] = await atlas.colours();
  await page.mouse.move(single.x, single.y);
  await page.mouse.down();
  await page.mouse.move(0.6 * pair.x + 0.4 * single.x, single.y, { steps: 4 });
  await page.mouse.up();

  await expect(page.getByRole("note", { name: "What if" })).toContainText(
    /From your start: mean trip [\d,]+ km to [\d,]+ km/,
  );
  expect(Number((await atlas.exportTable())[1].longitude)).toBeCloseTo(-100, 0);
});

test("pinned sites stay while the rest move, and the gain is shown", async ({ atlas, page }) => {
  await atlas.open(THREE_GROUPS);
  await atlas.setK(3);
  await page.getByLabel("Reach in km").fill("400");
  await atlas.unfold("Advanced");
  await atlas.pickFile("Pin…", csv(["lat", "lon"], [41, -101]));
  const whatIf = page.getByRole("note", { name: "What if" });
  await expect(whatIf).toContainText(
    /Adding 2 to 1 pinned site: mean trip .* km to .* km; within reach 33\.3% to 100%/,
  );
  await atlas.setK(4);
  const pinned = (await atlas.exportTable()).filter((row) => row.pinned === "1");
  expect(pinned.map((row) => [Number(row.latitude), Number(row.longitude)])).toEqual([[41, -101]]);

  const top = await atlas.exportTable();
  await atlas.button("Cluster 1").click();
  await atlas.button("Open sub-clusters").click();
  await atlas.shows("100 points");
  await atlas.button("All points").click();
  await atlas.shows("300 points");
  expect(await atlas.exportTable()).toEqual(top);

  await atlas.button("Clear sites").click();
  await expect(whatIf).toHaveCount(0);
});
