// All that the driver asks of the executors. Inputs and outputs are plain data, and the same each time.
import { sum } from "../../base/arithmetic.ts";
import { finish } from "../../base/work.ts";
import { mergeEvidence } from "../../columns/types/evidence.ts";
import type { SpaceName } from "../../recipe/choices.ts";
import { emptyPoints, weightOf } from "../../spatial/pointSet.ts";
import { buildTree, type Tree } from "../../spatial/tree.ts";
import type { PlaceLocation } from "../../table/locate/location.ts";
import { tellingNames } from "../../table/places/matchRows.ts";
import { NOT_DATA } from "../../table/places/nameBatch.ts";
import type { Placing } from "../../table/places/placed.ts";
import { readNames } from "../../table/places/scanNames.ts";
import type { Skipped } from "../../table/points/keptPoints.ts";
import { EXAMPLES_PER_REASON } from "../../table/points/skipReasons.ts";
import { type ScanBatch, scanRange } from "../../table/scan/scanRange.ts";
import { ColumnStore } from "../../table/typed/columnStore.ts";
import { clusterTotals } from "../run/clusterStats.ts";
import { indexedOnMap } from "../run/indexedPoints.ts";
import { membershipOf } from "../run/membership.ts";
import type { ClusterTotals, Run } from "../run/run.ts";
import { joinPlacings } from "./byName.ts";
import { condense, type Condensed, type Condensing } from "./condense.ts";
import {
  openHandle,
  type Piece,
  readShard,
  shardTable,
  type ShardTask,
  type Study,
} from "./shard.ts";
import { fold, type Summary } from "./summary.ts";
import { writePart } from "./writePart.ts";

type RangeJob = Parameters<typeof scanRange.run>[0] & { handle: unknown };

/** What is persisted of a shard. Its tree's nodes are quicker to measure again than to fetch. */
interface Kept {
  index: Omit<Tree, "nodes"> | null;
  skipped: Skipped[];
  placing: Placing | null;
}

/** These read files, and have one input each. */
export const FILE_TASKS = {
  /** Scans a range as one batch, so that the driver holds little, and no cut depends on a clock. */
  async survey(_: null, { handle, ...job }: RangeJob, task: ShardTask): Promise<ScanBatch> {
    const batches: ScanBatch[] = [];
    for await (const batch of scanRange.run(job, async () => {}, await openHandle(handle, task)))
      batches.push(batch);
    const total = (key: "rowCount" | "lineCount" | "shapeCount") =>
      sum(batches.map((one) => one[key]));
    let hidingLine = -1;
    for (const one of batches.toReversed())
      hidingLine =
        one.hidingLine < 0 && hidingLine >= 0 ? one.lineCount + hidingLine : one.hidingLine;
    return {
      ...batches[0],
      ...{ rowCount: total("rowCount"), lineCount: total("lineCount"), hidingLine },
      end: batches[batches.length - 1].end,
      shapeCount: total("shapeCount"),
      lineJumps: new Uint32Array(),
      extraCells: Math.max(...batches.map((one) => one.extraCells)),
      lateNames: batches.flatMap((one) => one.lateNames),
      columns: batches[0].columns.map(({ cells }, i) => ({
        cells,
        evidence: mergeEvidence(batches.map((one) => one.columns[i].evidence)),
      })),
    };
  },

  /** A few of the names that locate a shard's rows. Those of all shards have the whole's few among them. */
  async names(study: Study, pieces: Piece[], task: ShardTask): Promise<string[]> {
    const store = new ColumnStore(await shardTable(study, pieces, task));
    const location = study.recipe.location as PlaceLocation;
    const { names } = await readNames(store, location, [], new Map(), task, undefined);
    return tellingNames(names.slice(NOT_DATA.length));
  },

  async read(study: Study, pieces: Piece[], task: ShardTask): Promise<Kept> {
    const { dataset, skipped } = await readShard(study, pieces, task);
    const placing = dataset?.reading.byName?.placing ?? null;
    const tree = dataset?.indexed.tree;
    return { index: tree ? { points: tree.points, shape: tree.shape } : null, skipped, placing };
  },

  write: writePart,
};

