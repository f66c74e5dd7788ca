import { writeFileSync } from "node:fs";
import { utils, write } from "@e965/xlsx";
import { type Atlas, expect, rowsOf, test } from "./support/atlas.ts";
import { commandLine, csv } from "./support/tables.ts";

function workbook(rows: (string | number)[][]): Buffer {
  const book = utils.book_new();
  utils.book_append_sheet(book, utils.aoa_to_sheet([["Read me"], ["Made up"]]), "Notes");
  utils.book_append_sheet(book, utils.aoa_to_sheet(rows), "Customers");
  return write(book, { type: "buffer", bookType: "xlsx" });
}

const CUSTOMERS = workbook([
  ["Customer", "City", "State", "Sales", "Orders"],
  ["Acme", "Austin", "TX", 120, 3],
  ["Birch", "ST LOUIS", "Missouri", 80, 1],
  ["Cedar", "Portland", "ME", 45, 2],
  ["Delta", "Portland", "Ore.", 300, 9],
  ["Elm", "Springfeild", "IL", 70, 4],
  ["Fir", "springfeild", "IL", 20, 1],
  ["Gum", "Camp Nowhere", "CO", 10, 1],
  ["Holly", "Columbus", "", 55, 2],
]);

const zone = (LocationID: number, OBJECTID: number, west: number) => ({
  type: "Feature",
  properties: { OBJECTID, zone: `Zone ${LocationID}`, LocationID },
  geometry: {
    type: "Polygon",
    coordinates: [
      [
        [0, 0],
        [2, 0],
        [2, 2],
        [0, 2],
        [0, 0],
      ].map(([x, y]) => [west + x / 100, 40.7 + y / 100]),
    ],
  },
});
const ZONES = JSON.stringify({
  type: "FeatureCollection",
  features: [12, 11, 13, 14, 15, 16].map((id, i) => zone(id, 11 + i, -74 + 0.02 * i)),
});
const TRIPS = csv(
  ["VendorID", "PULocationID", "DOLocationID", "miles", "fare"],
  ...Array.from({ length: 60 }, (_, i) => [
    1 + (i % 2),
    11 + (i % 6),
    16 - (i % 5),
    1 + (i % 7) / 4,
    5 + (i % 9),
  ]),
  [1, 264, 11, 1, 5],
);

const exportedRows = async (atlas: Atlas) =>
  rowsOf(String(await atlas.exportFile("Labelled rows (CSV)")));

test("a workbook of towns goes to the map, is corrected, and is exported", async ({
  atlas,
  page,
}, info) => {
  const pieces: string[] = [];
  page
    .context()
    .on("request", (request) => pieces.push(...(/(?<=names\/)[A-Z]+/.exec(request.url()) ?? [])));
  await atlas.open(CUSTOMERS, "customers.xlsx");
  await atlas.shows("5 points");
  expect(pieces).toContain("US");
  expect(pieces.length).toBeLessThan(6);

  await atlas.button("Check the names").click();
  const places = page.getByRole("region", { name: "Places" });
  await expect(places).toContainText("5 at their town; 1 by a guess");
  await expect(places.getByRole("table", { name: "Unplaced" }).getByRole("rowheader")).toHaveText([
    "Springfeild, IL",
    "Camp Nowhere, CO",
  ]);
  await atlas.button("Springfield, Illinois, US").click();
  await expect(places).toContainText("2 by hand");
  await atlas.button("Columbus, Georgia, US").click();
  await expect(places).toContainText("none by a guess");
  await atlas.button("Pick on the map").click();
  await expect(page.getByRole("note")).toContainText('Click the map where "Camp Nowhere, CO" is.');
  await page.locator(".leaflet-container").click({ position: { x: 400, y: 250 } });
  await expect(places).toContainText("4 by hand");
  await atlas.button("Close").click();
  await atlas.shows("8 points");

  const rows = await exportedRows(atlas);
  expect(rows[2]).toMatchObject({
    matched: "Portland, Maine, US",
    matched_by: "town",
    guessed: "0",
  });
  expect(Number(rows[3].longitude)).toBeCloseTo(-122.68, 1);
  expect(rows[5]).toMatchObject({ matched: "Springfield, Illinois, US", matched_by: "settled" });

  const [data, recipe] = ["customers.xlsx", "recipe.json"].map((name) => info.outputPath(name));
  writeFileSync(data, CUSTOMERS);
  writeFileSync(recipe, await atlas.exportFile("Recipe"));
  expect(rowsOf(commandLine(data, "--recipe", recipe))).toEqual(await atlas.exportTable());

  await atlas.button("Undo").click();
  await atlas.shows("7 points");
});

