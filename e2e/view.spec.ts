import type { Locator, Page } from "@playwright/test";
import { CLUSTER_COLOURS } from "../src/engine/figures/colours.ts";
import { PALETTES } from "../src/engine/figures/palette.ts";
import { expect, test } from "./support/atlas.ts";
import { expectNothingSerious } from "./support/axe.ts";
import { pixelCounts } from "./support/colours.ts";
import { csv, groups, THREE_GROUPS } from "./support/tables.ts";

const rowsOnly = (table: string) => table.slice(table.indexOf("\n") + 1);
const radio = (page: Page, name: string) => page.getByRole("radio", { name, exact: true });
const boxOf = (element: Locator): Promise<DOMRect> =>
  element.evaluate((own) => own.getBoundingClientRect().toJSON());
const total = (counts: Record<string, number>, test: (hex: string) => boolean = () => true) =>
  Object.entries(counts).reduce((sum, [hex, count]) => sum + (test(hex) ? count : 0), 0);
/** Darker than any cluster's own colour, and than any text. */
const isDeep = (hex: string) => /^#(0.|1[0-3])[0-5].[0-5].$/.test(hex);

/** An even city, a hot spot in it, and a few rows far to the north. */
const NEW_YORK =
  groups([[40.72, -73.98]], 24_000, 0.2) +
  rowsOnly(groups([[40.75, -73.95]], 3000, 0.003)) +
  rowsOnly(groups([[44, -74]], 20, 0.01));

test("a crowded city shows its hot spot, water and strays, and the picture has them", async ({
  atlas,
  page,
}) => {
  await atlas.open(NEW_YORK);
  await atlas.setK(2);
  await expect(radio(page, "Density")).toBeChecked();
  await expect(page.getByText("showing 27,000 of 27,000 in view")).toBeVisible();
  const legend = page.getByRole("img", {
    name: /^Legend: Points per \d+ m square, from 1 to \d\d+/,
  });
  const firstLegend = String(await legend.getAttribute("aria-label"));
  const deep = total(await pixelCounts(atlas.points), isDeep);
  expect(deep).toBeGreaterThan(10);
  expect(deep).toBeLessThan(300);
  await expect
    .poll(async () => (await pixelCounts(page.locator("canvas.ground")))[PALETTES.light.water])
    .toBeGreaterThan(50_000);

  const picture = (await atlas.exportFile("Picture")).toString("base64");
  const copy = await page.context().newPage();
  await copy.setContent(`<img src="data:image/png;base64,${picture}"><canvas></canvas>`);
  await copy.locator("canvas").evaluate((canvas: HTMLCanvasElement) => {
    const [image] = document.images;
    Object.assign(canvas, { width: image.width, height: image.height });
    canvas.getContext("2d")?.drawImage(image, 0, 0);
  });
  expect(total(await pixelCounts(copy.locator("canvas")), isDeep)).toBeGreaterThanOrEqual(deep);
  await copy.close();

  // One cluster has gone north, and a pointer at the top edge leads to it.
  await expect(page.getByRole("note")).toHaveText(
    /^20 points lie far .* takes 1 of the 2 clusters/,
  );
  await expect(page.getByText("1 centroid is off screen: 2.")).toBeAttached();
  await atlas.button("1 more notice").click();
  await expect(page.getByRole("note")).toHaveCount(2);
  await expectNothingSerious(page);
  await page.keyboard.press("Escape");
  const [pointer] = (await atlas.colours(page.locator("canvas.centroids"))).filter(
    ({ y }) => y < 100,
  );
  await page.mouse.click(pointer.x, pointer.y);
  await expect(page.getByText("showing 27,020 of 27,020 points")).toBeVisible();
  await expect(page.getByText("off screen")).toHaveCount(0);
  await atlas.button("Keep the main area").click();
  await atlas.shows("27,000 points");

  await atlas.setK(4);
  await expect.poll(() => atlas.colours()).toHaveLength(4);
  const final = await atlas.colours();
  await atlas.slider("Iteration").fill("0");
  await expect.poll(() => atlas.colours()).not.toEqual(final);
  await atlas.slider("Iteration").press("End");

  // Closer in, few places are left, so they are dots until the user says otherwise.
  for (let i = 0; i < 2; i++) await atlas.button("Zoom in").click();
  await expect(radio(page, "Dots")).toBeChecked();
  await atlas.choose("Density");
  await atlas.button("Zoom in").click();
  await expect(atlas.points).toHaveAttribute("data-sharp", "true");
  await expect(page.getByRole("img", { name: /^Legend/ })).not.toHaveAttribute(
    "aria-label",
    firstLegend,
  );
  await atlas.button("Fit the view").click();
  await atlas.choose("Dots");
  await expect(page.getByRole("img", { name: /per .* square/ })).toHaveCount(0);
});

