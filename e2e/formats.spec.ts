import { utils, write } from "@e965/xlsx";
import { strToU8, zipSync } from "fflate";
import { gzipSync } from "node:zlib";
import { fixtureBytes, SHAPEFILE, STOPS } from "../src/formats/testing/stops.ts";
import { type Atlas, expect, rowsOf, test } from "./support/atlas.ts";

const mean = (values: number[]) => values.reduce((sum, value) => sum + value) / values.length;

async function drop({ page }: Atlas, ...names: string[]): Promise<void> {
  const files = names.map((name) => ({
    name,
    text: Buffer.from(fixtureBytes(name)).toString("latin1"),
  }));
  const dataTransfer = await page.evaluateHandle((all) => {
    const transfer = new DataTransfer();
    for (const { name, text } of all)
      transfer.items.add(new File([Uint8Array.from(text, (byte) => byte.charCodeAt(0))], name));
    return transfer;
  }, files);
  await page.getByRole("main").dispatchEvent("drop", { dataTransfer });
}

async function expectMiddleOf(atlas: Atlas, stops = STOPS): Promise<void> {
  await atlas.shows(`${stops.length} points`);
  const [{ latitude, longitude }] = await atlas.exportTable();
  expect(Number(latitude)).toBeCloseTo(mean(stops.map(({ latDeg }) => latDeg)), 3);
  expect(Number(longitude)).toBeCloseTo(mean(stops.map(({ lonDeg }) => lonDeg)), 3);
}

async function openStops(atlas: Atlas): Promise<void> {
  await drop(atlas, "stops.csv");
  await atlas.shows("stops.csv");
  await atlas.setK(1);
}

test("each format opens like a CSV file, and a damaged one leaves the data on screen", async ({
  atlas,
}) => {
  await openStops(atlas);
  const files =
    "sheets.xlsx stops.xls snappy.parquet zstd.parquet wkb.parquet layers.gpkg stops.gpx stops.kml stops.kmz";
  for (const names of [...files.split(" ").map((name) => [name]), SHAPEFILE]) {
    await drop(atlas, ...names);
    await atlas.shows(names[0]);
    await expectMiddleOf(atlas);
  }
  const [first] = rowsOf(String(await atlas.exportFile("Labelled rows (CSV)")));
  expect(first.name).toBe(STOPS[0].name);
  expect(Number(first.latitude)).toBeCloseTo(STOPS[0].latDeg, 5);

  await atlas.give(Buffer.from(fixtureBytes("layers.gpkg").subarray(0, 9000)), "cut.gpkg");
  await expect(atlas.alert).toContainText("cut short");
  await atlas.shows("stops.shp");
});

test("another sheet is a click away, and the recipe keeps it", async ({ atlas }) => {
  await openStops(atlas);
  await drop(atlas, "sheets.xlsx");
  await atlas.button('Read "Closed"').click();
  await expectMiddleOf(atlas, STOPS.slice(0, 5));
  expect(JSON.parse(String(await atlas.exportFile("Recipe"))).format.sheet).toBe("Closed");

  await atlas.page.getByTitle("Data report").click();
  await atlas.select("Sheet").selectOption("Stops");
  await expect(atlas.page.getByTitle("Data report")).toContainText("24 points");
});

test("several sheets are read as one table, and hidden rows are a click away", async ({
  atlas,
  page,
}) => {
  const book = utils.book_new();
  for (const [name, lat] of [
    ["North", 56],
    ["South", 46],
  ] as const) {
    const sheet = utils.aoa_to_sheet([
      ["lat", "lon"],
      ...[1, 2, 3, 4, 5, 6].map((i) => [lat + i / 9, 9.5]),
    ]);
    utils.book_append_sheet(book, { ...sheet, "!rows": [{}, { hidden: name === "North" }] }, name);
  }
  const report = page.getByTitle("Data report");
  await atlas.open(write(book, { type: "buffer" }), "regions.xlsx");
  await atlas.button("more notices").click();
  await atlas.button("Leave out the hidden rows").click();
  await expect(report).toContainText("5 points");

  await report.click();
  await atlas.unfold("Read several sheets");
  await page.getByRole("checkbox", { name: "South", exact: true }).check();
  await expect(report).toContainText("11 points");
  await expect(page.getByRole("table", { name: "First rows" })).toContainText("North");
  await page.getByRole("checkbox", { name: "Leave out the rows" }).uncheck();
  await expect(report).toContainText("12 points");
  await atlas.select("Sheet").selectOption("South");
  await expect(report).toContainText("6 points");
});

test("an encoding that shows late is guessed, shown with a sample, and can be changed", async ({
  atlas,
  page,
}) => {
  const start = `lat,lon,city\n${STOPS.map((at) => `${at.latDeg},${at.lonDeg},Bonn\n`)
    .join("")
    .repeat(1500)}`;
  const end = Buffer.from("55.7,37.6,\xcc\xee\xf1\xea\xe2\xe0 \xd0\xe5\xea\xe0\n", "latin1");
  // The second member is one that the browser's own inflater refuses.
  await atlas.open(Buffer.concat([gzipSync(start), gzipSync(end)]), "late.csv.gz");
  await expect(page.getByTitle("Data report")).toContainText("36,001 points");
  await expect(page.getByText('windows-1251, which gives "Москва Река"')).toBeVisible();
  await atlas.button("Read it as").click();
  await expect(page.getByText("is a guess")).toBeHidden();
});

test("a stored file in an archive is read, unless a byte has changed", async ({ atlas }) => {
  const zip = zipSync({
    "a.csv": [fixtureBytes("stops.csv"), { level: 0 }],
    "_old/a.csv": strToU8("lat,lon\n1.5,2.5"),
  });
  await atlas.open(Buffer.from(zip), "stops.zip");
  await expect(atlas.page.getByTitle("Data report")).toContainText("24 points");
  await atlas.give(Buffer.from(zip.with(200, zip[200] ^ 1)), "changed.zip");
  await expect(atlas.alert).toContainText("damaged");
});

test("shapes that are dropped on points become an outline or new data, as asked", async ({
  atlas,
  page,
}) => {
  await openStops(atlas);
  await drop(atlas, "areas.shp.zip");
  await atlas.button("Draw as an outline").click();
  await expect(page.locator("canvas.outline")).toBeVisible();
  await atlas.shows("stops.csv");

  await drop(atlas, "areas.shp.zip");
  await atlas.button("Cluster as new data").click();
  await atlas.shows("areas.shp.zip");
  await expectMiddleOf(atlas);
  await expect(page.getByText(/24 .* centroids/).first()).toBeVisible();
});
