// A planner changes their mind, over the real engine.
import { read, utils, write } from "@e965/xlsx";
import { expect, test, vi } from "vitest";
import { seededRandom } from "../../base/random.ts";
import { csvOf } from "../../engine/testing/load.ts";
import { makeTown, placeAt } from "../../engine/testing/town.ts";
import { writeExtract } from "../../formats/osm/testing/writeExtract.ts";
import { file, visit } from "../testing/page.ts";

const TOWNS = [
  [48.9, 2.4],
  [45.8, 4.8],
  [47.2, -1.6],
];
const ROWS = [12, 8, 4].flatMap((size, town) =>
  Array.from({ length: size }, (_, i) => [
    TOWNS[town][0] + i / 100,
    TOWNS[town][1] + (i % 3) / 100,
    100 * (i + 1),
  ]),
);
const ORDERS = csvOf("lat,lon,orders", ROWS);
const DEPOTS = file("depots.csv", csvOf("name,lat,lon", [["Nord", ...TOWNS[0]]]));
const PLOTS = file(
  "plots.csv",
  csvOf(
    "name,lat,lon",
    TOWNS.map((at, i) => [`Plot ${i}`, ...at]),
  ),
);

async function opened(content = ORDERS, name = "orders.csv") {
  const page = await visit();
  await page.whenStored();
  page.forget();
  await page.act(() => page.openFiles([file(name, content)]));
  return { ...page, edit: (change) => page.act(() => page.changeRecipe(change)) };
}

async function siting() {
  const page = await opened();
  await page.edit({ method: "k-medians", k: 3 });
  await page.act(() => page.openSites([DEPOTS], true));
  await page.act(() => page.openCandidates([PLOTS]));
  return page;
}

const namesOf = ({ sides }) => sides[0].clusters.map(({ name }) => name);
const messageOf = ({ useAlerts }) =>
  (useAlerts.getState().alert ?? useAlerts.getState().failure)?.message;
const cure = ({ useAlerts, act }, label) => {
  const { alert, failure } = useAlerts.getState();
  return act((alert ?? failure).cures.find((one) => one.label === label).apply);
};
const over = (column, value, op = ">=") => ({ column, op, values: [String(value)] });

test("a swap, a weight and a filter outlast a change of encoding that respells their columns", async () => {
  const page = await opened(csvOf("lat,lon,Größe", ROWS));
  await page.act(() => page.changeFormat({ encoding: "windows-1252" }));
  const garbled = page.useData.getState().report.layout.columns[2].name;
  expect(garbled).not.toBe("Größe");
  const location = { kind: "pair", lat: "lon", lon: "lat" };
  await page.edit({ location, weight: [garbled], where: [over(garbled, 300)] });
  const { recipe } = await page.act(() => page.changeFormat({ encoding: "utf-8" }));
  expect(recipe).toMatchObject({ location, weight: ["Größe"], where: [over("Größe", 300)] });
});

test("on a sheet that lacks their column they are set aside, and they come back", async () => {
  const book = utils.book_new();
  utils.book_append_sheet(book, utils.aoa_to_sheet([["lat", "lon", "orders"], ...ROWS]), "A");
  utils.book_append_sheet(book, utils.aoa_to_sheet([["lat", "lon"], ...TOWNS]), "B");
  const page = await opened(new Uint8Array(write(book, { type: "array" })), "book.xlsx");
  await page.act(() => page.changeFormat({ sheet: "A" }));
  const chosen = { weight: ["orders"], where: [over("orders", 300)] };
  await page.edit(chosen);
  const other = await page.act(() => page.changeFormat({ sheet: "B" }));
  expect(other.recipe).toMatchObject({ format: { sheet: "B" }, weight: [], where: [] });
  expect(page.useRecipe.getState().goneColumns).toEqual([
    ["orders", new Set(["filter", "weight"])],
  ]);
  expect((await page.act(() => page.changeFormat({ sheet: "A" }))).recipe).toMatchObject(chosen);
});

test("a weight that overfills the sites changes nothing else, and no export fires later", async () => {
  const page = await siting();
  await page.edit({ capacity: 12 });
  const exported = vi.fn();
  page.changeRecipe({ weight: ["orders"] });
  page.whenSettled(exported);
  await page.act();
  expect(messageOf(page)).toMatch(/12/);
  page.showFailure(false);
  const result = await page.edit({ capacity: 9000 });
  expect(result.recipe).toMatchObject({ method: "k-medians", weight: ["orders"] });
  expect([namesOf(result), messageOf(page)]).toEqual([["Nord", "Plot 1", "Plot 2"], undefined]);
  expect(exported).not.toHaveBeenCalled();
});