test("stacks are circles by area, names differ, and dropped shapes are an outline", async ({
  atlas,
  page,
}) => {
  const stack = (lat: number, lon: number, rows: number) => Array(rows).fill([lat, lon]);
  await atlas.open(csv(["lat", "lon"], ...stack(35.95, 136.17, 900), ...stack(35.96, 136.2, 100)));
  await atlas.setK(2);
  await expect(page.getByRole("img", { name: /Rows at one place, up to 900/ })).toBeVisible();
  const [large, small] = await atlas.colours();
  expect(large.pixels / small.pixels).toBeCloseTo(9, -0.2);
  await expect(atlas.centroids).toContainText([/km N?W of Sabae/, /km NE of Sabae/]);

  const ring = [
    [136.175, 35.95],
    [136.195, 35.95],
    [136.185, 35.96],
    [136.175, 35.95],
  ];
  await atlas.give(JSON.stringify({ type: "Polygon", coordinates: [ring] }), "ward.geojson");
  await atlas.button("Draw as an outline").click();
  await expect
    .poll(async () => total(await pixelCounts(page.locator("canvas.outline"))))
    .toBeGreaterThan(1000);
  await atlas.give(JSON.stringify({ type: "LineString", coordinates: [[5e5, 1e5]] }), "grid.json");
  await atlas.button("Draw as an outline").click();
  await expect(atlas.alert).toContainText(/"grid.json" cannot be drawn.*WGS 84/);
  await atlas.shows("1,000 points");
  await atlas.unfold("Map");
  await atlas.button("Remove the outline").click();
  await expect(page.locator("canvas.outline")).toHaveCount(0);
});

test.describe("in the dark", () => {
  test.use({ colorScheme: "dark" });

  test("two globes turn together, and show a cluster around a pole whole", async ({
    atlas,
    page,
  }) => {
    const ring = Array.from({ length: 72 }, (_, i) => [80, 5 * i - 180]);
    await atlas.open(csv(["lat", "lon"], ...ring, ...ring.map(([, lon]) => [-60, lon / 50])));
    await atlas.setK(2);
    await atlas.choose("Side by side");
    await expect(atlas.centroids).toHaveCount(2);
    await expect(page.getByRole("columnheader")).toContainText(["Apart", "Points that differ"]);
    await expect(page.getByText(/sum of squared distances.*lower with great-circle/)).toBeVisible();

    await atlas.choose("Globe");
    const globes = page.getByRole("application");
    for (let i = 0; i < 12; i++) await globes.first().press("ArrowUp");
    await expect(globes.last()).toHaveAccessibleName(/above 90° north/);
    await expect(page.getByText("showing 72 of 72 in view")).toHaveCount(2);
    await expect(page.getByText(/1 centroid is off screen/).last()).toBeAttached();
    await expect
      .poll(
        async () => (await pixelCounts(page.locator("canvas.ground").last()))[PALETTES.dark.land],
      )
      .toBeGreaterThan(10_000);
    // One badge is at the pole, and one points round the rim.
    const { x, y, width, height } = await boxOf(globes.last());
    const badges = await pixelCounts(page.locator("canvas.centroids").last());
    expect(CLUSTER_COLOURS.dark.filter((hex) => badges[hex] > 50)).toHaveLength(2);
    await page.mouse.click(x + width / 2, y + height / 2);
    await expect(page.getByRole("region", { name: /^Cluster/ })).toContainText("72 points");
    await expectNothingSerious(page);
    await page.keyboard.press("Escape");

    await page.mouse.move(x + 60, y + height - 100);
    await page.mouse.down();
    await page.mouse.move(x + 60, y + height - 300, { steps: 3 });
    await page.mouse.up();
    await expect(globes.first()).toHaveAccessibleName(/above [345]\d° north/);
  });
});

