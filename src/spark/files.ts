// Files on any file system that Spark knows. Local ones are read directly, and the rest by Hadoop.
import { closeSync, openSync, statSync } from "node:fs";
import { InputError } from "../base/inputError.ts";
import { deltaLogAbove, describe, type FileHandle, fileSource } from "../cli/host/fileSource.ts";
import { zlibGunzip } from "../cli/host/zlibMember.ts";
import type { ShardTask } from "../engine/shards/shard.ts";
import {
  byName,
  changedSinceOpened,
  LAST_ROW_BYTES,
  type Source,
} from "../formats/bytes/source.ts";
import { baseName, isHiddenFolder } from "../formats/folder/clutter.ts";
import { call, writeAll } from "./launcher.ts";

/** `path` has a scheme, unless the file is local. */
interface Entry extends Omit<FileHandle, "name"> {
  isFolder: boolean;
}

/** Reads start small, as most look only at a head or a few rows, and grow to this. */
const MOST_READ_BYTES = 2 ** 23;

const isRemote = (path: string) => /^[a-z][\w+.-]+:/i.test(path);

function open(handle: FileHandle): Source {
  if (!isRemote(handle.path)) return fileSource(handle);
  const { name, path, bytes } = handle;
  const read = async (offset: number, length: number) => {
    const wanted = Math.max(0, Math.min(length, bytes - offset));
    const [found] = call("read", [path, offset, wanted]).blobs;
    if (found.length < wanted) throw changedSinceOpened(name);
    return new Uint8Array(found.buffer, 0, wanted);
  };
  async function* chunks(start: number) {
    for (let at = start; at < bytes;) {
      const chunk = await read(at, Math.min(MOST_READ_BYTES, at - start + 4 * LAST_ROW_BYTES));
      at += chunk.length;
      yield chunk;
    }
  }
  return { name, bytes, handle, gunzip: zlibGunzip, read, chunks };
}

const isVisible = ({ isFolder, path }: Entry) => !isFolder || !isHiddenFolder(baseName(path));

const filesIn = (entry: Entry): Entry[] =>
  entry.isFolder
    ? call<Entry[]>("children", [entry.path]).value.filter(isVisible).flatMap(filesIn)
    : [entry];

/** The files of a file, a folder or a glob, with the log of a Delta table that they are part of. */
export function sourcesAt(pattern: string): Source[] {
  const matches = (path: string) => call<Entry[]>("matches", [path]).value;
  const found = matches(pattern).filter((entry, _, all) => all.length === 1 || isVisible(entry));
  if (found.length === 0)
    throw new InputError("unreadable", `${pattern} does not exist. Check the path.`);
  const logs = new Set(found.flatMap(({ path }) => deltaLogAbove(path) ?? []));
  const files = [...found, ...[...logs].flatMap(matches)].flatMap(filesIn);
  const handles = [...new Map(files.map((file) => [file.path, file])).values()].map((file) =>
    isRemote(file.path) ? { ...file, name: file.path } : describe(file.path, statSync(file.path)),
  );
  return byName(handles).map(open);
}

export const sparkTask: ShardTask = {
  host: {
    pool: null,
    pause: async () => {},
    loadAsset: async (name) => new Uint8Array(call("asset", [name]).blobs[0].buffer),
  },
  signal: new AbortController().signal,
  open,
  async save(path, fill) {
    const draft = call<string>("draft", [path]).value;
    const file = openSync(draft, "w");
    await fill((bytes) => writeAll(file, bytes)).finally(() => closeSync(file));
    call("commit", [draft, path]);
  },
};
