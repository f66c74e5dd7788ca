import { seededRandom } from "../src/base/random.ts";
import { floydWarshall, makeTown, placeAt } from "../src/engine/testing/town.ts";
import { writeExtract } from "../src/formats/osm/testing/writeExtract.ts";
import { expect, rowsOf, test } from "./support/atlas.ts";
import { GREY } from "./support/colours.ts";

const TOWN = makeTown(seededRandom(1));
const EXTRACT = Buffer.from(writeExtract(TOWN.nodes, TOWN.ways));
const HOMES = [0, 1, 2, 3].flatMap((north) =>
  [0, 1, 2, 3, 4, 5].map((east) => placeAt(north, east)),
);
const CSV = `lat,lon\n${HOMES.join("\n")}\n`;

test("a dropped extract gives sites, streets, routes and exports by road", async ({
  atlas,
  page,
}) => {
  await atlas.open(CSV);
  await atlas.setK(2);
  const road = page.getByRole("radio", { name: "Road" });
  await expect(road).toHaveCount(0);
  await atlas.give(EXTRACT, "town.osm.pbf");
  await expect(road).not.toBeChecked();
  await atlas.button("Measure by road").click();
  await expect(road).toBeChecked();
  await expect(atlas.select("Goal")).toHaveValue("k-medians");
  await expect(page.getByRole("note").first()).toContainText('The goal is now "Shortest trips"');
  await atlas.choose("Walking");

  const streets = page.locator("canvas.streets");
  const streetColours = async () => (await atlas.colours(streets)).map(({ colour }) => colour);
  await expect
    .poll(async () => (await streetColours()).filter((one) => one !== GREY))
    .toHaveLength(2);
  await expect(page.locator(".leaflet-control-attribution")).toContainText("OpenStreetMap");

  await expect(page.getByText("with no traffic")).toBeVisible();
  await expect(page.locator("figcaption")).toContainText(/mean [\d.]+ min/);
  await page.getByRole("spinbutton", { name: "Reach in min" }).fill("5");
  await expect.poll(streetColours).toContain(GREY);
  await atlas.choose("Distance");
  await expect(page.getByRole("spinbutton", { name: "Reach in km" })).toHaveValue("");
  await atlas.choose("Minutes");
  await expect(page.getByRole("spinbutton", { name: "Reach in min" })).toHaveValue("5");

  const { trip: tripKm } = floydWarshall(TOWN, "walk");
  const table = await atlas.exportTable();
  const sites = table.map((row) => [+row.latitude, +row.longitude]);
  const rows = rowsOf(String(await atlas.exportFile("Labelled rows (CSV)")));
  expect(rows).toHaveLength(HOMES.length);
  for (const [i, row] of rows.entries()) {
    expect(+row.distance_km).toBeCloseTo(tripKm(HOMES[i], sites[+row.cluster - 1]), 4);
    expect(+row.trip_min).toBeCloseTo(12 * +row.distance_km, 4);
    expect(+row.distance_km).toBeCloseTo(
      Math.min(...sites.map((site) => tripKm(HOMES[i], site))),
      4,
    );
  }

  // The first solid pixel from the top is in a dot of the northern row.
  const dot = await atlas.points.evaluate((canvas: HTMLCanvasElement) => {
    const data = canvas.getContext("2d")?.getImageData(0, 0, canvas.width, canvas.height).data;
    const pixel = (data?.findIndex((value, at) => at % 4 === 3 && value > 127) ?? 0) >> 2;
    const { left, top } = canvas.getBoundingClientRect();
    return [left + (pixel % canvas.width), top + Math.floor(pixel / canvas.width)];
  });
  await page.mouse.click(dot[0], dot[1]);
  await expect(page.getByRole("region", { name: /^Row/ })).toContainText(
    /min \(.*m\) by road to site \d/,
  );
  await expect(page.locator("canvas.route")).toBeVisible();

  await atlas.give(EXTRACT.subarray(0, -20), "cut.osm.pbf");
  await expect(atlas.alert).toContainText("cut.osm.pbf is damaged");
  expect(await atlas.exportTable()).toEqual(table);

  await atlas.choose("Side by side");
  await expect(page.locator(".verdict")).toContainText("The mean trip to the straight-line sites");
  await expect(streets).toHaveCount(2);
  await expect(page.locator("figcaption").first()).toContainText(/Great-circle · mean .* by road/);
});

test("points outside the extract are counted, and one click leaves them out", async ({
  atlas,
  page,
}) => {
  await atlas.open(`${CSV}${placeAt(-6, 2)}\n`);
  await atlas.setK(1);
  await atlas.select("Goal").selectOption("k-medians");
  await atlas.give(EXTRACT, "town.osm.pbf");
  await atlas.choose("Road");
  await expect(page.getByRole("note").first()).toContainText("1 point lies outside town.osm.pbf");
  await atlas.button("Leave out those outside").click();
  await expect(page.getByTitle("Data report")).toContainText(`${HOMES.length} points`);
  await expect(page.locator("figcaption")).toContainText("Road · mean");
});

test("a recipe asks for its extract, and measures by road once it has it", async ({
  atlas,
  page,
}) => {
  await atlas.open(CSV);
  const roads = { name: "town.osm.pbf", bytes: EXTRACT.length };
  const recipe = { version: 1, method: "k-medians", k: 2, distance: "road", roads };
  await atlas.give(JSON.stringify(recipe), "recipe.json");
  await expect(page.getByRole("note").first()).toContainText("by road, over town.osm.pbf");
  await atlas.give(EXTRACT, "town.osm.pbf");
  await expect(page.locator("figcaption")).toContainText("Road · mean");
  await expect(page.getByRole("note")).toHaveCount(0);
});

test("the sample of Gothenburg opens by road in one click, and from its link", async ({
  atlas,
  page,
}) => {
  await atlas.openSample("Gothenburg");
  await expect(page).toHaveURL(/distance=road/);
  await page.reload();
  await expect(page.locator("figcaption")).toContainText("Road · mean");
  await expect(page.locator("canvas.streets")).toBeVisible();
});

test("data that is dropped while an earlier drop's extract is read wins", async ({
  atlas,
  page,
  context,
}) => {
  let release = () => {};
  const released = new Promise<void>((resolve) => (release = resolve));
  await context.route("**/readStreets-*.js", (route) => released.then(() => route.continue()));
  await page.goto("./");
  await page.getByLabel("Data files").setInputFiles([
    { name: "homes.csv", mimeType: "text/csv", buffer: Buffer.from(CSV) },
    { name: "town.osm.pbf", mimeType: "application/octet-stream", buffer: EXTRACT },
  ]);
  await atlas.give(`lat,lon\n${HOMES.slice(0, 7).join("\n")}\n`);
  await atlas.shows("7 points");
  release();
  await expect(page.getByRole("radio", { name: "Road" })).toBeVisible();
  await atlas.setK(2);
  await atlas.shows("7 points");
});