test("the map has 60% of a laptop's window, the world fills it, and small k has half the slider", async ({
  atlas,
  page,
}) => {
  await atlas.openSample("Earthquakes");
  await page.setViewportSize({ width: 1366, height: 650 });
  const marginPixels = async () =>
    (await pixelCounts(page.locator("canvas.centroids")))[PALETTES.light.margin] ?? 0;
  await atlas.button("Zoom out").click();
  await atlas.button("Zoom out").click();
  await expect.poll(marginPixels).toBeGreaterThan(100_000);
  await atlas.button("Fit the view").click();
  await expect.poll(marginPixels).toBeLessThan(100);

  await atlas.choose("Side by side");
  for (const [width, height] of [
    [1366, 650],
    [1440, 900],
  ]) {
    await page.setViewportSize({ width, height });
    const area = await page
      .locator(".leaflet-container")
      .evaluateAll((maps) =>
        maps.reduce((sum, map) => sum + map.clientWidth * map.clientHeight, 0),
      );
    expect(area / (width * height)).toBeGreaterThan(0.6);
    await expect(atlas.centroids.nth(1)).toBeInViewport({ ratio: 1 });
  }

  const slider = atlas.slider("Clusters (k)");
  const { width } = await boxOf(slider);
  await slider.click({ position: { x: 0.54 * width, y: 10 } });
  await expect(slider).toHaveValue("15");
  await slider.press("ArrowRight");
  await expect(slider).toHaveValue("16");
});

test("a map that the user has not moved goes on fitting the data as the window shrinks", async ({
  atlas,
  page,
}) => {
  await atlas.open(THREE_GROUPS);
  await page.setViewportSize({ width: 390, height: 740 });
  await expect(atlas.points).toHaveCSS("width", "390px");
  await atlas.setK(3);
  await expect.poll(() => atlas.colours()).toHaveLength(3);
  await expect(page.getByText("off screen")).toHaveCount(0);
});

test("the timeline and Runs count the same iterations", async ({ atlas }) => {
  await atlas.open(NEW_YORK);
  const ending = String(await atlas.slider("Iteration").getAttribute("aria-valuetext"));
  await atlas.openRuns();
  const [{ iterations }] = await atlas.exportTable("Export runs");
  expect(ending).toMatch(new RegExp(`^iteration ${iterations}\\b`));
});

test("the globe takes over the map's view, and hands it back", async ({ atlas, page }) => {
  await atlas.openSample("World towns");
  const scale = page.locator(".leaflet-control-scale-line");
  const whole = await scale.innerText();
  await page.locator(".leaflet-container").dblclick({ position: { x: 950, y: 420 } });
  await atlas.button("Zoom in").click();
  await expect(scale).not.toHaveText(whole);
  const zoomed = await scale.innerText();
  await atlas.choose("Globe");
  await expect(page.getByRole("application")).toHaveAccessibleName(/, [5-7]\d° east/);
  await atlas.choose("Map");
  await expect(scale).toHaveText(zoomed);
});

test("the first screen has five rows in view, and the focus at k", async ({ atlas, page }) => {
  await page.setViewportSize({ width: 1280, height: 800 });
  await atlas.openSample("US airports");
  await expect(atlas.centroids.nth(4)).toBeInViewport({ ratio: 1 });
  await expect(atlas.slider("Clusters (k)")).toBeFocused();
});
