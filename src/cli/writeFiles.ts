// A run's files replace those of the run before as one set, or not at all.
import fs from "node:fs";
import { open } from "node:fs/promises";
import path from "node:path";
import { InputError } from "../base/inputError.ts";
import { EXPORT_FILES } from "../engine/export/fileNames.ts";
import type { Source } from "../formats/bytes/source.ts";
import { fingerprint, ownResults, RESULT_LIST } from "../formats/folder/ownResults.ts";
import { TABLES } from "./call/checkCall.ts";
import { describe, fileSource } from "./host/fileSource.ts";
import { note } from "./notes.ts";

/** A file's text, or a function that writes its bytes chunk by chunk. */
export type FileContent = string | ((write: (bytes: Uint8Array) => Promise<void>) => Promise<void>);

export interface Destination {
  folder: string;
  /** Set for `--out`, whose files are the whole of a run's results. */
  isWholeSet: boolean;
  /** What the run reads: its data, and the files that its flags name. */
  sources: Source[];
  flagFiles: string[];
}

const RESULT_NAMES = [
  ...new Set([...TABLES, "sweep"].map((name) => `${name}.csv`).concat(EXPORT_FILES, "recipe.json")),
];
/** Files are written in a hidden folder with this name, the process's number and some letters. */
const STAGING = ".centroid-atlas-partial-";
const SIGNALS = ["SIGINT", "SIGTERM", "SIGHUP"] as const;

const CAUSES: Record<string, string> = {
  ENOSPC: "the disk is full",
  EDQUOT: "the disk's quota is used up",
  EFBIG: "it is larger than a file may be there",
  EACCES: "permission is denied",
  EPERM: "permission is denied",
  EROFS: "the disk is read-only",
  EBUSY: "another program has it open",
  ENOTDIR: "a file stands where a folder should",
};

const refusal = (target: string, fault: string) =>
  new InputError("unreadable", `${target} ${fault}. Choose another folder for --out.`);

function unwritable(target: string, error: unknown): unknown {
  const { code = "", syscall } = error as NodeJS.ErrnoException;
  return syscall ? refusal(target, `cannot be written: ${CAUSES[code] ?? code}`) : error;
}

function statOf(name: string): fs.BigIntStats | null {
  try {
    return name === "-" ? fs.fstatSync(0, { bigint: true }) : fs.statSync(name, { bigint: true });
  } catch {
    return null;
  }
}

const sourceAt = (name: string) => fileSource(describe(name, fs.statSync(name)));

/** Whatever its path. A pipe does not say where its bytes came from, so those are compared. */
async function isInput(target: string, { sources, flagFiles }: Destination): Promise<boolean> {
  const own = statOf(target);
  if (!own?.isFile()) return false;
  const others = [...sources.map(({ name }) => name), ...flagFiles].map(statOf);
  if (others.some((one) => one?.ino === own.ino && one.dev === own.dev)) return true;
  for (const pipe of sources.filter(({ handle }) => handle === null))
    if ((await fingerprint(pipe)) === (await fingerprint(sourceAt(target)))) return true;
  return false;
}

/** Refuses a folder that cannot take these files. It leaves no trace, so it can come before the work. */
export async function checkDestination(destination: Destination, names: string[]): Promise<void> {
  const { folder } = destination;
  for (const target of names.map((name) => path.join(folder, name))) {
    if (statOf(target)?.isDirectory()) throw refusal(target, "is a folder, and cannot be written");
    if (await isInput(target, destination))
      throw refusal(target, "is an input, and would be overwritten");
  }
  try {
    let nearest = path.resolve(folder);
    while (!fs.lstatSync(nearest, { throwIfNoEntry: false })) nearest = path.dirname(nearest);
    fs.rmdirSync(makeStaging(nearest));
  } catch (error) {
    throw unwritable(folder, error);
  }
}

const makeStaging = (folder: string) =>
  fs.mkdtempSync(path.join(folder, `${STAGING}${process.pid}-`));
const remove = (name: string) => fs.rmSync(name, { recursive: true, force: true });

