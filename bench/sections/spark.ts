import { execFileSync } from "node:child_process";
import { rmSync, writeFileSync } from "node:fs";
import path from "node:path";
import { finish } from "../../src/base/work.ts";
import { runAll } from "../../src/engine/run/runRecipe.ts";
import { recipeText } from "../../src/recipe/schema.ts";
import { type Bench, LARGE_K } from "../bench.ts";
import { medianOf, timed } from "../measure.ts";
import { load, randomStart, titleOf } from "../ours.ts";
import { parseCentroids } from "../page/drop.ts";
import { fromRoot } from "../paths.ts";
import { NOT_PLAIN, plainTable } from "../peers/plainTable.ts";
import { NO_SPARK, OUR_JOB, setUpSpark, submit } from "../peers/spark.ts";
import { type Line, sameCount, samePositions, speedUp } from "../report.ts";

/** Without persisting, every iteration reads the file again, so a run to the end takes too long. */
const STOP_KM = 0.2;

export async function* spark(bench: Bench): AsyncGenerator<Line> {
  if (!setUpSpark()) return yield NO_SPARK;

  const input = await bench.large();
  const dataset = await load(input, { k: LARGE_K, stopKm: STOP_KM });
  const table = plainTable(input, dataset);
  if (!table) return yield NOT_PLAIN;
  const start = randomStart(dataset.indexed.points, LARGE_K).map((at) => ({
    at,
    pinned: false,
    only: null,
  }));
  const [recipe, out] = ["recipe.json", "out"].map((name) => path.join(bench.scratch, name));
  writeFileSync(
    recipe,
    recipeText({ ...dataset.recipe, format: { delimiter: table.delimiter }, start }),
  );

  const once = async (run: () => string) => {
    const { ms, value } = await timed(1, run);
    rmSync(out, { recursive: true });
    return { ms, ...parseCentroids(value) };
  };
  const command = [
    fromRoot("dist/cli/main.js"),
    "cluster",
    table.file,
    "--recipe",
    recipe,
    "--out",
    out,
  ];
  const ours = await once(() =>
    execFileSync(process.execPath, command, { encoding: "utf8", stdio: "pipe" }),
  );
  const [{ iterations }] = finish(runAll(dataset, { ...dataset.recipe, start }));
  const pageMs = medianOf((await bench.largeInPage()).drops, "settledMs");
  yield {
    note: `${titleOf(input, ours.points)}, k = ${LARGE_K}, great-circle, one run each. Spark and the command line run from the same start until no centroid moves ${STOP_KM} km (${iterations} iterations), and write the labelled rows; Spark also writes its summary. The page searches and runs to the end, and writes nothing.`,
  };

  for (const [name, flags] of Object.entries({
    Spark: [],
    "Spark, not persisting": ["--no-persist"],
  })) {
    const theirs = await once(() =>
      submit([OUR_JOB, table.file, out, "--recipe", recipe, ...flags]),
    );
    yield speedUp("The command line, with --out", ours.ms, [name, theirs.ms]);
    yield speedUp("The page, drop to final centroids", pageMs, [name, theirs.ms]);
    yield sameCount(`${name}: points`, ours.points, theirs.points);
    yield samePositions(`${name}: centroids`, ours.positions, theirs.positions);
  }
}
