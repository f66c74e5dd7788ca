import { parquetWriteBuffer } from "hyparquet-writer";
import { writeFileSync } from "node:fs";
import { seededRandom } from "../src/base/random.ts";
import { floydWarshall, makeTown, placeAt } from "../src/engine/testing/town.ts";
import { writeExtract } from "../src/formats/osm/testing/writeExtract.ts";
import { type Atlas, expect, rowsOf, test } from "./support/atlas.ts";
import { commandLine, csv } from "./support/tables.ts";

const TOWN = makeTown(seededRandom(1));
const HOMES = Array.from({ length: 24 }, (_, i) => ({
  at: placeAt(Math.floor(i / 6), i % 6),
  people: 1 + (i % 5),
  use: i % 7 === 0 ? "empty" : "lived in",
}));
const LIVED_IN = HOMES.filter(({ use }) => use === "lived in");
const DEPOT = placeAt(0, 0);
const PLOTS = [placeAt(3, 1), placeAt(1, 2), placeAt(1, 4), placeAt(3, 5)];

/** The homes in Web Mercator, which the file does not state. */
function homesAsParquet(): Buffer {
  const metres = (radians: number) => 6_378_137 * radians;
  const radians = HOMES.map(({ at }) => at.map((deg) => (deg * Math.PI) / 180));
  const columnData = [
    { name: "x", data: radians.map(([, lon]) => metres(lon)) },
    { name: "y", data: radians.map(([lat]) => metres(Math.asinh(Math.tan(lat)))) },
    { name: "people", data: HOMES.map(({ people }) => people) },
    { name: "use", data: HOMES.map(({ use }) => use) },
  ];
  return Buffer.from(parquetWriteBuffer({ columnData }));
}

const tableOf = async (atlas: Atlas) =>
  String(await atlas.exportFile("Export centroids")).replace(/^\uFEFF/, "");

test("one recipe joins Parquet, a grid, a filter, weights, pins, candidates and roads", async ({
  atlas,
  page,
}, info) => {
  function saved(name: string, content: string | Uint8Array): string {
    writeFileSync(info.outputPath(name), content);
    return info.outputPath(name);
  }
  const homes = saved("homes.parquet", homesAsParquet());
  const roads = saved("town.osm.pbf", writeExtract(TOWN.nodes, TOWN.ways));
  const printed = commandLine(
    ...[homes, "--crs", "EPSG:3857", "--where", "use=lived in", "--weight", "people"],
    ...["--method", "k-medians", "--k", "2", "--distance", "road", "--roads", roads],
    ...["--travel", "walk", "--pin", saved("depot.csv", csv(["lat", "lon"], DEPOT))],
    ...["--candidates", saved("plots.csv", csv(["lat", "lon"], ...PLOTS))],
    ...["--out", info.outputPath("out")],
  );

  const { trip: tripKm } = floydWarshall(TOWN, "walk");
  const walked = (plot: number[]) =>
    LIVED_IN.reduce(
      (sum, { at, people }) => sum + people * Math.min(tripKm(at, DEPOT), tripKm(at, plot)),
      0,
    );
  const total = rowsOf(printed).reduce((sum, row) => sum + +row.weight * +row.mean_km, 0);
  expect(total).toBeCloseTo(Math.min(...PLOTS.map(walked)), 3);

  const files = [homes, roads, info.outputPath("out/recipe.json")];
  await page.locator("input[type=file]").setInputFiles(files);
  await atlas.shows("homes.parquet");
  await expect(page.locator("figcaption")).toContainText("Road · mean");
  expect(await tableOf(atlas)).toBe(printed);

  const exported = saved("labelled.parquet", await atlas.exportFile("GeoParquet"));
  const [first] = rowsOf(printed);
  const [again] = rowsOf(commandLine(exported, "--where", "cluster=1", "--k", "1"));
  expect(again.points).toBe(first.points);
});

test("a hot spot across the date line is whole on the globe", async ({ atlas, page }) => {
  const crowd = Array.from({ length: 21 }, (_, i) => [-17, (179 + i / 10).toFixed(1)]);
  await atlas.open(csv(["lat", "lon"], ...crowd, [-10, 170], [-25, -170]));
  await atlas.choose("Globe");
  await atlas.select("Goal").selectOption({ label: "Hot spots" });
  await expect(page.getByLabel("Reach in km")).not.toHaveValue("");
  await page.getByLabel("Reach in km").fill("15");
  await page.getByLabel("Smallest crowd, in points").fill("3");
  await atlas.settled();
  await expect(atlas.centroids).toHaveCount(1);
  const [spot] = await atlas.exportTable();
  expect([spot.points, Math.abs(+spot.longitude)]).toEqual(["21", expect.closeTo(180, 5)]);

  // The two strays are grey, and the crowd lies between them.
  await expect.poll(() => atlas.colours()).toHaveLength(2);
  const [one, other] = await atlas.colours();
  expect(Math.hypot(one.x - other.x, one.y - other.y)).toBeLessThan(60);
});
