import { csvOf } from "../src/engine/testing/load.ts";
import { noiseOn } from "../src/engine/testing/noise.ts";
import { type Atlas, expect, test } from "./support/atlas.ts";
import { expectNothingSerious } from "./support/axe.ts";

async function choose(atlas: Atlas, name: string, label: string) {
  await atlas.select(name).selectOption({ label });
  await atlas.settled();
}

const rowsOf = (atlas: Atlas, name: string) =>
  atlas.page.getByRole("table", { name }).locator("tbody tr");

const inkOn = (atlas: Atlas, layer: string) =>
  atlas.page.locator(`canvas.${layer}`).evaluate((canvas: HTMLCanvasElement) => {
    const pixels = canvas.getContext("2d")?.getImageData(0, 0, canvas.width, canvas.height).data;
    return pixels?.filter((value, i) => i % 4 === 3 && value > 0).length ?? 0;
  });

test("noise has no hot spots, and a setting that chance would meet is marked", async ({
  atlas,
  page,
}) => {
  await atlas.open(csvOf("lat,lon", noiseOn("square", 3000, 1)[0]));
  await choose(atlas, "Goal", "Hot spots");
  await expect(page.getByText("no place is more crowded than chance").first()).toBeVisible();
  await expect(atlas.centroids).toHaveCount(0);

  await page.getByRole("spinbutton", { name: /Smallest crowd/ }).fill("28");
  await expect(page.getByText("Chance alone would meet this.")).toBeVisible();
  await expect(atlas.centroids.first()).toContainText(/ km².*\d×/);
  await atlas.button(/^Use \d+$/).click();
  await expect(atlas.centroids).toHaveCount(0);
});

test("Choose k names groups beyond its range", async ({ atlas }) => {
  const [centres, random] = noiseOn("square", 24, 3);
  const points = centres.flatMap((centre) =>
    Array.from({ length: 12 }, () => centre.map((deg) => deg + random() / 1000)),
  );
  await atlas.open(csvOf("lat,lon", points));
  await atlas.openTab("Choose k");
  await atlas.button("Use k = 24").click();
  await atlas.openTab("Centroids");
  await expect(atlas.centroids).toHaveCount(24);
});

/** Two towns, with a row for each hour of January and March. In March the second has three times as many. */
const VISITS = csvOf(
  "lat,lon,when,tags",
  [0, 60].flatMap((firstDay) =>
    Array.from({ length: 31 * 24 }, (_, hour) => {
      const when = new Date(Date.UTC(2024, 0, 1 + firstDay, hour)).toISOString().slice(0, 16);
      const other = [50.5, 8.5, when, "Food; Tacos"];
      return [[47.5, 7.5, when, "Food; Bars"], ...Array(firstDay ? 3 : 1).fill(other)];
    }).flat(),
  ),
);

test("Time marks what grew, and a drag over the week keeps Friday night", async ({
  atlas,
  page,
}) => {
  await atlas.open(VISITS);
  await atlas.setK(2);
  await atlas.openTab("Time");
  await choose(atlas, "Date column", "when");
  await expect(rowsOf(atlas, "Change").nth(1)).toContainText(/744 → 2,232▲ \+200.0%/);
  await expect(rowsOf(atlas, "Change").nth(2)).toContainText(/744 → 744–50.0% → 25.0%▼/);
  await expect(atlas.select("Change from").locator("option")).toHaveText([
    "2024-01",
    "2024-02",
    "2024-03",
  ]);

  const cells = page.locator("figure", { hasText: "By hour and weekday" }).locator("rect");
  await cells.nth(4 * 24 + 18).dragTo(cells.nth(4 * 24 + 23));
  // Six hours of four Fridays with two rows, and of five with four.
  await expect(page.getByTitle("Data report")).toContainText(`${6 * (4 * 2 + 5 * 4)} points`);
  await expect(page.getByText("Show the whole week")).toBeVisible();
  await cells.nth(0).click();
  await expect(page.getByTitle("Data report")).toContainText(`${5 * 2 + 4 * 4} points`);
  await expectNothingSerious(page);
  await atlas.button("Show the whole week").click();
  await expect(page.getByTitle("Data report")).toContainText("4,464 points");
});

test("Profile leads with the tags that set a cluster apart, and a filter picks one", async ({
  atlas,
  page,
}) => {
  await atlas.open(VISITS);
  await atlas.setK(2);
  await atlas.openTab("Profile");
  await choose(atlas, "Compare clusters by", "tags");
  const lead = page.locator("figure.chart").first();
  await expect(lead).toContainText(
    /distinctive tags.*1 of the 3 tags .* not shown.*Tacos · 1Bars · 2/s,
  );
  expect(await atlas.exportTable("Export what is distinctive")).toMatchObject([
    { cluster: "1", word: "Tacos", rows: "2976" },
    { cluster: "2", word: "Bars", rows: "1488" },
  ]);

  await atlas.unfold("Columns and filters");
  await atlas.select("Filter by column").selectOption("tags");
  await page.getByRole("checkbox", { name: "Bars 1,488" }).check();
  await atlas.button("Add filter").click();
  await expect(page.getByTitle("Data report")).toContainText("1,488 points");
});

const ZONES = JSON.stringify({
  type: "FeatureCollection",
  features: [
    { name: "South", people: 1000 },
    { name: "Sea", people: 5 },
  ].map((properties, i) => ({
    type: "Feature",
    properties,
    geometry: {
      type: "Polygon",
      coordinates: [
        [7, 8, 8, 7, 7].map((lon, corner) => [lon, 47 + i + +(corner === 2 || corner === 3)]),
      ],
    },
  })),
});

test("Regions sums up by polygons, countries or a column, shades the map, and is undone", async ({
  atlas,
  page,
}) => {
  await atlas.open(VISITS);
  await atlas.setK(1);
  await atlas.give(ZONES, "zones.geojson");
  await atlas.button("Sum up by them").click();
  const regions = rowsOf(atlas, "Regions");
  await expect(regions).toContainText([/South1,488/, /Sea0/, /\(no region\)2,976/]);
  await expect.poll(() => inkOn(atlas, "regions")).toBeGreaterThan(3000);
  await choose(atlas, "Rate per", "people");
  await expect(page.getByRole("img", { name: "Legend: Points per people, 1.49" })).toBeVisible();
  expect((await atlas.exportTable("Export regions"))[0]).toMatchObject({
    region: "South",
    rate: "1.488",
  });
  await expectNothingSerious(page);

  await choose(atlas, "Sum up by", "Countries");
  await expect(regions).toContainText([/Switzerland1,488|France1,488/, /Germany2,976/]);
  await choose(atlas, "Sum up by", "Column tags");
  await expect(regions).toContainText([/Food; Bars1,488/, /Food; Tacos2,976/]);
  for (let step = 0; step < 2; step++) await atlas.button("Undo").click();
  await expect(regions.first()).toContainText("South1,4881.49");

  const recipe = await atlas.exportFile("Recipe");
  await page.reload();
  await page
    .locator("input[type=file]")
    .setInputFiles(
      Object.entries({ "visits.csv": VISITS, "zones.geojson": ZONES, "recipe.json": recipe }).map(
        ([name, content]) => ({ name, mimeType: "text/plain", buffer: Buffer.from(content) }),
      ),
    );
  await atlas.shows("visits.csv");
  await atlas.openTab("Regions");
  await expect(regions.first()).toContainText("South1,4881.49");
});
