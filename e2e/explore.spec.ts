import { writeFileSync } from "node:fs";
import { expect, rowsOf, test } from "./support/atlas.ts";
import { GREY } from "./support/colours.ts";
import { commandLine, csv, groups, samplePath, THREE_GROUPS } from "./support/tables.ts";

test("a newcomer gets the command line's side-by-side table", async ({ atlas, page }) => {
  await atlas.openSample("World towns");
  await expect(page.getByText(/showing (13\d,\d+) of \1/)).toBeVisible();
  for (let k = 2; k <= 14; k++) await atlas.slider("Clusters (k)").fill(String(k));
  await atlas.choose("Side by side");

  await expect(atlas.centroids).toHaveCount(14);
  await expect(page.getByText(/^The choice of distance .*% of points change/)).toBeVisible();
  const exported = String(await atlas.exportFile("Export centroids"));
  const printed = commandLine(samplePath("world-towns"), "--k", "14", "--distance", "both");
  expect(exported.replace(/^\uFEFF/, "")).toBe(printed);
});

test.describe("with motion", () => {
  test.use({ contextOptions: { reducedMotion: "no-preference" } });

  test("the run plays by itself, and the timeline replays each iteration", async ({ atlas }) => {
    await atlas.button("Earthquakes").click();
    await expect(atlas.button("Pause the run")).toBeVisible();
    await atlas.settled();
    const final = await atlas.colours();

    await atlas.slider("Iteration").fill("0");
    await expect(atlas.slider("Iteration")).toHaveAttribute(
      "aria-valuetext",
      /search, step 1 .*cost 100%/,
    );
    await expect.poll(() => atlas.colours()).not.toEqual(final);
    await atlas.slider("Iteration").press("End");
    await expect(atlas.slider("Iteration")).toHaveAttribute(
      "aria-valuetext",
      /settled, cost \d\d\.\d%/,
    );
    await expect.poll(() => atlas.colours()).toEqual(final);
  });

  test("a load ends the replay, which would take a core from it", async ({ atlas }) => {
    await atlas.openSample("Earthquakes");
    await atlas.button("Play the run").click();
    await expect(atlas.button("Pause the run")).toBeVisible();
    // It is refused, so the run on screen stays.
    await atlas.give("");
    await expect(atlas.alert).toBeVisible();
    expect(await atlas.button("Play the run").count()).toBe(1);
    await expect(atlas.slider("Iteration")).toHaveAttribute("aria-valuetext", /settled/);
  });
});

test("with reduced motion, the result shows at once, with no replay", async ({ atlas }) => {
  await atlas.button("Earthquakes").click();
  await atlas.centroids.first().waitFor();
  expect(await atlas.button("Play the run").count()).toBe(1);
});

test("points astride 180° are drawn in one piece, and split by Euclidean alone", async ({
  atlas,
  page,
}) => {
  await atlas.open(
    groups(
      [
        [-17, 180],
        [-17, 150],
      ],
      200,
    ),
  );
  await atlas.setK(2);
  const [west, east] = await atlas.colours();
  expect(east.pixels / west.pixels).toBeCloseTo(1, 0);
  await atlas.choose("Side by side");
  const table = await atlas.exportTable();
  const sizes = (distance: string) =>
    table.filter((row) => row.distance === distance).map((row) => row.points);
  expect(sizes("great-circle")).toEqual(["200", "200"]);
  expect(sizes("euclidean")).not.toContain("200");

  await page.getByRole("switch", { name: "Highlight points that differ" }).check();
  await expect
    .poll(async () => (await atlas.colours()).map(({ colour }) => colour === GREY))
    .toContain(true);
  const coloured = (await atlas.colours()).filter(({ colour }) => colour !== GREY);
  expect(coloured).toHaveLength(1);
});

test("points at the poles are drawn", async ({ atlas, page }) => {
  await atlas.open(csv(["lat", "lon"], [90, 10], [-90, 20], [1, 30]));
  await expect(page.getByText("showing 3 of 3 points")).toBeVisible();
  await expect(page.getByText("k was lowered from 5 to 3")).toBeVisible();
  await expect.poll(() => atlas.colours()).toHaveLength(3);
});

test("zooming samples again from the view, and both maps move together", async ({
  atlas,
  page,
}) => {
  await atlas.openSample("World towns");
  await atlas.choose("Side by side");
  for (let i = 0; i < 3; i++) await atlas.button("Zoom in").first().click();
  await expect(page.getByText(/^showing ([\d,]+) of \1 in view$/)).toHaveCount(2);
  const scales = page.locator(".leaflet-control-scale-line");
  await expect(scales.last()).toHaveText(await scales.first().innerText());
});

