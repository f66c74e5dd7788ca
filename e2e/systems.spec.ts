import { writeFileSync } from "node:fs";
import { expect, rowsOf, test } from "./support/atlas.ts";
import { expectNothingSerious } from "./support/axe.ts";
import { commandLine, csv, THREE_GROUPS } from "./support/tables.ts";

/** Around 530034, 180381 of the British National Grid, which PROJ puts at this place. */
const TRAFALGAR_SQUARE = { lat: 51.5074, lon: -0.1277 };
const STOPS = csv(
  ["stop", "Easting", "Northing"],
  ["a", 529034, 180381],
  ["b", 531034, 180381],
  ["c", 530034, 179381],
  ["d", 530034, 181381],
);

test("a town finds the system of a projected table, and the recipe and the table keep it", async ({
  atlas,
  page,
}, info) => {
  await atlas.give(STOPS, "stops.csv");
  const dialog = page.getByRole("dialog", { name: "Which coordinate system?" });
  await expect(dialog).toContainText('"Easting", "Northing" of stops.csv');
  await expect(atlas.button("Use this system")).toBeDisabled();
  await dialog.getByRole("searchbox").fill("Timbuktu");
  await expect(dialog.getByRole("status")).toContainText("No known system puts the points near");
  await dialog.getByRole("searchbox").fill("london");
  await expect(
    dialog.getByRole("radio", { name: /British National Grid \(EPSG:27700/ }),
  ).toBeChecked();
  await expect(dialog.getByRole("img")).toHaveAccessibleName(/England, GB/);
  await expectNothingSerious(page);
  await atlas.button("Use this system").click();
  await atlas.shows("stops.csv");
  await atlas.setK(1);

  const table = await atlas.exportTable();
  const [centre] = table;
  expect(Object.keys(centre).slice(-2)).toEqual(["x", "y"]);
  expect([+centre.x, +centre.y]).toEqual([expect.closeTo(530034, 0), expect.closeTo(180381, 0)]);
  expect(+centre.latitude).toBeCloseTo(TRAFALGAR_SQUARE.lat, 3);
  expect(+centre.longitude).toBeCloseTo(TRAFALGAR_SQUARE.lon, 3);
  await expect(atlas.centroids).toContainText(["530,034"]);

  const [input, recipe] = [info.outputPath("stops.csv"), info.outputPath("recipe.json")];
  writeFileSync(input, STOPS);
  writeFileSync(recipe, await atlas.exportFile("Recipe"));
  expect(rowsOf(commandLine(input, "--recipe", recipe))).toEqual(table);
});

test("the town is found by its local and by its English name", async ({ atlas, page }) => {
  // In UTM zone 32N, one by each town.
  await atlas.give(
    csv(["Easting", "Northing"], [691600, 5334760], [356500, 5645300], [357000, 5646000]),
  );
  const dialog = page.getByRole("dialog", { name: "Which coordinate system?" });
  for (const [typed, found] of [
    ["München", "Munich, Bavaria"],
    ["Cologne", "Köln, North Rhine"],
  ]) {
    await dialog.getByRole("searchbox").fill(typed);
    await expect(dialog.getByRole("radio", { checked: true })).toHaveAccessibleName(
      new RegExp(found),
    );
  }
});

test("a system is given by its name, its code or its .prj, and the data stays until then", async ({
  atlas,
  page,
}) => {
  const dialog = page.getByRole("dialog", { name: "Which coordinate system?" });
  await atlas.open(THREE_GROUPS);
  await atlas.give(STOPS, "stops.csv");
  await dialog.getByRole("searchbox").fill("utm 33n");
  await expect(dialog.getByRole("radio", { name: /^WGS 84 . UTM zone 33N/ })).toBeChecked();
  await dialog.getByRole("button", { name: "Close" }).click();
  await atlas.shows("points.csv");

  await atlas.give(STOPS, "stops.csv");
  await atlas.pickFile("From a .prj file", 'LOCAL_CS["Site grid",UNIT["metre",1]]');
  await expect(dialog.getByRole("alert")).toContainText("Site grid");
  await atlas.pickFile("From a .prj file", "+proj=utm +zone=31 +datum=WGS84\n");
  await atlas.button("Use this system").click();
  await atlas.shows("stops.csv");
  await expect(atlas.centroids.first()).toContainText(/1\.6\d+°3\.2\d+°/);

  await page.getByTitle("Data report").click();
  await atlas.button("Choose another system").click();
  await dialog.getByRole("searchbox").fill("EPSG:27700");
  await atlas.button("Use this system").click();
  await expect(page.getByRole("dialog")).toContainText("system: OSGB36 / British National Grid");
  await expect(atlas.centroids.first()).toContainText("England, GB");
});

test("the question is asked even after a worker was lost", async ({ atlas, page, context }) => {
  await context.route("**/engine.worker-*.js", (route) => route.abort(), { times: 1 });
  await atlas.give(THREE_GROUPS);
  await expect(atlas.alert).toContainText("worker stopped");
  await atlas.give(STOPS, "stops.csv");
  await expect(page.getByRole("dialog")).toContainText('"Easting", "Northing" of stops.csv');
});
