import { existsSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import path from "node:path";
import { gunzipSync } from "node:zlib";
import { sum } from "../../src/base/arithmetic.ts";
import { seededRandom } from "../../src/base/random.ts";
import { csvText } from "../../src/formats/csv/writeCsv.ts";
import { seededStudy } from "../../src/methods/testing/seededStudies.ts";
import type { Bench } from "../bench.ts";
import { runCluster, runProcess } from "../commandLine.ts";
import { type Input, SHARED_DATA } from "../data/inputs.ts";
import { drawPlaces, writePlaces } from "../data/places.ts";
import { medianOf, repeat } from "../measure.ts";
import { load, titleOf } from "../ours.ts";
import { fromRoot } from "../paths.ts";
import { NO_PYTHON, pythonWith, versionsIn } from "../peers/venv.ts";
import { budget, type Line, speedUp, time } from "../report.ts";
import { FIRST_FRAME_MS, timeGoal } from "./goals.ts";

const PUBLISHED = path.join(SHARED_DATA, "costs");
const PEER_LIMIT_S = 120;
const [ROWS, CANDIDATES] = [1_000_000, 500];

interface Instance {
  name: string;
  capacity: number[];
  cost: number[];
  load: number[];
  /** By row, then by site. */
  trips: number[][];
}

function instances(): Instance[] {
  if (existsSync(PUBLISHED)) {
    return readdirSync(PUBLISHED)
      .filter((file) => file.endsWith(".json.gz"))
      .map((file) => ({
        ...JSON.parse(String(gunzipSync(readFileSync(path.join(PUBLISHED, file))))),
        name: file.replace(".json.gz", ""),
      }));
  }
  return [1, 2, 3].map((seed) => {
    const { points, candidates, capacities, costs, loads } = seededStudy(seed, 100, 30);
    const trips = points.map(([y, x]) =>
      candidates.map(([v, u]) => 500 * Math.hypot(y - v, x - u)),
    );
    return { name: `made ${seed}`, capacity: capacities, cost: costs, load: loads, trips };
  });
}

/** Sites with their own capacities and costs. */
export async function* costs(bench: Bench): AsyncGenerator<Line> {
  yield* manyRows(bench);
  const python = pythonWith(["highspy", "scipy"]);
  if (!python) return yield NO_PYTHON;
  yield {
    note: `${versionsIn(python, ["highspy"])}. Whole processes. HiGHS runs once, and stops at our cost or after ${PEER_LIMIT_S} s.`,
  };
  const [ours, theirs]: number[][] = [[], []];
  for (const instance of instances()) {
    const [input, flags] = filesOf(instance, bench.scratch);
    const runs = await repeat(bench.repeats, () => runCluster(input, ...flags));
    const [header, cells] = (await runCluster(input, ...flags, "--print", "totals")).value
      .split("\n")
      .map((line) => line.split(","));
    const target = (1 + 1e-9) * Number(cells[header.indexOf("objective")]);
    const file = path.join(bench.scratch, "instance.json");
    writeFileSync(file, JSON.stringify(instance));
    const call = [fromRoot("bench/peers/program.py"), file, `${target}`, `${PEER_LIMIT_S}`];
    const { ms, value } = await runProcess(python, call);
    const rival = JSON.parse(value).cost <= target ? "HiGHS" : "HiGHS, stopped short";
    ours.push(medianOf(runs, "ms"));
    theirs.push(ms);
    yield speedUp(instance.name, medianOf(runs, "ms"), [rival, ms]);
  }
  yield speedUp("All", sum(ours), ["HiGHS", sum(theirs)], 5);
}

/** The instances have no geography, so only the table of trips counts. */
function filesOf({ name, capacity, cost, load, trips }: Instance, folder: string) {
  const random = seededRandom(1);
  const place = () => [45 + random(), 5 + random()];
  const write = (file: string, header: string, rows: (string | number)[][]) => {
    writeFileSync(path.join(folder, file), csvText({ header: header.split(","), rows }));
    return path.join(folder, file);
  };
  const rows = write(
    "rows.csv",
    "id,lat,lon,load",
    load.map((own, i) => [i, ...place(), own]),
  );
  const sites = write(
    "sites.csv",
    "name,lat,lon,capacity,cost",
    cost.map((own, j) => [`s${j}`, ...place(), capacity[j], own]),
  );
  const pairs = write(
    "trips.csv",
    "id,site,cost",
    trips.flatMap((own, i) => own.map((trip, j) => [i, `s${j}`, trip])),
  );
  const flags = ["--method", "cost", "--sites", sites, "--trips", pairs, "--load", "load"];
  return [{ name, files: [rows] }, flags] as [Input, string[]];
}

async function* manyRows(bench: Bench): AsyncGenerator<Line> {
  const source = await bench.large();
  const places = drawPlaces((await load(source)).indexed.points, ROWS);
  const input = {
    name: source.name,
    files: [writePlaces(path.join(bench.scratch, "many.csv"), places)],
  };
  yield {
    note: `${titleOf(input, places.length)} drawn by seed, and ${CANDIDATES} of them as candidates. Each run has a new index, and makes its own cells.`,
  };
  for (const needed of [20, 100]) {
    const random = seededRandom(needed);
    const candidates = Array.from({ length: CANDIDATES }, () => {
      const size = (0.4 + 1.2 * random()) * (places.length / needed);
      const place = places[Math.floor(random() * places.length)];
      return { ...place, name: null, capacity: Math.ceil(size), cost: size * (1 + random()) };
    });
    const runs = await repeat(bench.repeats, async () =>
      timeGoal(await load(input), { method: "cost", candidates }),
    );
    const title = `Lowest cost, where about ${needed} sites hold all`;
    yield budget(`${title}: first frame`, time, medianOf(runs, "frameMs"), FIRST_FRAME_MS);
    yield budget(`${title}: result`, time, medianOf(runs, "resultMs"), 10_000);
  }
}