test("reach greys the far points and adds their share to the table", async ({ atlas, page }) => {
  // One degree of longitude is 111 km here, and the centroid lies at 11°.
  await atlas.open(csv(["lat", "lon"], [0, 8], [0, 10.5], [0, 11.5], [0, 14]));
  await atlas.setK(1);
  await page.getByLabel("Reach in km").fill("100");
  await expect(atlas.centroids).toContainText(["50.0%"]);
  await expect(atlas.slider("Reach")).toHaveAttribute("aria-valuetext", "100 km");
  await expect
    .poll(async () => (await atlas.colours()).map(({ colour }) => colour))
    .toContain(GREY);
  await atlas.slider("Reach").press("End");
  await expect
    .poll(async () => (await atlas.colours()).map(({ colour }) => colour))
    .not.toContain(GREY);
});

test("a convergence distance stops the run early", async ({ atlas, page }) => {
  await atlas.openSample("US airports");
  await atlas.unfold("Advanced");
  await atlas.select("Start").selectOption("Random");
  await atlas.settled();
  await atlas.slider("Convergence distance").press("End");
  await expect(atlas.slider("Convergence distance")).toHaveAttribute("aria-valuetext", "1,000 km");
  await atlas.settled();
  await atlas.openRuns();
  await expect(page.getByRole("cell", { name: "below the distance" })).toBeVisible();
  const [, exact, early] = await atlas.exportTable("Export runs");
  expect(Number(early.iterations)).toBeLessThan(Number(exact.iterations));
});

test("k can be typed past the slider's end", async ({ atlas, page }) => {
  await atlas.openSample("Earthquakes");
  await page.getByLabel("Number of clusters").fill("5000");
  await page.keyboard.press("Enter");
  await expect(atlas.points).toHaveAttribute("data-k", "1000");
  expect(await atlas.exportTable()).toHaveLength(1000);
});

test("the table sorts, and a hovered row picks out its cluster", async ({ atlas }) => {
  await atlas.open(THREE_GROUPS);
  await atlas.setK(3);
  await atlas.button("Longitude").click();
  await atlas.button("Longitude").click();
  await expect(atlas.centroids).toContainText([
    /-(59|60)\.\d+°/,
    /-(79|80)\.\d+°/,
    /-(99|100)\.\d+°/,
  ]);
  await atlas.centroids.first().hover();
  await expect
    .poll(async () => (await atlas.colours()).map(({ colour }) => colour === GREY))
    .toEqual([true, false]);
});

test("rows and GeoJSON export with their clusters, safe for a spreadsheet", async ({ atlas }) => {
  await atlas.open(
    csv(["name", "lat", "lon"], ["=1+1", 10, -20], ["bad", 99, 0], ["Zürich", 12, -20]),
  );
  await atlas.setK(1);
  const text = String(await atlas.exportFile("Labelled rows"));
  expect(text[0]).toBe("\uFEFF");
  const rows = rowsOf(text);
  expect(rows).toMatchObject([
    { name: "'=1+1", lon: "-20", row: "1", cluster: "1" },
    { name: "Zürich", row: "3", cluster: "1" },
  ]);
  expect(Number(rows[0].distance_km)).toBeCloseTo(111.195, 3);

  const { features } = JSON.parse(String(await atlas.exportFile("Centroids (GeoJSON)")));
  expect(features).toMatchObject([
    { geometry: { coordinates: [-20, 11] }, properties: { points: 2 } },
  ]);
});

test("a large export of rows is streamed whole", async ({ atlas, page }, info) => {
  const note = "é東".repeat(40);
  const file = info.outputPath("wide.csv");
  writeFileSync(file, groups([[40, -100]], 200_000).replace(/\n/g, `,${note}\n`));
  await page.locator("input[type=file]").setInputFiles(file);
  await atlas.shows("wide.csv");
  const streamed = page.waitForEvent("download").then((download) => download.url());
  const lines = String(await atlas.exportFile("Labelled rows"))
    .trimEnd()
    .split("\n");
  expect(await streamed).toMatch(/^http.*points\.csv$/);
  expect(lines).toHaveLength(200_001);
  expect(lines.filter((line) => !line.includes(note))).toEqual([]);
  expect(lines.at(-1)).toMatch(/^200000,/);
});
