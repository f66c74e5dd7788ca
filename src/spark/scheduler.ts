// Both ends of a task. Spark carries its inputs and outputs as blobs.
import { deserialize, serialize } from "node:v8";
import { InputError } from "../base/inputError.ts";
import { type Problem, problemOf } from "../base/problem.ts";
import type { ShardTask } from "../engine/shards/shard.ts";
import { FILE_TASKS, QUERIES, type Scheduler } from "../engine/shards/shardedTable.ts";
import type { call } from "./launcher.ts";

type Step =
  | [kind: "file", name: keyof typeof FILE_TASKS]
  | [kind: "ask" | "join", name: keyof typeof QUERIES];
type Outcome = { value: never } | { problem: Problem };

const blobOf = (value: unknown) => serialize({ value });
const orderOf = (step: Step, shared: unknown) => blobOf([...step, shared]);

function valueIn(blob: Uint8Array): never {
  const outcome = deserialize(blob) as Outcome;
  if ("value" in outcome) return outcome.value;
  throw new InputError(outcome.problem.code as InputError["code"], outcome.problem.message);
}

/** Input that is refused becomes the output, and passes through later steps. Any other failure is Spark's to retry. */
export async function runTask(
  [order, ...blobs]: Uint8Array[],
  task: ShardTask,
): Promise<Uint8Array> {
  try {
    const [kind, name, shared]: [...Step, never] = valueIn(order);
    const inputs = blobs.map(valueIn);
    if (kind === "file") return blobOf(await FILE_TASKS[name](shared, inputs[0], task));
    return blobOf(
      kind === "ask" ? QUERIES[name].ask(shared, inputs[0]) : QUERIES[name].join(shared, inputs),
    );
  } catch (error) {
    if (!(error instanceof InputError) || error.code === "unreadable") throw error;
    return serialize({ problem: problemOf(error) });
  }
}

export const schedulerOver = (
  spark: typeof call,
  task: ShardTask,
  persists: boolean,
): Scheduler => ({
  shardBytes: spark<number>("shard_bytes").value,
  map: (name, shared, inputs) =>
    spark("map", [], [orderOf(["file", name], shared), ...inputs.map(blobOf)]).blobs.map(
      async (blob) => valueIn(blob),
    ),
  keep: (study, shards) =>
    void spark("keep", [persists], [orderOf(["file", "read"], study), ...shards.map(blobOf)]),
  async query(name, request) {
    const [ask, join] = [orderOf(["ask", name], request), orderOf(["join", name], request)];
    return valueIn(await runTask([join, ...spark("query", [], [ask, join]).blobs], task));
  },
});