test("pins and candidates outlast another goal, a weight, an opened cluster and columns", async () => {
  const page = await siting();
  await page.act(() => page.setGoal("dbscan"));
  await page.edit({ weight: ["orders"] });
  const [side] = (await page.edit({ reachKm: 50, minPoints: 1 })).sides;
  await page.act(() => page.openCluster(side, side.clusters[0]));
  await page.act(() => page.closeClusters(0));
  await page.edit({ features: { columns: [], standardise: true } });
  await page.edit({ features: null });
  expect(page.currentRecipe().reachKm).toBe(50);
  const result = await page.act(() => page.setGoal("k-medians"));
  expect([namesOf(result), result.recipe.reachKm]).toEqual([["Nord", "Plot 1", "Plot 2"], null]);
});

test("a second file of pins joins the first, and candidates stay on offer", async () => {
  const page = await siting();
  await page.edit({ candidates: null });
  const result = await page.act(() =>
    page.openSites([file("more.csv", "name,lat,lon\nSud,45.8,4.8")], true),
  );
  expect(namesOf(result)).toEqual(["Nord", "Sud", null]);
  expect(page.currentStudy().candidateList).toHaveLength(3);
});

test("a site is closed and reopened with its name, and each step can be undone", async () => {
  const page = await siting();
  const before = await page.act();
  const closed = await page.act(() => page.closeSite(before, before.sides[0].clusters[1]));
  expect(namesOf(closed)).toEqual(["Nord", "Plot 2"]);
  expect(namesOf(await page.act(() => page.reopenSite(closed.recipe.closed[0])))).toEqual(
    namesOf(before),
  );
  await page.act(page.undo);
  expect((await page.act(page.undo)).recipe).toEqual(before.recipe);
});

test("a typed name stays through pinning, unpinning and another k, and so does the card", async () => {
  const page = await opened();
  let result = await page.edit({ k: 3 });
  const west = () => result.sides[0].clusters.find(({ position }) => position[1] < 0);
  page.selectCluster({ space: "great-circle", number: west().number });
  for (const step of [
    () => page.rename(west(), "Ouest"),
    () => page.setPinned(result, west(), true),
    () => page.setK(4),
    () => page.setPinned(result, west(), false),
    () => page.setK(3),
  ]) {
    result = await page.act(step);
    expect([west().name, namesOf(result).filter(Boolean).length]).toEqual(["Ouest", 1]);
    expect(page.useView.getState().selected.number).toBe(west().number);
  }
  expect(namesOf(await page.act(() => page.setK(1)))).toEqual([null]);
  expect(page.useView.getState().selected).toBeNull();
});

test.each([
  ["that it does not fit", "lat,lon\n1,2\n3,4"],
  ["that it fits", "lat,lon,orders\n1,2,3\n3,4,5"],
])("a recipe dropped on data %s waits for its own file", async (_, other) => {
  const page = await opened(other, "other.csv");
  await page.edit({ seed: 9 });
  const settings = {
    k: 3,
    weight: ["orders"],
    stopKm: 0.5,
    names: [{ name: "Nord", at: TOWNS[0], radius: 20 }],
  };
  await page.act(() =>
    page.openFiles([file("r.json", JSON.stringify({ version: 1, ...settings }))]),
  );
  const result = await page.act(() => page.openFiles([file("orders.csv", ORDERS)]));
  expect(result.recipe).toMatchObject(settings);
  expect(namesOf(result)[0]).toBe("Nord");
  expect((await page.act(() => page.openFiles([file("other.csv", other)]))).recipe.seed).toBe(9);
});

test.each([
  ['{"version":1,"k":3,}'],
  ['{\n  "version": 1,\n  "format": {},\n  "k"'],
  ['{"version":"1","k":3}'],
])("the broken recipe %j is called a recipe", async (text) => {
  const page = await opened();
  await page.act(() => page.openFiles([file("r.json", text)]));
  expect(messageOf(page)).toMatch(/^The recipe /);
});

test("a pasted pair replaces nothing, and a pasted table can be undone", async () => {
  const page = await opened();
  const title = () => page.useData.getState().input.title;
  await page.act(() => page.openPasted("48.85, 2.35\n"));
  expect(title()).toBe("orders.csv");
  page.openPasted("lat,lon\n1,2");
  await vi.waitFor(() => expect(title()).toBe("Pasted text"));
  await page.act(page.undo);
  expect(title()).toBe("orders.csv");
});

