// Runs a recipe whole and in shards, in this thread. What passes between tasks is cloned, as on Spark.
import Papa from "papaparse";
import type { Source } from "../../../formats/bytes/source.ts";
import type { Recipe } from "../../../recipe/schema.ts";
import { neverAborted, testHost } from "../../../table/testing/read.ts";
import { askerOf, createEngine } from "../../engine.ts";
import type { ShardTask } from "../shard.ts";
import { FILE_TASKS, QUERIES, readSharded, type Scheduler } from "../shardedTable.ts";

type Step = (...args: unknown[]) => unknown;

function localScheduler(shardBytes: number, task: ShardTask) {
  const passes: string[] = [];
  let kept: Promise<unknown>[] = [];
  const map = (name: keyof typeof FILE_TASKS, shared: unknown, inputs: unknown[]) => {
    let turn: Promise<unknown> = Promise.resolve();
    return inputs.map((input) => {
      const run = () => (FILE_TASKS[name] as Step)(...structuredClone([shared, input]), task);
      return (turn = turn.then(run, run).then(structuredClone));
    });
  };
  const scheduler: Scheduler = {
    shardBytes,
    map: map as Scheduler["map"],
    keep: (study, shards) => void (kept = map("read", study, shards)),
    async query(name, request) {
      passes.push(name);
      const { ask, join } = QUERIES[name] as Record<string, Step>;
      let answers = (await Promise.all(kept)).map((one) => ask(request, structuredClone(one)));
      do answers = [join(request, structuredClone(answers.slice(0, 3))), ...answers.slice(3)];
      while (answers.length > 1);
      return answers[0] as never;
    },
  };
  return { scheduler, passes };
}

const rowsOf = (chunks: Uint8Array[]) =>
  Papa.parse<string[]>(Buffer.concat(chunks).toString(), { delimiter: ",", skipEmptyLines: true })
    .data;

export async function onShards(
  given: Source[],
  recipe: Recipe,
  {
    shardBytes = 2000,
    mostCells = 1e6,
    borderPlaces = 2 ** 19,
    host = testHost,
    lookup = undefined as Source[] | undefined,
  } = {},
) {
  const sources = given.map((source, i) => ({ ...source, handle: { i } }));
  const parts = new Map<string, Uint8Array[]>();
  const task: ShardTask = {
    host,
    signal: neverAborted,
    open: (handle) => sources[(handle as { i: number }).i],
    save: (path, fill) =>
      fill((bytes) => parts.set(path, [...(parts.get(path) ?? []), bytes.slice()])),
  };
  const { scheduler, passes } = localScheduler(shardBytes, task);
  const sharded = await readSharded(
    { sources, recipe, lookup },
    { mostCells, borderPlaces },
    scheduler,
    task,
  );
  const labels = await sharded.cluster();
  await sharded.writeRows({ ...labels, form: "csv" }, String);
  const tables = [...parts.values()].map(rowsOf);
  return {
    ...sharded,
    passes,
    result: labels.result,
    headers: [...new Set(tables.map(([header]) => header.join()))],
    rows: tables.flatMap((rows) => rows.slice(1)),
  };
}

/** Its rows are without their numbers, as a part's are. */
export async function whole(
  sources: Source[],
  asked: Recipe,
  { host = testHost, lookup = undefined as Source[] | undefined } = {},
) {
  const ask = askerOf(createEngine(), { host, signal: neverAborted });
  const named = lookup ? await ask("readLookup", { sources: lookup }) : null;
  const report = await ask("prepare", { sources, recipe: { ...asked, lookup: named } });
  const { recipe, layout } = report;
  const chunks: Uint8Array[] = [];
  await ask("exportFile", { recipe, name: "points.csv" }, ({ bytes }) => {
    chunks.push(bytes.slice());
  });
  const [header, ...rows] = rowsOf(chunks).map((row) => row.toSpliced(layout.columns.length, 1));
  return { report, result: await ask("cluster", recipe), headers: [header.join()], rows };
}
