import { mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { expect, test } from "./support/atlas.ts";
import { commandLine, samplePath, THREE_GROUPS } from "./support/tables.ts";

test("a saved recipe gives the same table in the page and on the command line", async ({
  atlas,
  page,
}, info) => {
  await atlas.openSample("Earthquakes");
  await atlas.setK(7);
  await atlas.choose("Side by side");
  await page.getByLabel("Reach in km").fill("500");
  await atlas.unfold("Columns and filters");
  await atlas.select("Weight").selectOption("magnitude");
  await atlas.shows("skipped");
  const table = await atlas.exportFile("Export centroids");
  const recipe = await atlas.exportFile("Recipe");

  writeFileSync(info.outputPath("saved.json"), recipe);
  commandLine(
    samplePath("earthquakes"),
    "--recipe",
    info.outputPath("saved.json"),
    "--out",
    info.outputPath("out"),
  );
  expect(readFileSync(info.outputPath("out/centroids.csv"))).toEqual(table);

  await page.goto("./");
  await atlas.give(recipe, "recipe.json");
  await expect(page.getByText("The recipe is ready")).toBeVisible();
  await atlas.give(THREE_GROUPS, "wrong.csv");
  await expect(atlas.alert).toContainText("no column");
  await atlas.open(readFileSync(samplePath("earthquakes")));
  expect(await atlas.exportFile("Export centroids")).toEqual(table);
});

test("points, areas and the workbook are the files that the command line writes", async ({
  atlas,
}, info) => {
  const items = {
    "points.parquet": "Labelled points (GeoParquet)",
    "points.geojson": "Labelled points (GeoJSON)",
    "areas.geojson": "Cluster areas",
    "results.xlsx": "Workbook",
  };
  const [input, out] = [info.outputPath("groups.csv"), info.outputPath("out")];
  writeFileSync(input, THREE_GROUPS);
  commandLine(input, "--k", "3", "--out", out, "--export", Object.keys(items).join());
  await atlas.open(THREE_GROUPS);
  await atlas.setK(3);
  // The last digits of a sine differ between Node and the browser.
  const contentOf = (name: string, bytes: Buffer): unknown =>
    name.endsWith("json")
      ? JSON.parse(String(bytes), (_, value) =>
          typeof value === "number" ? value.toFixed(7) : value,
        )
      : bytes.toString("hex");
  for (const [name, item] of Object.entries(items)) {
    const written = contentOf(name, readFileSync(`${out}/${name}`));
    expect(contentOf(name, await atlas.exportFile(item)), name).toEqual(written);
  }
});

test("a recipe that does not fit gets a message, and the result stays", async ({ atlas }) => {
  await atlas.open(THREE_GROUPS);
  await atlas.give('{"version":1,"k":2,"weight":["riders"]}', "recipe.json");
  await expect(atlas.alert).toContainText("riders");
  await atlas.give('{"version":99,"k":2}', "recipe.json");
  await expect(atlas.alert).toContainText("newer Centroid Atlas");
  await expect(atlas.centroids).toHaveCount(5);
  await expect(atlas.slider("Clusters (k)")).toHaveValue("5");
});

test("the address brings back a sample and its settings, and holds none of the user's data", async ({
  atlas,
  page,
}) => {
  await atlas.openSample("US airports");
  await atlas.setK(8);
  await atlas.choose("Euclidean");
  const table = await atlas.exportTable();
  await expect(page).toHaveURL(/#sample=us-airports&k=8&distance=euclidean$/);
  await page.reload();
  await atlas.shows("US airports");
  expect(await atlas.exportTable()).toEqual(table);

  await atlas.unfold("Advanced");
  await atlas.pickFile("Pin…", "lat,lon\n41.25,-101.25\n");
  await page.getByRole("note", { name: "What if" }).waitFor();
  await atlas.button("Cluster 1").click();
  await atlas.button("Open sub-clusters").click();
  await atlas.button("Cluster 1.1").waitFor();
  await atlas.setK(7);
  await expect(page).toHaveURL(/#sample=us-airports&k=7&distance=euclidean$/);

  await atlas.open(THREE_GROUPS, "secret.csv");
  await atlas.unfold("Columns and filters");
  await atlas.select("Weight").selectOption("id");
  await atlas.setK(9);
  await expect(page).toHaveURL(/#k=9&distance=euclidean$/);
});

test("the picture holds both maps and a legend", async ({ atlas, page }) => {
  await atlas.open(THREE_GROUPS);
  await atlas.choose("Side by side");
  const png = await atlas.exportFile("Picture");
  const stage = await page.locator(".stage").boundingBox();
  expect(png.toString("latin1", 1, 4)).toBe("PNG");
  expect(png.readUInt32BE(20)).toBeGreaterThan(3 * ((stage?.height ?? Infinity) + 100));

  const halves = await page.evaluate(
    async (bytes) => {
      const picture = await createImageBitmap(new Blob([new Uint8Array(bytes)]));
      const context = new OffscreenCanvas(picture.width, picture.height).getContext("2d");
      context?.drawImage(picture, 0, 0);
      return [0, picture.width / 2].map((left) => {
        const data =
          context?.getImageData(left, 0, picture.width / 2, picture.height - 600).data ?? [];
        let vivid = 0;
        for (let i = 0; i < data.length; i += 4) if (Math.abs(data[i] - data[i + 2]) > 90) vivid++;
        return vivid;
      });
    },
    [...png],
  );
  for (const vivid of halves) expect(vivid).toBeGreaterThan(500);
});

test("the Spark job comes with its program, a recipe that starts here, and the command", async ({
  atlas,
  page,
}) => {
  await atlas.open(THREE_GROUPS);
  const table = await atlas.exportTable();
  await atlas.unfold("Advanced");
  await atlas.button("Spark job").click();
  await expect(page.getByRole("dialog")).toContainText(
    "spark-submit cluster.py INPUT OUTPUT --recipe recipe.json",
  );
  const program = await atlas.download(page.getByRole("link", { name: "Save cluster.py" }));
  expect(program.equals(readFileSync("spark/cluster.py"))).toBe(true);
  const recipe = JSON.parse(String(await atlas.download(atlas.button("Save recipe.json"))));
  expect(recipe.location).toEqual({ kind: "pair", lat: "lat", lon: "lon" });
  expect(recipe.start).toMatchObject(
    table.map((row) => ({
      at: [expect.closeTo(+row.latitude, 8), expect.closeTo(+row.longitude, 8)],
    })),
  );
});

test("the Spark job warns of what it would refuse", async ({ atlas, page }) => {
  await atlas.open(readFileSync("src/formats/testing/files/stops.gpx"));
  await atlas.unfold("Advanced");
  await atlas.button("Spark job").click();
  await expect(page.getByRole("dialog")).toContainText("this GPX file must be read whole");
});

test("for a goal that Spark does not run, the job makes a summary", async ({ atlas, page }) => {
  await atlas.open(THREE_GROUPS);
  await page.getByRole("combobox", { name: "Goal" }).selectOption("k-medians");
  await atlas.unfold("Advanced");
  await atlas.button("Spark job").click();
  await expect(page.getByRole("dialog")).toContainText("--recipe recipe.json --summary-only");
});

test("a Spark summary is weighted without set-up, and says how coarse it is", async ({
  atlas,
  page,
}, info) => {
  const folder = info.outputPath("summary");
  const header = "latitude,longitude,summary_weight,summary_points,summary_cell_km";
  mkdirSync(folder);
  writeFileSync(`${folder}/part-00000.csv`, `${header}\n10,5,900,900,2.5\n`);
  writeFileSync(`${folder}/part-00001.csv`, `${header}\n20,5,100,100,2.5\n`);
  writeFileSync(`${folder}/_SUCCESS`, "");
  const chooser = page.waitForEvent("filechooser");
  await (await atlas.menuItem("Open", "Folder")).click();
  await (await chooser).setFiles(folder);
  await atlas.shows("2 points");
  await atlas.choose("Euclidean");
  await atlas.setK(1);
  await expect(page.getByText(/summary from the Spark job.*2\.5 km/)).toBeVisible();
  await expect(atlas.centroids).toContainText(["11.0000°"]);
  // A goal that Spark does not run: the median is the heavier cell.
  await atlas.choose("Great-circle");
  await page.getByRole("combobox", { name: "Goal" }).selectOption("k-medians");
  await expect(atlas.centroids).toContainText(["10.0000°"]);
});
