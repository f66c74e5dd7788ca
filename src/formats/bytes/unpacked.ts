// A file's bytes, whether or not it is gzipped or deflated in an archive.
import { allocate, MAX_HELD_BYTES, tooLargeToHold } from "../../base/limits.ts";
import type { YieldIfDue } from "../../base/yielding.ts";
import { byteString, concatenate } from "./ascii.ts";
import { gunzip, isGzip } from "./gzip.ts";
import { bytesSource, type ReadHints, type Source } from "./source.ts";

const isGzipped = async (source: Source) => isGzip(await source.read(0, 2));
const isPacked = async (source: Source) => source.isStream || isGzipped(source);

export const isZip = (start: Uint8Array): boolean =>
  // eslint-disable-next-line no-control-regex -- The signature has control bytes.
  /^PK(\x03\x04|\x05\x06|\x07\x08)/.test(byteString(start.subarray(0, 4)));

/** A chunk may be overwritten once the next is asked for. */
export async function* unpackedChunks(
  source: Source,
  hints?: ReadHints,
): AsyncGenerator<Uint8Array, void> {
  yield* (await isGzipped(source)) ? gunzip(source) : source.chunks(0, hints);
}

/** The first so many bytes of some chunks, or fewer where they end. */
export async function takeBytes(chunks: AsyncIterable<Uint8Array>, count: number) {
  const parts: Uint8Array[] = [];
  let length = 0;
  for await (const chunk of chunks) {
    parts.push(chunk.slice(0, count - length));
    if ((length += chunk.length) >= count) break;
  }
  return concatenate(parts);
}

export async function firstBytes(source: Source, count: number): Promise<Uint8Array> {
  const start = await source.read(0, count);
  return isGzip(start) ? takeBytes(gunzip(source), count) : start;
}

/** A file that is known to be past the limit is refused before any of it is read. */
export async function wholeBytes(
  source: Source,
  yieldIfDue: YieldIfDue,
  mostBytes = MAX_HELD_BYTES,
): Promise<Uint8Array> {
  if (source.bytes > mostBytes) throw tooLargeToHold(source.name, mostBytes);
  if (!(await isPacked(source))) return source.read(0, source.bytes);
  const parts: Uint8Array[] = [];
  let length = 0;
  for await (const chunk of unpackedChunks(source)) {
    if ((length += chunk.length) > mostBytes) throw tooLargeToHold(source.name, mostBytes);
    parts.push(chunk.slice());
    await yieldIfDue();
  }
  return allocate(() => concatenate(parts));
}

/** The file itself if any part of it can be read at once, and else its content in memory. */
export const seekable = async (source: Source, yieldIfDue: YieldIfDue): Promise<Source> =>
  (await isPacked(source))
    ? bytesSource(await wholeBytes(source, yieldIfDue), source.name)
    : source;

const READ_AHEAD_BYTES = 2 ** 18;

/**
 * Reads many small pieces that mostly follow each other, and not ahead past `end`. A piece is short
 * where the file ends.
 */
export function bufferedReader(source: Source, end = Infinity) {
  let [start, buffer] = [0, new Uint8Array() as Uint8Array];
  return async (offset: number, length: number): Promise<Uint8Array> => {
    if (offset < start || offset + length > start + buffer.length) {
      const ahead = Math.min(READ_AHEAD_BYTES, end - offset);
      [start, buffer] = [offset, await source.read(offset, Math.max(length, ahead))];
    }
    return buffer.subarray(offset - start, offset - start + length);
  };
}

export const viewOf = ({ buffer, byteOffset, byteLength }: Uint8Array): DataView =>
  new DataView(buffer, byteOffset, byteLength);
