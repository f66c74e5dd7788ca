import { existsSync, readdirSync } from "node:fs";
import path from "node:path";
import { finish } from "../../src/base/work.ts";
import { indexedOnMap } from "../../src/engine/run/indexedPoints.ts";
import { clusterable, clusterCount } from "../../src/engine/run/run.ts";
import { runIn } from "../../src/engine/run/runRecipe.ts";
import type { Measure } from "../../src/recipe/choices.ts";
import type { Recipe } from "../../src/recipe/schema.ts";
import { indexDegrees } from "../../src/spatial/mapIndex.ts";
import { countingRows, type PointSet } from "../../src/spatial/pointSet.ts";
import type { Bench } from "../bench.ts";
import { peakOfCluster, runCluster } from "../commandLine.ts";
import { type Input, SHARED_DATA } from "../data/inputs.ts";
import { drawPlaces, writePlaces } from "../data/places.ts";
import { medianOf, repeat, timed } from "../measure.ts";
import { inFileOrder, load, titleOf } from "../ours.ts";
import { openSitingPeers } from "../peers/siting.ts";
import { NO_PYTHON } from "../peers/venv.ts";
import { bytes, type Line, multiple, sameCount, speedUp } from "../report.ts";

const K = 20;
const SAMPLE = 20_000;
const HOT_SPOTS = { reachKm: 0.05, minPoints: 300 };
const UBER = path.join(SHARED_DATA, "studies/uber");
/** As many as the Uber files have, for where those are missing. */
const PICKUPS = 393_210;

const WORKS = [
  {
    title: "k-medians on its own points",
    peer: "faster_pam",
    rival: "FasterPAM, with its matrix",
    least: 3,
    settings: { method: "k-medians", candidates: "points" },
    flags: (file: string) => ["--method", "k-medians", "--candidates", file],
  },
  {
    title: "Equal sizes",
    peer: "equal_sizes",
    rival: "k-means-constrained",
    least: 10,
    settings: { balance: 0 },
    flags: () => ["--balance", "0"],
  },
] as const;

type Peers = NonNullable<ReturnType<typeof openSitingPeers>>;

const cost = (value: number) => value.toPrecision(7);

/** Sites, equal sizes and hot spots beside the open tools for them. */
export async function* siting(bench: Bench): AsyncGenerator<Line> {
  const peers = openSitingPeers();
  if (!peers) return yield NO_PYTHON;
  yield {
    note: `${peers.versions} Each peer has its defaults, and runs once. "Fit" is without starting the program and reading the file; our time includes the index.`,
  };
  yield* sites(bench, peers);
  yield* hotSpots(bench, peers);
}

async function* sites(bench: Bench, peers: Peers): AsyncGenerator<Line> {
  const source = (await bench.world()) ?? (await bench.large());
  const places = drawPlaces((await load(source)).indexed.points, SAMPLE);
  // Sizes can only be equal if k divides the points.
  places.length -= places.length % K;
  const file = writePlaces(path.join(bench.scratch, "sample.csv"), places);
  const input = { name: source.name, files: [file] };
  yield { note: `Sites: ${titleOf(input, places.length)} drawn by seed, Euclidean, k = ${K}.` };

  for (const { title, peer, rival, least, settings, flags } of WORKS) {
    const fit = await timedFit(bench, input, { ...settings, k: K }, "euclidean");
    const call = ["--k", String(K), "--distance", "euclidean", ...flags(file)];
    const whole = await repeat(bench.repeats, () => runCluster(input, ...call));
    const theirs = await peers.run({ peer, file, k: K, seed: 1 });
    yield speedUp(`${title}: fit`, fit.ms, [rival, theirs.value.fitMs], least);
    yield speedUp(`${title}: whole process`, medianOf(whole, "ms"), [rival, theirs.ms], least);
    yield multiple(`${title}: cost`, cost, fit.value.cost, [rival, theirs.value.cost], 1);
  }
}

async function* hotSpots(bench: Bench, peers: Peers): AsyncGenerator<Line> {
  const source = existsSync(UBER)
    ? { name: "Uber", files: readdirSync(UBER).map((name) => path.join(UBER, name)) }
    : await bench.large();
  const places = drawPlaces((await load(source)).indexed.points, PICKUPS);
  const file = writePlaces(path.join(bench.scratch, "pickups.csv"), places);
  const input = { name: source.name, files: [file] };
  const { reachKm, minPoints } = HOT_SPOTS;
  yield {
    note: `DBSCAN: ${titleOf(input, places.length)}, ${minPoints} within ${reachKm} km. Our added memory is the peak over that of a run with k = 1; theirs is the peak over that before the fit.`,
  };

  const fit = await timedFit(bench, input, { method: "dbscan", ...HOT_SPOTS }, "great-circle");
  const call = ["--method", "dbscan", "--reach-km", `${reachKm}`, "--min-points", `${minPoints}`];
  const whole = await repeat(bench.repeats, () => runCluster(input, ...call));
  const peak = await peakOfCluster(input, ...call);
  const added = Math.max(0, peak - (await peakOfCluster(input, "--k", "1")));
  const { ms, value: theirs } = await peers.run({ peer: "dbscan", file, ...HOT_SPOTS });
  const rival = "scikit-learn, haversine";
  const theirAdded = theirs.peakBytes - theirs.readyBytes;
  yield speedUp("DBSCAN: fit", fit.ms, [rival, theirs.fitMs], 10);
  yield speedUp("DBSCAN: whole process", medianOf(whole, "ms"), [rival, ms], 10);
  yield multiple("DBSCAN: added memory", bytes, added, [rival, theirAdded], 0.1);
  yield multiple("DBSCAN: memory of the process", bytes, peak, [rival, theirs.peakBytes], 0.1);
  yield sameCount("Hot spots, ours and theirs", clusterCount(fit.value), theirs.clusters);
  yield sameCount("Points in none, ours and theirs", fit.value.cost, theirs.cost);
}

/** From points in memory, in the order of their file, to the run. */
async function timedFit(bench: Bench, input: Input, settings: Partial<Recipe>, distance: Measure) {
  const { indexed, recipe } = await load(input);
  const rows = inRowOrder(indexed.points);
  return timed(bench.repeats, () => {
    const data = clusterable(indexedOnMap(finish(indexDegrees(rows()))), null);
    return finish(runIn(data, { ...recipe, ...settings }, distance));
  });
}

/** Gives a new copy on each call, as indexing sorts in place. */
function inRowOrder(points: PointSet): () => PointSet {
  const values = inFileOrder(points);
  const axes = [0, 1].map((axis) => values.filter((_, at) => at % 2 === axis));
  return () => ({
    axes: axes.map((axis) => axis.slice()),
    weights: null,
    rows: countingRows(points.rows.length),
  });
}