test("a lower bound that leaves no row stays while the upper one is raised", async () => {
  const page = await opened();
  await page.edit({ where: [over("orders", 100), over("orders", 500, "<=")] });
  const set = (i, bound) => page.edit({ where: page.currentRecipe().where.with(i, bound) });
  await set(0, over("orders", 1000));
  expect(messageOf(page)).toBeDefined();
  await set(1, over("orders", 2000, "<="));
  expect([page.useData.getState().report.points, messageOf(page)]).toEqual([3, undefined]);
});

test("a corrected type holds for the controls and for the cells", async () => {
  const rows = ROWS.map(([lat, lon], i) => [lat, lon, `0${i}`, 20240113, 45304]);
  const page = await opened(csvOf("lat,lon,code,a,b", rows));
  const types = [
    { column: "code", kind: "number" },
    { column: "a", kind: "date" },
    { column: "b", kind: "date" },
  ];
  await page.edit({ types });
  expect(page.useData.getState().report.layout.columns[2].kind).toBe("number");
  const { value } = await page.engine.ask("columnTypes", page.currentRecipe());
  for (const { unreadable, examples } of value.slice(3))
    expect([unreadable, examples[0].value]).toEqual([0, "2024-01-13"]);
});

test("a question lapses when other files are dropped", async () => {
  const page = await opened();
  await page.act(() =>
    page.openFiles([file("grid.csv", "easting,northing\n530000,180000\n531000,181000")]),
  );
  expect(page.useData.getState().question.about).toBe("system");
  await page.act(() => page.openFiles([file("newer.csv", ORDERS)]));
  expect(page.useData.getState()).toMatchObject({ question: null, input: { title: "newer.csv" } });
});

test.each([["score\n5\n9\n2"], ["id,town\n1,a\n2,b\n3,c"]])(
  "the refused table %j can be clustered by columns",
  async (text) => {
    const page = await opened(text);
    expect((await cure(page, "Cluster by columns")).features.names).toHaveLength(1);
  },
);

test("the extract that is named is the one in use, through a refusal and an undo", async () => {
  const { nodes, ways } = makeTown(seededRandom(1));
  const elsewhere = nodes.map((node) => ({ ...node, lat: node.lat - 20 }));
  const page = await opened(csvOf("lat,lon", [placeAt(0, 0), placeAt(3, 1), placeAt(2, 5)]));
  await page.act(() => page.openFiles([file("town.osm.pbf", writeExtract(nodes, ways))]));
  await page.act(() => page.chooseDistance("road"));
  await page.act(() =>
    page.openFiles([file("far.osm.pbf", writeExtract(elsewhere, ways.slice(1)))]),
  );
  expect(page.useAlerts.getState().failure).not.toBeNull();
  const { recipe } = await cure(page, "Go back");
  expect([recipe.roads.name, page.useExtract.getState().held.name]).toEqual([
    "town.osm.pbf",
    "town.osm.pbf",
  ]);
});

test("a saved table dropped beside new rows gives them its territories", async () => {
  const page = await opened();
  const saved = csvOf(
    "distance,cluster,latitude,longitude,points,share,name",
    TOWNS.map((at, i) => ["great-circle", 3 - i, ...at, 1, 0.3, "ABC"[i]]),
  );
  const { clusters } = (
    await page.act(() => page.openFiles([file("centroids.csv", saved), file("new.csv", ORDERS)]))
  ).sides[0];
  expect(clusters.map(({ number, name, points }) => `${number}${name}${points}`)).toEqual([
    "1C4",
    "2B8",
    "3A12",
  ]);
});

test("a column with no dates under Time blocks no export", async () => {
  const page = await opened(
    csvOf(
      "lat,lon,note",
      ROWS.map(([lat, lon]) => [lat, lon, "soon"]),
    ),
  );
  const { recipe } = await page.edit({ time: { column: "note", period: "month" } });
  const exported = {};
  for (const name of ["results.xlsx", "points.csv", "points.geojson"]) {
    const answer = await page.engine.ask(
      "exportFile",
      { recipe, name },
      ({ bytes }) => void (exported[name] = bytes),
    );
    expect(answer, name).toMatchObject({ status: "done" });
  }
  expect(read(exported["results.xlsx"]).SheetNames).toEqual(["centroids", "left out"]);
  expect((await page.engine.ask("resolvedRecipe", recipe)).status).toBe("done");
});

test("a drag is one step, and what is saved holds no row", async () => {
  const page = await opened();
  const drag = {};
  for (const k of [6, 7, 8]) page.inGesture(drag, () => page.setK(k));
  expect(JSON.stringify(page.useSaved.getState())).not.toContain(String(ROWS[1][0]));
  expect((await page.act(page.undo)).recipe.k).toBe(5);
  expect((await page.act(page.redo)).recipe.k).toBe(8);
});