/** A run that was killed outright could not clean up after itself. */
function removeAbandoned(folder: string): void {
  for (const entry of fs.readdirSync(folder).filter((name) => name.startsWith(STAGING))) {
    try {
      process.kill(parseInt(entry.slice(STAGING.length)), 0);
    } catch (error) {
      if ((error as NodeJS.ErrnoException).code === "ESRCH") remove(path.join(folder, entry));
    }
  }
}

async function writeContent(name: string, content: FileContent): Promise<void> {
  const file = await open(name, "w");
  try {
    if (typeof content === "string") return await file.writeFile(content);
    // `writeFile` would go to the thread pool and back for every half megabyte.
    await content(async (bytes) => {
      for (let at = 0; at < bytes.length;) at += (await file.write(bytes, at)).bytesWritten;
    });
  } finally {
    await file.close();
  }
}

/** All old files leave before the first new one comes, and no signal is heard meanwhile. A failure undoes it. */
function swapIn(folder: string, staging: string, fresh: string[], stale: string[]): void {
  const old = [...fresh, ...stale].filter((name) => statOf(path.join(folder, name)));
  const moves = [
    ...old.map((name) => [path.join(folder, name), path.join(staging, `old-${name}`)]),
    ...fresh.map((name) => [path.join(staging, name), path.join(folder, name)]),
  ];
  for (const [done, [from, to]] of moves.entries()) {
    try {
      fs.renameSync(from, to);
    } catch (error) {
      for (const [back, moved] of moves.slice(0, done).reverse()) fs.renameSync(moved, back);
      throw unwritable(done < old.length ? from : to, error);
    }
  }
}

/** The earlier results that this run does not write again: those that may go, and those that must stay. */
async function leftOver(destination: Destination, names: string[]) {
  const at = (name: string) => path.join(destination.folder, name);
  const isThere = (name: string) => statOf(at(name))?.isFile();
  const others = RESULT_NAMES.filter((name) => !names.includes(name) && isThere(name));
  const own = await ownResults([RESULT_LIST, ...others].filter(isThere).map(at).map(sourceAt));
  const [stale, kept]: string[][] = [[], []];
  for (const name of others) {
    const isOwn = own.some((one) => one.name === at(name));
    (isOwn && !(await isInput(at(name), destination)) ? stale : kept).push(name);
  }
  return { stale, kept, listed: kept.filter((name) => own.some((one) => one.name === at(name))) };
}

async function listOf(paths: string[]): Promise<string> {
  const lines = paths.map(
    async (one) => `${await fingerprint(sourceAt(one))} ${path.basename(one)}\n`,
  );
  return (await Promise.all(lines)).join("");
}

export async function writeFiles(destination: Destination, files: Record<string, FileContent>) {
  const { folder, isWholeSet } = destination;
  const names = Object.keys(files);
  await checkDestination(destination, names);
  const { stale, kept, listed } = await leftOver(destination, isWholeSet ? names : RESULT_NAMES);

  let [staging, target] = ["", folder];
  function onSignal(signal: NodeJS.Signals) {
    remove(staging);
    process.kill(process.pid, signal);
  }
  try {
    fs.mkdirSync(folder, { recursive: true });
    removeAbandoned(folder);
    for (const signal of SIGNALS) process.once(signal, onSignal);
    staging = makeStaging(folder);
    for (const name of names) {
      target = path.join(folder, name);
      await writeContent(path.join(staging, name), files[name]);
    }
    const paths = names.map((name) => path.join(staging, name));
    paths.push(...listed.map((name) => path.join(folder, name)));
    if (isWholeSet) await writeContent(path.join(staging, RESULT_LIST), await listOf(paths));
    swapIn(folder, staging, isWholeSet ? [RESULT_LIST, ...names] : names, stale);
  } catch (error) {
    throw unwritable(target, error);
  } finally {
    for (const signal of SIGNALS) process.off(signal, onSignal);
    if (staging) remove(staging);
  }

  note(`Wrote ${names.join(", ")} to ${folder === "." ? "this folder" : folder}.`);
  if (stale.length > 0) note(`Removed ${stale.join(", ")}, which an earlier run wrote there.`);
  if (kept.length > 0) note(`Note: that folder also has ${kept.join(", ")}, from before this run.`);
}
