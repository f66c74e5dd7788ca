import { rmSync, writeFileSync } from "node:fs";
import path from "node:path";
import { sum } from "../../src/base/arithmetic.ts";
import { finish } from "../../src/base/work.ts";
import { type Bench, LARGE_K } from "../bench.ts";
import { runCluster } from "../commandLine.ts";
import { timed } from "../measure.ts";
import { load, randomStart, titleOf } from "../ours.ts";
import { parseCentroids } from "../page/drop.ts";
import { fromRoot } from "../paths.ts";
import { NOT_PLAIN, plainTable } from "../peers/plainTable.ts";
import { NO_SPARK, OUR_JOB, setUpSpark, submit } from "../peers/spark.ts";
import { pythonWith } from "../peers/venv.ts";
import { budget, type Line, multiple, sameCount, samePositions, speedUp, time } from "../report.ts";

const PEER = "pyspark.ml KMeans";
const FLAGS = ["--k", String(LARGE_K), "--distance", "euclidean"];
const squaredDegrees = (cost: number) => `${cost.toPrecision(6)} deg²`;

/** The job beside Spark's own k-means, each with its own search, from the file to labelled rows. */
export async function* spark(bench: Bench): AsyncGenerator<Line> {
  const python = setUpSpark() && pythonWith(["numpy"], "spark-ml");
  if (!python) return yield NO_SPARK;
  const input = await bench.large();
  const dataset = await load(input);
  const table = plainTable(input, dataset);
  if (!table) return yield NOT_PLAIN;

  const space = finish(dataset.indexed.space("euclidean"));
  const costOf = (centroids: number[][]) =>
    sum(space.assigner(LARGE_K)(Float64Array.from(centroids.flat())).costs);
  const out = path.join(bench.scratch, "out");
  const once = (run: () => string) =>
    timed(1, run).finally(() => rmSync(out, { recursive: true, force: true }));

  const ours = await once(() => submit([OUR_JOB, table.file, out, ...FLAGS]));
  const job = JSON.stringify({ ...table, k: LARGE_K, out });
  const theirs = await once(() => submit([fromRoot("bench/peers/spark_ml.py"), job], python));
  const found = parseCentroids(ours.value);
  const { points, centroids } = JSON.parse(theirs.value.trim().split("\n").at(-1) ?? "");
  const cost = costOf(found.positions);
  const alone = await runCluster(input, ...FLAGS, "--out", out);
  rmSync(out, { recursive: true });

  yield {
    note: `${titleOf(input, found.points)}, k = ${LARGE_K}, Euclidean, one run each. The job runs to the end and also writes distances and its summary. ${PEER} has its defaults.`,
  };
  yield speedUp("The job, file to labelled rows", ours.ms, [PEER, theirs.ms], 3.5);
  yield speedUp("The job, file to labelled rows", ours.ms, ["The command line", alone.ms]);
  yield multiple("Cost", squaredDegrees, cost, [PEER, costOf(centroids)], 1);
  const costAlone = costOf(parseCentroids(alone.value).positions);
  yield multiple("Cost", squaredDegrees, cost, ["The command line", costAlone], 1.003);
  yield sameCount(`Usable points, the job's and those of ${PEER}`, found.points, points);

  const start = path.join(bench.scratch, "start.csv");
  writeFileSync(start, ["lat,lon", ...randomStart(dataset.indexed.points, LARGE_K)].join("\n"));
  const started = await once(() => submit([OUR_JOB, table.file, out, ...FLAGS, "--start", start]));
  const expected = parseCentroids((await runCluster(input, ...FLAGS, "--start", start)).value);
  yield budget("The job, from a random start", time, started.ms);
  yield samePositions(
    "Centroids from that start, the job's and the command line's",
    parseCentroids(started.value).positions,
    expected.positions,
  );
}
