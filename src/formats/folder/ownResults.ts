// The command lists what it writes to a folder, so that its results can be told from the user's files.
import type { Source } from "../bytes/source.ts";
import { baseName } from "./clutter.ts";

/** It has a line for each file: its fingerprint, a space, and its name. */
export const RESULT_LIST = ".centroid-atlas-results";

const HASHED_BYTES = 2 ** 24;

/** It changes when the file is edited, but not when it is copied. */
export async function fingerprint({ bytes, read }: Source): Promise<string> {
  const { crc32 } = await import("@exodus/bytes/crc.js");
  return `${bytes}-${crc32(await read(0, HASHED_BYTES))}`;
}

/** The files that a list among them names, and that are still as they were written. */
export async function ownResults(sources: Source[]): Promise<Source[]> {
  const own: Source[] = [];
  for (const list of sources.filter(({ name }) => baseName(name) === RESULT_LIST)) {
    const folder = list.name.slice(0, -RESULT_LIST.length);
    const text = new TextDecoder().decode(await list.read(0, HASHED_BYTES));
    for (const [, print, name] of text.matchAll(/^(\S+) (.+)$/gm)) {
      const file = sources.find((one) => one.name === folder + name);
      if (file && print === (await fingerprint(file))) own.push(file);
    }
  }
  return own;
}

/** Beside other data, results are passed over. A folder of nothing else means its labelled rows. */
export async function withoutOwnResults(sources: Source[]): Promise<Source[]> {
  const own = await ownResults(sources);
  const others = sources.filter((one) => !own.includes(one) && baseName(one.name) !== RESULT_LIST);
  return others.length > 0 ? others : own.filter(({ name }) => baseName(name) === "points.csv");
}
