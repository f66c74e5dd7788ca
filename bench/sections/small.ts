import { clustersKmeans } from "@turf/clusters-kmeans";
import type { FeatureCollection, Point } from "geojson";
import { readFileSync } from "node:fs";
import path from "node:path";
import { pathToFileURL } from "node:url";
import { sum } from "../../src/base/arithmetic.ts";
import { seededRandom } from "../../src/base/random.ts";
import { amount, count } from "../../src/base/wording.ts";
import type * as Library from "../../src/index.ts";
import { bell } from "../../src/methods/testing/spaces.ts";
import type { Bench } from "../bench.ts";
import { measureCluster, runCluster } from "../commandLine.ts";
import { type Input, made } from "../data/inputs.ts";
import { inTurn, median, medianOf, timed } from "../measure.ts";
import { fromRoot } from "../paths.ts";
import { openLabelledPeers } from "../peers/labelled.ts";
import { NO_PYTHON } from "../peers/venv.ts";
import { type Line, multiple, speedUp, time } from "../report.ts";

const LIBRARY_CALLS = 300;
const TABLE_ROWS = 20_000;
const cost = (value: number) => value.toPrecision(7);

/** Evenly spaced rows of a file. */
async function sampleOf({ name, files }: Input, size: number, folder: string): Promise<Input> {
  const [header, ...lines] = readFileSync(files[0], "utf8").trim().split(/\r?\n/);
  let row = 0;
  const shape = () => ({ header, row: () => lines[Math.floor((row++ * lines.length) / size)] });
  const file = await made(path.join(folder, `sample-${size}.csv`), shape, size);
  return { name: `${count(size)} points of ${name}`, files: [file] };
}

/** Fifteen groups that overlap. */
function groupShape(columns: number) {
  const random = seededRandom(columns);
  const spread = 4 / Math.sqrt(columns);
  const centres = Array.from({ length: 15 }, () =>
    Array.from({ length: columns }, () => spread * bell(random)),
  );
  return {
    header: `${centres[0].map((_, i) => `c${i}`)}`,
    row: () => `${centres[Math.floor(15 * random())].map((at) => (at + bell(random)).toFixed(4))}`,
  };
}

/** Each call has points of its own, and both are warm from the calls before. */
async function* libraryLines(): AsyncGenerator<Line> {
  const built = pathToFileURL(fromRoot("dist/library/index.js")).href;
  const { cluster } = (await import(built)) as typeof Library;
  const random = seededRandom(1);
  const sets = Array.from({ length: LIBRARY_CALLS }, (): FeatureCollection<Point> => ({
    type: "FeatureCollection",
    features: Array.from({ length: 100 }, () => ({
      type: "Feature",
      properties: {},
      geometry: { type: "Point", coordinates: [8 + random(), 50 + random()] },
    })),
  }));
  const { ours, theirs } = await inTurn(LIBRARY_CALLS, {
    ours: (run) => timed(1, () => cluster(sets[run], { k: 5, distance: "euclidean" })),
    theirs: (run) => timed(1, () => clustersKmeans(sets[run], { numberOfClusters: 5 })),
  });
  const costOf = (run: number, centroids: number[][]) =>
    sum(
      sets[run].features.map(({ geometry: { coordinates: at } }) =>
        Math.min(...centroids.map(([lon, lat]) => (lon - at[0]) ** 2 + (lat - at[1]) ** 2)),
      ),
    );
  const ratios = ours.map(({ value: { centroids } }, run) => {
    const own = centroids.map(({ longitude, latitude }) => [longitude, latitude]);
    const other = theirs[run].value.features.map(({ properties }) => properties.centroid ?? []);
    return costOf(run, own) / costOf(run, other);
  });
  const work = "The library, 100 points, k = 5";
  yield multiple(work, time, medianOf(ours, "ms"), ["Turf", medianOf(theirs, "ms")], 20);
  yield multiple(`${work}: median cost`, amount, median(ratios), ["Turf", 1], 1);
  yield multiple(`${work}: worst cost`, amount, Math.max(...ratios), ["Turf", 1], 1.000001);
}

/** Small inputs, as whole processes but for the library. */
export async function* small(bench: Bench): AsyncGenerator<Line> {
  const { scratch, repeats } = bench;
  const world = (await bench.world()) as Input;
  async function* paired(work: string, inputs: Input[], k: string, most?: number) {
    const { first, second } = await inTurn(repeats, {
      first: () => runCluster(inputs[0], "--k", k),
      second: () => runCluster(inputs[1], "--k", k),
    });
    const rival: [string, number] = [inputs[1].name, medianOf(second, "ms")];
    yield multiple(`${work}, ${inputs[0].name}`, time, medianOf(first, "ms"), rival, most);
  }
  const sample = (size: number) => sampleOf(world, size, scratch);
  yield* paired("--k 2..60", [await sample(2000), world], "2..60", 0.5);
  yield* paired("k = 1000", [await sample(100_000), await sample(100_001)], "1000", 1.3);
  yield* libraryLines();

  const peers = openLabelledPeers();
  if (!peers) return yield NO_PYTHON;
  yield { note: `Each run has another seed. ${peers.versions}.` };
  const works = [{ input: await sample(TABLE_ROWS), k: 200, flags: ["--distance", "euclidean"] }];
  for (const size of [50, 300]) {
    const shape = groupShape(size);
    const file = await made(path.join(scratch, `groups-${size}.csv`), () => shape, TABLE_ROWS);
    const input = { name: `${count(TABLE_ROWS)} rows, ${size} columns`, files: [file] };
    works.push({ input, k: 12, flags: ["--columns", shape.header, "--no-standardise"] });
  }
  for (const { input, k, flags } of works) {
    const { ours, theirs } = await inTurn(repeats, {
      async ours(run) {
        const all = ["--k", `${k}`, "--seed", `${run + 1}`, ...flags];
        const { ms, notes } = await measureCluster(input, scratch, ...all);
        return { ms, cost: Number(/cost ([\d.]+)/.exec(notes)?.[1]) };
      },
      theirs: (seed) => peers.ask({ work: "ten_starts", file: input.files[0], k, seed }),
    });
    const [work, peer] = [`${input.name}, k = ${k}`, "scikit-learn, ten starts"];
    yield speedUp(work, medianOf(ours, "ms"), [peer, medianOf(theirs, "ms")], 1);
    const theirCost = medianOf(theirs, "cost");
    yield multiple(`${work}: cost`, cost, medianOf(ours, "cost"), [peer, theirCost], 1);
  }
}