/** A question to all kept points: `ask` answers for one shard, and `join` for consecutive ones. */
const query = <Request, Answer>(
  ask: (request: Request, kept: Kept) => Answer,
  join: (request: Request, answers: Answer[]) => Answer,
) => ({ ask, join });

const indexedOf = (index: NonNullable<Kept["index"]>) =>
  indexedOnMap(finish(buildTree(index.points, index.shape)));

function joinSkipped(all: Skipped[]): Skipped[] {
  const byReason = new Map<string, Skipped>();
  for (const one of all) {
    const { count = 0, examples = [] } = byReason.get(one.reason) ?? {};
    const first = [...examples, ...one.examples].slice(0, EXAMPLES_PER_REASON);
    byReason.set(one.reason, { ...one, count: count + one.count, examples: first });
  }
  return [...byReason.values()].sort((a, b) => b.count - a.count);
}

/** Each side's totals, and then the weight that each pair of two sides' clusters shares. */
type Measured = { sides: ClusterTotals[]; overlaps: Float64Array } | null;

function joinMeasured(a: Measured, b: Measured): Measured {
  if (!a || !b) return a ?? b;
  a.sides.forEach((side, i) => {
    for (const key of ["counts", "weights", "costs", "sums", "beyond"] as const)
      side[key] = side[key].map((value, slot) => value + b.sides[i][key][slot]);
    side.largest = side.largest.map((km, slot) => Math.max(km, b.sides[i].largest[slot]));
  });
  return { sides: a.sides, overlaps: a.overlaps.map((weight, i) => weight + b.overlaps[i]) };
}

export const QUERIES = {
  summary: query<number, { summary: Summary } & Omit<Kept, "index">>(
    (mostCells, { index, ...report }) => {
      const { axes, weights } = index?.points ?? emptyPoints(0, false);
      const cells = { latDeg: axes[0], lonDeg: axes[1], weights, counts: null, level: 0 };
      return { summary: fold([cells], mostCells), ...report };
    },
    (mostCells, answers) => {
      const summaries = answers.map(({ summary }) => summary);
      const skipped = joinSkipped(answers.flatMap((one) => one.skipped));
      const placings = answers.flatMap(({ placing }) => placing ?? []);
      return {
        summary: fold(summaries, mostCells),
        skipped,
        placing: joinPlacings(placings, skipped),
      };
    },
  ),

  condense: query<Condensing & { name: SpaceName }, Condensed[]>(
    (request, { index }) =>
      index ? [condense(finish(indexedOf(index).space(request.name)), request)] : [],
    (_, answers) => answers.flat(),
  ),

  measure: query<
    { runs: Pick<Run, "name" | "centroids">[]; k: number; reachKm: number | null },
    Measured
  >(
    ({ runs, k, reachKm }, { index }) => {
      if (!index) return null;
      const indexed = indexedOf(index);
      const placed = runs.map((run) => ({ ...run, space: finish(indexed.space(run.name)) }));
      const sides = placed.map((one) => finish(clusterTotals(indexed, one, reachKm)));
      if (runs.length === 1) return { sides, overlaps: new Float64Array() };
      const [first, second] = placed.map((one) => finish(membershipOf(indexed, one)).labels);
      const overlaps = new Float64Array(k * k);
      first.forEach((slot, i) => (overlaps[slot * k + second[i]] += weightOf(index.points, i)));
      return { sides, overlaps };
    },
    (_, answers) => answers.reduce(joinMeasured),
  ),
};

type FileTasks = typeof FILE_TASKS;
type Queries = typeof QUERIES;

/** What the engine needs of Spark. */
export interface Scheduler {
  /** About how many bytes of plain text make one range of the survey. */
  shardBytes: number;
  /** One task for each input. A task that refuses its input gives its error. */
  map<Name extends keyof FileTasks>(
    name: Name,
    shared: Parameters<FileTasks[Name]>[0],
    inputs: Parameters<FileTasks[Name]>[1][],
  ): Promise<Awaited<ReturnType<FileTasks[Name]>>>[];
  /** Has the shards read, and kept for `query`. */
  keep(study: Study, shards: Piece[][]): void;
  query<Name extends keyof Queries>(
    name: Name,
    request: Parameters<Queries[Name]["ask"]>[0],
  ): Promise<ReturnType<Queries[Name]["ask"]>>;
}
