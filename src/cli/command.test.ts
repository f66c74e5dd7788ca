import { spawnSync } from "node:child_process";
import { mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import path from "node:path";
import { afterAll, describe, expect, test, vi } from "vitest";
import { seededRandom } from "../base/random.ts";
import { csvOf } from "../engine/testing/load.ts";
import { makeTown, placeAt } from "../engine/testing/town.ts";
import { writeExtract } from "../formats/osm/testing/writeExtract.ts";
import { fixturePath } from "../formats/testing/stops.ts";
import { groupsAround } from "../methods/testing/spaces.ts";
import { OPTIONS } from "./call/flags.ts";
import { runCommand } from "./command.ts";

const folder = mkdtempSync(path.join(tmpdir(), "atlas-cli-"));
afterAll(() => rmSync(folder, { recursive: true }));
const at = (name) => path.join(folder, name);
const read = (name) => readFileSync(at(name), "utf8");

const CENTRES = [-60, 10, 80].map((lon) => [-30, lon]);
const FILES = {
  "points.csv": csvOf(
    "lat,lon,size,kind,day",
    groupsAround(CENTRES, 20, 1, seededRandom(1))
      .slice(5)
      .map((position, i) => [...position, 1 + (i % 3), "ab"[i % 2], `0${1 + (i % 2)}/03/2024`]),
  ),
  "depots.csv": "name,lat,lon\nDepot,-31,11\n",
  "plots.csv": "name,lat,lon\nSea,0,1\nEast,-31,81\nMiddle,-31,11\nWest,-31,-61\n",
  "rates.csv": "state,murder,theft\nA,1.5,2000\nB,2.5,2400\nC,9.5,5000\n",
  "cases.csv": "lat,lon,T,t\n1,2,1.500,a\n3,4,20,b\n5,6,3,b\n",
  "farms.csv": "id,lat,lon,people\n01,0,10,5\n02,0,10,3\n03,0,11,2\n",
  "sites.csv":
    "name,lat,lon,status,capacity,cost\nMill,0,10,,6,1\nFord,0,11,Existing,,1\nHeath,0,10.1,closed,,0\n",
  "odd.csv": "name,lat,lon,capacity\nMill,0,10,lots\n",
  "trips.csv": "ID,Site,Minutes\n1,mill,10\n1,Ford,4\n2,Mill,1\n9,Mill,1\n2,Nowhere,1\n",
  "east.geojson": `{"type":"FeatureCollection","features":[{"type":"Feature","properties":{"name":"East","people":20},
    "geometry":{"type":"Polygon","coordinates":[[[0,-50],[99,-50],[99,0],[0,0],[0,-50]]]}}]}`,
  "empty.csv": "",
  "newer.json": '{ "version": 99 }',
  "other.json": '{ "version": 1, "weight": ["price"] }',
};
for (const [name, text] of Object.entries(FILES)) writeFileSync(at(name), text);

/** A word that starts with @ is a path in the test's folder. */
async function run(line) {
  const printed = { stdout: "", stderr: "" };
  for (const name of Object.keys(printed))
    vi.spyOn(process[name], "write").mockImplementation((text) => !!(printed[name] += text));
  const args = line.split(" ").map((arg) => (arg[0] === "@" ? at(arg.slice(1)) : arg));
  const code = await runCommand(args).finally(() => vi.restoreAllMocks());
  const [header, ...lines] = printed.stdout.trimEnd().split("\n");
  const column = (name) => lines.map((row) => row.split(",")[header.split(",").indexOf(name)]);
  return { code, ...printed, header, column };
}
const cluster = (flags) => run(`cluster @points.csv ${flags}`);

test("the table goes to stdout, and the notes to stderr", async () => {
  const { code, header, column, stdout, stderr } = await cluster("--k 3 --distance both");
  expect(code).toBe(0);
  expect(header).toMatch(/^distance,cluster,latitude,longitude,points,share,mean_km,max_km/);
  expect(column("points").join()).toBe("20,20,15,20,20,15");
  expect(stdout).toMatch(/^great-circle,3,-\d+\.\d{7,},-\d+\.\d{7,},15,/m);
  expect(stderr).toMatch(/55 read, 55 kept[^]*makes no difference/);
});

test.each([
  ["--k 1 --bbox -40,-70,-20,20", "points", "35"],
  ["--k 1 --where size>=2 --where kind=a", "points", "18"],
  ["--k 1 --weight size*size", "weight", "253"],
  ["--k 3 --within 3", "cluster", "3.1,3.2,3.3"],
  ["--k 3 --name 3=West", "name", ",,West"],
  ["--k 1 --places @depots.csv", "place", "Depot"],
  ["--start @depots.csv", "points", "55"],
  ["--k 1 --pin @depots.csv", "latitude", "-31.000000000"],
  ["--k 1 --pin @depots.csv --reach-km 1000", "within_reach", "0.363636"],
  ["--cover 95 --reach-km 500", "cluster", "1,2,3"],
  ["--k 1 --profile kind --print profile", "rows", "28,27"],
  ["--k 1 --time day --date-order month-first --print periods", "period", "2024-01,2024-02"],
  [
    "--k 1 --time day --date-order month-first --change 2024-02..2024-01 --print change",
    "from",
    "27,27",
  ],
  ["--k 1 --time day --date-order day-first --print week", "weight", "0,0,0,0,28,27,0"],
  ["--k 1 --where weekday(day)=Sat,Sun --date-order day-first", "points", "27"],
  ["--k 1 --where kind!~A", "points", "27"],
  ["--k 1 --by kind --print regions", "points", "28,27"],
  ["--k 3 --regions @east.geojson --per people --print regions", "rate", "2,"],
  ["--method k-medians --k 3 --candidates @plots.csv --weight size", "candidate_row", "2,3,4"],
  [
    "--method coverage --reach-km 500 --cover 70 --candidates @plots.csv --name 1=A",
    "name",
    "A,East",
  ],
  ["--method coverage --reach-km 500 --cover 100", "within_reach", "1.000000,1.000000,1.000000"],
  ["--k 5 --balance 0", "load", "11,11,11,11,11"],
  ["--k 1 --capacity 200 --load size", "load", "109"],
  ["--method dbscan --reach-km 500 --min-points 16", "points", "20,20"],
  ["--k 3 --columns size", "size", "1,2,3"],
  ["--features size,lat --print components", "component", "1,2"],
])("%s fills %s with %s", async (flags, name, cells) => {
  const { column, code, stderr } = await cluster(flags);
  expect(code, stderr).toBe(0);
  expect(name === "size" ? column(name).sort().join() : column(name).join()).toBe(cells);
});

test.each([
  ["--k 2 --capacity 20", "2 sites of 20 cannot serve 55; 3 can."],
  ["--method k-medians --k 5 --candidates @plots.csv", "5 sites cannot stand on 4 distinct"],
  ["--method coverage --reach-km 500 --cover 90 --candidates @depots.csv", "it is 36.3%"],
])("%s is impossible, and the error has the numbers", async (flags, text) => {
  expect(await cluster(flags)).toMatchObject({
    code: 1,
    stdout: "",
    stderr: expect.stringContaining(text),
  });
});

test("a range of k prints the scores and suggests one", async () => {
  const { column, stderr } = await cluster("--k 2..15 --init kmeans++");
  expect(column("k").map(Number)).toEqual(Array.from({ length: 14 }, (_, i) => i + 2));
  expect(stderr).toContain("k = 3 gives well-separated clusters");
  expect(stderr).toMatch(
    /The elbow is at k = 3\.\n {2}Try k = 3: the 3rd centroid brings points [\d,.]+ km nearer/,
  );
});

test("a period to compare that the data lacks is a wrong call", async () => {
  const { code, stderr } = await cluster(
    "--time day --date-order month-first --change 2024-01..2025-01",
  );
  expect([code, stderr]).toEqual([2, expect.stringContaining("run from 2024-01 to 2024-02")]);
});

test("a recipe names its file of regions, which must be given again", async () => {
  const first = await cluster("--regions @east.geojson --per people --print regions --out @zones");
  const again = (flags) => cluster(`--recipe @zones/recipe.json ${flags}`);
  expect(first.stderr).toContain("15 points lie in no region");
  expect((await again("--regions @east.geojson --print regions")).stdout).toBe(first.stdout);
  expect(await again("--print regions")).toMatchObject({
    code: 2,
    stderr: expect.stringContaining("--regions east.geojson"),
  });
  expect(await again("--k 2")).toMatchObject({
    code: 0,
    stderr: expect.stringContaining("add --regions east.geojson"),
  });
});

describe("--out", () => {
  test.each([
    "--k 6 --distance both --seed 3 --init random --stop-km 2 --stop-rule mean",
    "--k 3 --within 2 --weight size --name 2.1=Zoë --places @depots.csv --reach-km 90",
    "--k 4 --pin @depots.csv --swap --where kind=a --profile size --time day --date-order day-first",
    "--k 2 --features lon,kind --no-standardise --within 1",
    "--method k-medians --k 3 --candidates @plots.csv --pin @depots.csv --capacity 60 --load size",
    "--k 2 --by kind --where month(day)=3 --time day --period weekday --change Friday..Sunday --date-order day-first",
    "--k 2 --balance 10 --within 1 --distance both --profile kind",
    "--method coverage --reach-km 90 --cover 80 --candidates points --time day --date-order day-first",
    "--method dbscan --distance both --weight size --profile kind --time day --date-order day-first",
  ])("saves a recipe that gives the same files, byte for byte: %s", async (flags) => {
    for (const name of ["first", "second"]) rmSync(at(name), { recursive: true, force: true });
    const first = await cluster(`${flags} --out @first`);
    const second = await cluster("--recipe @first/recipe.json --out @second");
    expect([first.code, second.code, second.stdout]).toEqual([0, 0, first.stdout]);
    expect(read("first/centroids.csv").replace("\uFEFF", "")).toBe(first.stdout);
    const names = readdirSync(at("first"));
    expect(names).toEqual(expect.arrayContaining(["points.csv", "recipe.json"]));
    for (const name of names) expect(read(`second/${name}`)).toBe(read(`first/${name}`));
  });

  test.each(["--distance both", "--features lat,lon"])(
    "saves a table that serves as a start, with %s",
    async (flags) => {
      const first = await cluster(`${flags} --k 7 --out @start`);
      const second = await cluster(`${flags} --start @start/centroids.csv`);
      expect(second.column("points")).toEqual(first.column("points"));
    },
  );

  test("never replaces the sites that it starts from", async () => {
    await cluster("--k 2 --out @sites");
    const before = read("sites/centroids.csv");
    const { code } = await cluster("--pin @sites/centroids.csv --out @sites");
    expect([code, read("sites/centroids.csv")]).toEqual([1, before]);
  });

  test("never replaces an input", async () => {
    const { code, stderr } = await cluster("--out @.");
    expect([code, read("points.csv")]).toEqual([1, FILES["points.csv"]]);
    expect(stderr).toContain("would be overwritten");
  });
});

test.each([
  ["@missing.csv", /no such file/],
  ["@empty.csv", /empty/],
  ["@rates.csv", /--features/],
  ["@points.csv --lat north --lon lon", /north/],
  ["@points.csv --recipe @other.json", /price/],
  ["@points.csv --recipe @newer.json", /version 99, from a newer/],
  ["@points.csv --recipe @missing.json", /cannot be read/],
  ["@points.csv --time day", /--date-order/],
  ["@points.csv --type sise=text", /no column "sise"/],
  ["@points.csv --out @rates.csv", /cannot be written/],
])("cluster %s is input that cannot be used", async (line, message) => {
  expect(await run(`cluster ${line}`)).toMatchObject({
    code: 1,
    stdout: "",
    stderr: expect.stringMatching(message),
  });
});

test.each([
  "@points.csv --sheet North",
  "@points.csv --layer 1",
  "@points.csv --skip-hidden",
  "@rates.csv --columns murder,theft --swap",
  "@rates.csv --columns murder,theft --angles e7",
  `${fixturePath("snappy.parquet")} --encoding utf-8`,
  `${fixturePath("sheets.xlsx")} --delimiter tab`,
])("a flag that does not apply is a wrong call: %s", async (line) => {
  const { code, stderr } = await run(`cluster ${line} --k 1`);
  expect([code, stderr]).toEqual([2, expect.stringMatching(/--[\w-]+ goes with/)]);
});

test("several sheets are saved in the recipe, and exported with their origin", async () => {
  const file = fixturePath("sheets.xlsx");
  const first = await run(`cluster ${file} --sheet Stops --sheet Closed --k 2 --out @sheets`);
  expect(read("sheets/points.csv").match(/^Closed,/gm)).toHaveLength(5);
  expect((await run(`cluster ${file} --recipe @sheets/recipe.json`)).stdout).toBe(first.stdout);
});

test("an unusable --out is found before the files are read", async () => {
  expect((await run("cluster @empty.csv --out @rates.csv")).stderr).toContain("cannot be written");
});

// The file is missing, so each of these is seen to be refused before any reading.
test.each([
  "--k 0",
  "--k 2.5",
  "--k 9..3",
  "--k 2..5 --start x",
  "--k 2..5 --profile size",
  "--k",
  "--colour red",
  "--distance taxi",
  "--bbox 1,2,3",
  "--bbox 9,0,1,5",
  "--where size",
  "--weight a*b*c",
  "--lat a",
  "--stop-km -1",
  "--period week",
  "--cover 95",
  "--cover 950 --reach-km 1",
  "--cover 95 --reach-km 1 --start x",
  "--method dbscan --k 3",
  "--per size",
  "--print words",
  "--change 2024-01..2024-02",
  "--time day --change 2024-03",
  "--method dbscan --reach-km 1 --cover 95",
  "--method dbscan --pin x",
  "--method coverage",
  "--method coverage --reach-km 1 --balance 5",
  "--method k-medians --columns a,b",
  "--candidates x",
  "--min-points 4",
  "--load size",
  "--capacity 0",
  "--balance 5 --stop-km 1",
  "--name North",
  "--within first",
  "--print profile",
  "--port 80",
])("cluster with %s is a wrong call", async (flags) => {
  expect(await run(`cluster @missing.csv ${flags}`)).toMatchObject({
    code: 2,
    stdout: "",
    stderr: expect.stringMatching(/^Error: .*--help\.\n$/),
  });
});

test.each(["cluster", "clutser x", "--k 3", "--port many"])("%s is a wrong call", async (line) => {
  expect((await run(line)).code).toBe(2);
});

test("--help explains every flag", async () => {
  const { code, stdout } = await run("--help");
  expect(code).toBe(0);
  for (const flag of Object.keys(OPTIONS)) expect(stdout).toMatch(new RegExp(`--${flag}\\b`));
});

test("the examples of --help are right calls, which lack only their files", async () => {
  const examples = (await run("--help")).stdout.match(/(?<=^ {4}centroid-atlas ).*/gm);
  expect(examples).toHaveLength(4);
  for (const line of examples)
    expect(await run(line)).toMatchObject({ code: 1, stderr: expect.stringMatching(/no such/i) });
});

test("the program reads standard input, and exits with the command's code", () => {
  const spawn = (input) =>
    spawnSync(process.execPath, ["--import", "tsx", "src/cli/main.ts", "cluster", "-"], { input });
  const { status, stdout } = spawn("lat,lon\n1,2\n");
  expect([status, String(stdout)]).toEqual([0, expect.stringContaining(",1.000000000,")]);
  expect(spawn("").status).toBe(1);
});

test("--out never overwrites the recipe that it was given", async () => {
  await cluster("--k 2 --out @kept");
  const recipe = read("kept/recipe.json");
  const { code, stderr } = await cluster("--recipe @kept/recipe.json --k 3 --out @kept");
  expect([code, read("kept/recipe.json")]).toEqual([1, recipe]);
  expect(stderr).toMatch(/recipe.json is an input/);
});

test("--export adds files to those of --out, and a wrong name is a wrong call", async () => {
  await cluster("--k 3 --out @more --export points.parquet,areas.geojson --export results.xlsx");
  expect(readdirSync(at("more")).sort().slice(1).join(" ")).toBe(
    "areas.geojson centroids.csv points.csv points.parquet recipe.json results.xlsx totals.csv",
  );
  expect(JSON.parse(read("more/areas.geojson")).features).toHaveLength(3);
  for (const flags of [
    "--export points.shp",
    "--export areas.geojson --columns size,lat",
    "--export results.xlsx --k 2..4",
  ])
    expect(await cluster(flags)).toMatchObject({
      code: 2,
      stderr: expect.stringContaining("--export"),
    });
});

describe("with a table of sites", () => {
  const farms = (flags) => run(`cluster @farms.csv --weight people ${flags}`);

  test.each([
    ["--method cost --sites @sites.csv", "load", "5,5"],
    ["--method cost --sites @sites.csv --k 1", "name", "Ford"],
    ["--method cost --sites @sites.csv --rate 0 --print totals", "bound", "1"],
    ["--method cost --site-cost 500", "weight", "10"],
    ["--method k-medians --k 2 --candidates @sites.csv", "weight", "8,2"],
    ["--method k-medians --k 3 --candidates @sites.csv --own-terms", "load", "5,3,2"],
    ["--method coverage --reach-km 1 --k 2 --sites @sites.csv", "weight", "5,2"],
    ["--method cost --sites @sites.csv --trips @trips.csv", "mean_min", "4.000000,1.000000"],
    [
      "--method cost --sites @sites.csv --trips @trips.csv --by id --print regions",
      "unserved",
      "2,0,0",
    ],
    [
      "--method cost --sites @sites.csv --trips @trips.csv --by id --print regions",
      "mean_min",
      ",4.000000,1.000000",
    ],
    [
      "--method coverage --k 2 --sites @sites.csv --trips @trips.csv --reach-min 2 --print totals",
      "within_reach",
      "0.300000",
    ],
  ])("%s gives a %s of %s", async (flags, name, cells) => {
    expect((await farms(flags)).column(name).join()).toBe(cells);
  });

  test.each([
    [
      "--method k-medians --k 2 --candidates @sites.csv",
      0,
      /capacities of their own.*--own-terms\n.*costs.*--method cost/,
    ],
    [
      "--method cost --sites @sites.csv --trips @trips.csv",
      0,
      /1 id that.*"9"[^]*1 site that.*"Nowhere"[^]*1 point is not served/,
    ],
    ["--method cost --sites @sites.csv --print totals", 0, /this is the best possible/],
    ["--method cost --sites @odd.csv", 1, /Row 1 has the capacity "lots"/],
    ["--method cost --sites @sites.csv --trips @sites.csv", 1, /no column "site"/],
    ["--method cost --sites @sites.csv --trips @trips.csv --reach-km 5", 2, /Use --reach-min/],
    ["--method cost", 1, /costs nothing.*--site-cost/],
    ["--method cost --trips @trips.csv", 2, /--trips needs --candidates/],
    ["--sites @sites.csv", 2, /--sites goes with --method k-medians/],
  ])("%s exits with %i, and says %s", async (flags, code, words) => {
    expect(await farms(flags)).toMatchObject({ code, stderr: expect.stringMatching(words) });
  });

  test("its recipe gives the same again, and asks for the trips", async () => {
    const first = await farms("--method cost --sites @sites.csv --trips @trips.csv --out @priced");
    expect((await farms("--recipe @priced/recipe.json --trips @trips.csv")).stdout).toBe(
      first.stdout,
    );
    expect((await farms("--recipe @priced/recipe.json")).stderr).toContain(
      "Give that file with --trips",
    );
  });
});

describe("by road", () => {
  const { nodes, ways } = makeTown(seededRandom(1));
  writeFileSync(at("town.osm.pbf"), writeExtract(nodes, ways));
  writeFileSync(
    at("homes.csv"),
    csvOf("lat,lon", [placeAt(3, 2), placeAt(3, 3), placeAt(0, 0), placeAt(9, 0)]),
  );
  const homes = (flags) => run(`cluster @homes.csv ${flags}`);

  test("a saved recipe names its extract, and gives the same table with it", async () => {
    const first = await homes(
      "--method k-medians --k 2 --distance road --roads @town.osm.pbf --travel walk --out @road",
    );
    expect(first.column("distance")).toEqual(["road", "road"]);
    expect(first.stderr).toMatch(/1 point lies outside town.osm.pbf[^]*add --bbox/);
    const without = await homes("--recipe @road/recipe.json");
    expect([without.code, without.stderr]).toEqual([
      2,
      expect.stringContaining("over town.osm.pbf. Give that file with --roads"),
    ]);
    expect((await homes("--recipe @road/recipe.json --roads @town.osm.pbf")).stdout).toBe(
      first.stdout,
    );
  });

  test.each([
    [
      "--distance road --roads @town.osm.pbf",
      2,
      "goes with --method k-medians, coverage or cost, not k-means",
    ],
    ["--distance road --method k-medians", 2, "needs --roads"],
    ["--method k-medians --minutes", 2, "--minutes goes with --distance road"],
    ["--method coverage --reach-min 5", 2, "does not go with distances"],
    [
      "--distance road --roads @town.osm.pbf --method coverage --minutes --reach-km 1",
      2,
      "Use --reach-min",
    ],
    ["--distance road --roads @town.osm.pbf --method coverage --reach-min 2", 0, "no traffic"],
    ["--roads @town.osm.pbf --method k-medians", 2, "--roads goes with --distance road or both"],
    ["--distance road --method k-medians --roads @homes.csv", 1, "not an OpenStreetMap extract"],
  ])("%s exits with %i", async (flags, code, message) => {
    expect(await homes(flags)).toMatchObject({ code, stderr: expect.stringContaining(message) });
  });
});

describe("a column's type", () => {
  test("is saved apart from that of a column whose name differs only in case", async () => {
    const first = await run("cluster @cases.csv --k 1 --where T<3.5 --where t=b --out @cases");
    const second = await run("cluster @cases.csv --recipe @cases/recipe.json");
    expect([first, second].map(({ column }) => column("points").join())).toEqual(["1", "1"]);
  });

  test.each(["T", "3"])("is chosen by name or by position: %s", async (name) => {
    const flags = `--k 1 --weight T --type ${name}=number:decimal-comma`;
    expect((await run(`cluster @cases.csv ${flags}`)).column("weight")).toEqual(["1523"]);
  });

  test("in a saved recipe gives way to --date-order", async () => {
    const first = await cluster(
      "--k 1 --where day>2024-02-01 --date-order month-first --out @order",
    );
    const second = await cluster("--recipe @order/recipe.json --date-order day-first");
    expect([first, second].map(({ column }) => column("points").join())).toEqual(["27", "55"]);
  });

  test("holds for its periods, whatever --date-order says of other columns", async () => {
    const flags = "--time day --date-order day-first --type day=date:month-first --print periods";
    expect((await cluster(`--k 1 ${flags}`)).column("period")).toEqual(["2024-01", "2024-02"]);
  });
});

describe("miles", () => {
  const MILE = 1.609344;
  const inKm = (miles) => miles.map((value) => expect.closeTo(value * MILE, 4));

  test("give each column in km a twin, and change nothing else", async () => {
    const flags = "--k 2 --pin @depots.csv --places @plots.csv";
    const plain = await cluster(`${flags} --reach-km ${60 * MILE}`);
    const { header, column, stderr } = await cluster(
      `${flags} --reach-mi 60 --out @mi --export report.html`,
    );
    expect(header).toBe(`${plain.header},mean_mi,max_mi,place_mi`);
    for (const name of ["mean_km", "within_reach"])
      expect(column(name)).toEqual(plain.column(name));
    expect(column("max_km").map(Number)).toEqual(inKm(column("max_mi")));
    expect(stderr).toMatch(/mean distance [\d,.]+ mi/);
    expect(read("mi/report.html")).toMatch(/within 60 mi/);
    expect(stderr + read("mi/report.html")).not.toMatch(/\d km/);
  });

  test("end each row, after a baseline's columns, in every format", async () => {
    await cluster("--k 2 --out @before");
    await cluster(
      "--k 3 --distance both --miles --baseline @before/recipe.json --out @rows --export points.geojson",
    );
    const [header, ...rows] = read("rows/points.csv")
      .trim()
      .split("\n")
      .map((line) => line.split(","));
    expect(header.slice(-3)).toEqual(["baseline_cluster", "euclidean_mi", "great_circle_mi"]);
    expect(rows.map((row) => +row[header.indexOf("great_circle_km")])).toEqual(
      inKm(rows.map((row) => row.at(-1))),
    );
    const { features } = JSON.parse(read("rows/points.geojson"));
    expect(
      features.map(({ properties }) => header.slice(-3).map((name) => properties[name])),
    ).toEqual(rows.map((row) => row.slice(-3).map(Number)));
  });

  test("price a trip only by --rate-mi", async () => {
    const costs = "--method cost --k 1 --pin @depots.csv --print totals";
    const objective = async (flags) => +(await cluster(`${costs} ${flags}`)).column("objective")[0];
    const plain = await objective("--rate 2");
    expect(await objective("--rate 2 --miles")).toBe(plain);
    expect(await objective("--rate-mi 2")).toBeCloseTo(plain / MILE, 3);
    expect((await cluster("--reach-km 1 --reach-mi 1")).stderr).toContain("but not both");
  });
});
