import {
  closeSync,
  createReadStream,
  existsSync,
  fstatSync,
  openSync,
  readSync,
  type Stats,
} from "node:fs";
import { readdir, realpath, stat } from "node:fs/promises";
import path from "node:path";
import { InputError } from "../../base/inputError.ts";
import {
  byName,
  bytesSource,
  changedSinceOpened,
  LAST_ROW_BYTES,
  type ReadHints,
  type Source,
} from "../../formats/bytes/source.ts";
import { isHiddenFolder } from "../../formats/folder/clutter.ts";
import { RESULT_LIST, withoutOwnResults } from "../../formats/folder/ownResults.ts";
import { goesWith } from "../../formats/folder/sidecars.ts";
import { zlibGunzip } from "./zlibMember.ts";

/** A file as it was when it was opened. */
export interface FileHandle {
  name: string;
  path: string;
  bytes: number;
  modifiedMs: number;
}

/** What is read stays in the processor's cache until it is scanned. */
const READ_BYTES = 2 ** 20;
/** A pipe can be read only once, so it is held in memory. */
const MAX_PIPE_BYTES = 2 ** 30;

const CAUSES: Record<string, string> = {
  ENOENT: "there is no such file or folder. Check the path.",
  ENOTDIR: "there is no such file or folder. Check the path.",
  EACCES: "permission is denied. Check who may read it.",
  EPERM: "permission is denied. Check who may read it.",
};

function unreadable(name: string, error: unknown): InputError {
  if (error instanceof InputError) return error;
  const { code = "", message } = error as NodeJS.ErrnoException;
  return new InputError("unreadable", `${name} cannot be read: ${CAUSES[code] ?? message}`);
}

function checkUnchanged(file: number, { name, bytes, modifiedMs }: FileHandle): void {
  const { size, mtimeMs } = fstatSync(file);
  if (size !== bytes || mtimeMs !== modifiedMs) throw changedSinceOpened(name);
}

function bytesAt(handle: FileHandle, offset: number, length: number): Uint8Array {
  const bytes = new Uint8Array(Math.max(0, Math.min(length, handle.bytes - offset)));
  const file = openSync(handle.path, "r");
  try {
    for (let at = 0, count = 1; at < bytes.length && count > 0; at += count)
      count = readSync(file, bytes, at, Math.min(bytes.length - at, 2 ** 30), offset + at);
    checkUnchanged(file, handle);
    return bytes;
  } finally {
    closeSync(file);
  }
}

/** Reads without the thread pool: handing each chunk over would cost more than reading it. */
function* chunksOf(
  handle: FileHandle,
  start: number,
  { room, until = Infinity }: ReadHints,
): Generator<Uint8Array, void> {
  const file = openSync(handle.path, "r");
  try {
    checkUnchanged(file, handle);
    let own: Uint8Array | undefined;
    for (let at = start; at < handle.bytes;) {
      // Past `until`, a last row may be long, so the reads grow again.
      const wanted = Math.min(READ_BYTES, Math.abs(until - at) + LAST_ROW_BYTES);
      const buffer = room?.(wanted) ?? (own ??= new Uint8Array(Math.min(READ_BYTES, handle.bytes)));
      const bytesRead = readSync(file, buffer, 0, buffer.length, at);
      if (bytesRead === 0) throw changedSinceOpened(handle.name);
      at += bytesRead;
      yield buffer.subarray(0, bytesRead);
    }
    checkUnchanged(file, handle);
  } finally {
    closeSync(file);
  }
}

export function fileSource(handle: FileHandle): Source {
  const refusal = (error: unknown) =>
    (error as NodeJS.ErrnoException).code === "ENOENT"
      ? changedSinceOpened(handle.name)
      : unreadable(handle.name, error);
  return {
    name: handle.name,
    bytes: handle.bytes,
    handle,
    gunzip: zlibGunzip,
    async read(offset, length) {
      try {
        return bytesAt(handle, offset, length);
      } catch (error) {
        throw refusal(error);
      }
    },
    async *chunks(start, hints = {}) {
      try {
        yield* chunksOf(handle, start, hints);
      } catch (error) {
        throw refusal(error);
      }
    },
  };
}

async function pipeSource(name: string, stream: AsyncIterable<Buffer>): Promise<Source> {
  const chunks: Buffer[] = [];
  let bytes = 0;
  for await (const chunk of stream) {
    chunks.push(chunk);
    bytes += chunk.length;
    if (bytes > MAX_PIPE_BYTES) {
      throw new InputError(
        "limit",
        `${name} is a pipe with more than the limit of 1 GB. Save the data to a file and name that.`,
      );
    }
  }
  const content = Buffer.concat(chunks);
  const source = bytesSource(new Uint8Array(content.buffer, content.byteOffset, bytes), name);
  return { ...source, gunzip: zlibGunzip };
}

export const describe = (name: string, { size, mtimeMs }: Stats): FileHandle => ({
  name,
  path: path.resolve(name),
  bytes: size,
  modifiedMs: mtimeMs,
});

/** The files in and below a folder. */
async function folderSources(folder: string, visited: Set<string>): Promise<Source[]> {
  // A link can lead back to a folder above.
  const real = await realpath(folder);
  if (visited.has(real)) return [];
  visited.add(real);
  const found: Source[][] = [];
  for (const entry of (await readdir(folder)).sort()) {
    if (entry.startsWith(".") && entry !== RESULT_LIST) continue;
    const name = path.join(folder, entry);
    const stats = await stat(name).catch((error) => Promise.reject(unreadable(name, error)));
    if (stats.isFile()) found.push([fileSource(describe(name, stats))]);
    else if (stats.isDirectory() && !isHiddenFolder(entry))
      found.push(await folderSources(name, visited));
  }
  return found.flat();
}

async function sourcesAt(name: string): Promise<Source[]> {
  if (name === "-" || name === "/dev/stdin") {
    return [await pipeSource("standard input", process.stdin)];
  }
  const stats = await stat(name);
  if (stats.isFile()) return [fileSource(describe(name, stats))];
  if (!stats.isDirectory()) return [await pipeSource(name, createReadStream(name))];
  const sources = byName(await withoutOwnResults(await folderSources(name, new Set())));
  if (sources.length > 0) return sources;
  throw new InputError("empty", `The folder ${name} is empty. Choose one with data files.`);
}

/** A Delta table's files and partitions lie right below it, or below other partitions. This is where its log would be. */
export function deltaLogAbove(name: string): string | null {
  let table = name;
  while (/=|\.parquet$/.test(path.basename(table))) table = path.dirname(table);
  return table === name ? null : path.format({ dir: table, base: "_delta_log" });
}

/** What must be read with a file or a folder: a shapefile's parts, or the log that says which rows are current. */
async function companions(name: string): Promise<string[]> {
  const log = deltaLogAbove(name);
  if (log && existsSync(log)) return [log];
  if (!/\.(shp|shx|dbf|gpkg)$/i.test(name)) return [];
  const entries = await readdir(path.dirname(name)).catch(() => []);
  const folder = name.slice(0, -path.basename(name).length);
  return entries.map((entry) => folder + entry).filter((other) => goesWith(other, name));
}

/** Opens files, folders and pipes. "-" is standard input. */
export async function fileSources(paths: string[]): Promise<Source[]> {
  const found: Source[][] = [];
  const brought = new Set((await Promise.all(paths.map(companions))).flat());
  for (const name of [...paths, ...[...brought].filter((one) => !paths.includes(one))]) {
    found.push(await sourcesAt(name).catch((error) => Promise.reject(unreadable(name, error))));
  }
  return found.flat();
}