test("taxi trips and their zones go to a map, one after the other or together", async ({
  atlas,
  page,
}) => {
  await atlas.open(TRIPS, "trips.csv");
  await expect(atlas.button("Add a lookup file")).toBeVisible();
  await atlas.give(ZONES, "zones.geojson");
  await atlas.shows("60 points");
  const [first] = await exportedRows(atlas);
  expect(first).toMatchObject({ PULocationID: "11", longitude: "-73.97", matched: "11, Zone 11" });
  await atlas.button("Undo").click();
  await atlas.shows("61 points");
  await atlas.button("Redo").click();
  await atlas.shows("60 points");
  await atlas.setK(3);

  // The saved study names its lookup, and asks for it.
  await page.reload();
  await atlas.give(TRIPS, "trips.csv");
  await expect(atlas.alert).toContainText("a join with zones.geojson");
  await atlas.give(ZONES, "zones.geojson");
  await atlas.shows("60 points");
  await expect(atlas.centroids).toHaveCount(3);

  await page.reload();
  const file = (name: string, text: string) => ({
    name,
    mimeType: "text/plain",
    buffer: Buffer.from(text),
  });
  await page
    .locator("input[type=file]")
    .setInputFiles([
      file("june.csv", TRIPS),
      file("july.csv", TRIPS),
      file("zones.geojson", ZONES),
    ]);
  await atlas.shows("120 points");
});

test("foreign postcodes are refused with where to get their file, which then places them", async ({
  atlas,
}) => {
  await atlas.give(csv(["member", "PLZ"], ["a", "01067"], ["b", "80331"]), "members.csv");
  await expect(atlas.alert).toContainText("download.geonames.org");
  const entry = (code: string, town: string, lat: number, lon: number) =>
    ["DE", code, town, "", "", "", "", "", "", lat, lon, 4].join("\t");
  const entries = [
    entry("01067", "Dresden", 51.0547, 13.7269),
    entry("80331", "München", 48.1345, 11.5712),
    entry("50667", "Köln", 50.9387, 6.9547),
  ];
  await atlas.pickFile("Add a lookup file", entries.join("\n"));
  await atlas.shows("members.csv");
  expect((await exportedRows(atlas)).map(({ latitude }) => latitude)).toEqual([
    "51.0547",
    "48.1345",
  ]);
});

test("states with rates are clustered by columns, and mapped in one click", async ({
  atlas,
  page,
}) => {
  const states = ["Alabama", "Georgia", "Maine", "Ohio", "Texas", "Washington"];
  await atlas.open(
    csv(
      ["State", "a", "b", "c"],
      ...states.map((state, i) => [state, i % 4, (7 * i) % 5, 9 - i * i]),
    ),
  );
  await expect(page.getByRole("radio", { name: "Columns" })).toBeChecked();
  await atlas.button('Map by "State"').click();
  await expect(page.getByRole("radio", { name: "Great-circle" })).toBeChecked();
  await atlas.settled();
  expect((await exportedRows(atlas))[1].matched).toBe("Georgia, US");
});

test("the form chooses the kind of place and the country", async ({ atlas, page }) => {
  await atlas.open(
    csv(["town", "n"], ["Paris", 1], ["Athens", 2], ["Rome", 3], ["Berlin", 4], ["Dublin", 5]),
  );
  await page.getByTitle("Data report").click();
  await atlas.select("All in one country").selectOption("US");
  await expect(page.getByRole("table", { name: "Guessed" })).toContainText(
    /Paris now at [^,]+, \w+, US/,
  );
  await atlas.select("They are").selectOption("airports");
  await expect(atlas.alert).toContainText("no usable points");
});
