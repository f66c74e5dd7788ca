// A shard is some consecutive rows of a table, as plain data that another machine can read them by.
import type { Source } from "../../formats/bytes/source.ts";
import { loadProjection } from "../../geo/crs/loadCrs.ts";
import type { Recipe } from "../../recipe/schema.ts";
import { NoUsablePoints } from "../../table/points/keptPoints.ts";
import type { ReadTask } from "../../table/readHost.ts";
import type { Table, TableFile } from "../../table/table.ts";
import { prepareTable } from "../dataset/prepare.ts";
import { extractsWith, type PackedLookup } from "./byName.ts";

export interface ShardTask extends ReadTask {
  /** Opens a file by its source's handle. */
  open(handle: unknown): Source;
  /** Writes a file, which appears whole or not at all. */
  save(path: string, fill: (write: (bytes: Uint8Array) => void) => Promise<void>): Promise<void>;
}

/** What all shards of a table share. */
export interface Study {
  table: Table & Required<Pick<Table, "whole">>;
  recipe: Recipe;
  lookup: PackedLookup | null;
}

/** A range of one file, from a checkpoint on. */
export type Piece = ReturnType<typeof piecesOf>[number];

/** A shard should have several times as many rows as the summary that it sends has cells. */
const RANGES_PER_SHARD = 4;
/** Short rows count as this long, as it is their number that fills the memory. */
const LEAST_ROW_BYTES = 32;

/** The handle of a file in an archive. */
interface Member {
  archive: unknown;
  member: string;
}

/** Gives a text in an archive a handle, so that it too can be read elsewhere. */
export function shareMember(file: TableFile, given: Source[]): void {
  const { name: member, handle } = file.source;
  if (handle || file.encoding === null) return;
  const archive = given.find(({ name }) => member.startsWith(`${name}/`))?.handle;
  if (archive) file.source = { ...file.source, handle: { archive, member } satisfies Member };
}

export async function openHandle(handle: unknown, task: ShardTask): Promise<Source> {
  const { archive, member } = handle as Partial<Member>;
  if (!archive) return task.open(handle);
  const { archiveMembers } = await import("../../formats/zip/archive.ts");
  const members = await archiveMembers(task.open(archive), async () => {});
  return members?.find(({ name }) => name === member) as Source;
}

function piecesOf({ files, checkpoints, rowCount }: Table) {
  const counts = new Uint32Array(files.length);
  for (const { file } of checkpoints) counts[file]++;
  return checkpoints.map(({ file, offset, line, row }, i) => {
    const { source, geometry, system, effort } = files[file];
    return {
      ...files[file],
      ...{ source: source.handle, partitions: undefined, withLateNames: undefined },
      geometry: geometry && { ...geometry, all: undefined },
      system: system?.crs,
      ...{ file, row, dataStart: offset, dataLine: line, effort: effort / counts[file] },
      rows: (checkpoints[i + 1]?.row ?? rowCount) - row,
      until: checkpoints[i + 1]?.file === file ? checkpoints[i + 1].offset : Infinity,
    };
  });
}

/** A piece for each checkpoint, which lie about `rangeBytes` apart. */
export function cutIntoShards(table: Table, rangeBytes: number): Piece[][] {
  const shards: Piece[][] = [];
  let [effort, rows] = [Infinity, 0];
  for (const piece of piecesOf(table)) {
    [effort, rows] = [effort + piece.effort, rows + piece.rows];
    if (effort > RANGES_PER_SHARD * rangeBytes || rows * LEAST_ROW_BYTES > rangeBytes) {
      shards.push([]);
      ({ effort, rows } = piece);
    }
    shards[shards.length - 1].push(piece);
  }
  return shards;
}

async function fileOf(piece: Piece, task: ShardTask): Promise<TableFile> {
  const { source, geometry, system: crs, dataStart: from, until } = piece;
  return {
    ...piece,
    source: await openHandle(source, task),
    geometry: geometry && { ...geometry, async *all() {} },
    system: crs ? { crs, projection: await loadProjection(crs) } : null,
    partitions: () => [{ from, isExact: true, until }],
  };
}

export async function shardTable(
  { table }: Study,
  pieces: Piece[],
  task: ShardTask,
): Promise<Table> {
  const files = await Promise.all(pieces.map((piece) => fileOf(piece, task)));
  const typings = new Map(table.whole.typings);
  for (const [key, typing] of typings)
    typings.set(key, { ...typing, byFile: pieces.map(({ file }) => typing.byFile[file]) });
  return { ...table, files, whole: { ...table.whole, typings } };
}

/** The shard as a data set of its own, or else why its rows were skipped. */
export async function readShard(
  study: Study,
  pieces: Piece[],
  task: ShardTask,
  weightless = false,
) {
  const table = await shardTable(study, pieces, task);
  const options = { weightless, extracts: extractsWith(study.lookup) };
  try {
    const dataset = await prepareTable([], table, study.recipe, task, options);
    return { dataset, skipped: dataset.skipped };
  } catch (error) {
    if (!(error instanceof NoUsablePoints)) throw error;
    return { dataset: null, skipped: error.skipped };
  }
}
