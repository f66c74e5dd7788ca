import { InputError } from "../../base/inputError.ts";
import { concatenate } from "./ascii.ts";
import { damaged } from "./damage.ts";
import type { Source } from "./source.ts";

const HEADER_BYTES = 10;
/** A chunk is inflated whole and can grow a thousandfold, so it has to be small. */
const CHUNK_BYTES = 2 ** 17;

export const isGzip = (bytes: Uint8Array): boolean => bytes[0] === 0x1f && bytes[1] === 0x8b;

function isHeader(bytes: Uint8Array, at: number): boolean {
  if (bytes[at + 1] !== 0x8b || bytes[at + 2] !== 8 || bytes[at + 3] >= 32) return false;
  const system = bytes[at + 9];
  return [0, 2, 4].includes(bytes[at + 8]) && (system < 20 || system === 255);
}

/** The first place from `at` on, in steps of four, near which the two bytes that begin a header may lie. */
function nextSuspect(view: DataView, at: number, end: number): number {
  for (; at < end; at += 4) {
    const pairs =
      (view.getInt32(at, true) ^ 0x1f1f1f1f) | (view.getInt32(at + 1, true) ^ 0x8b8b8b8b);
    if ((((pairs - 0x01010101) | 0) & ~pairs & 0x80808080) !== 0) break;
  }
  return at;
}

/** Where the next header after the first byte starts, or `end`. Every byte of the file passes here. */
function nextHeader(bytes: Uint8Array, end: number): number {
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  for (let at = 1; at < end; at++) {
    if (at % 4 === 0) at = nextSuspect(view, at, end - 4);
    if (bytes[at] === 0x1f && isHeader(bytes, at)) return at;
  }
  return end;
}

/** Compressed bytes in small input, cut before everything that looks like a member's header. */
class CompressedChunks {
  /** Where in the file the next chunk starts. */
  offset = 0;
  private held = new Uint8Array(0);
  private ended = false;
  private readonly chunks: AsyncGenerator<Uint8Array, void>;

  constructor(source: Source) {
    this.chunks = source.chunks(0);
  }

  /** What comes next, without taking it. */
  async peek(): Promise<"end" | "header" | "data"> {
    while (!this.ended && this.held.length < CHUNK_BYTES + HEADER_BYTES) {
      const { value } = await this.chunks.next();
      if (value) this.held = concatenate([this.held, value]);
      else this.ended = true;
    }
    if (this.held.length === 0) return "end";
    return this.held[0] === 0x1f && isHeader(this.held, 0) ? "header" : "data";
  }

  take(): Uint8Array<ArrayBuffer> {
    const end = Math.min(this.held.length, CHUNK_BYTES);
    const chunk = this.held.subarray(0, nextHeader(this.held, end));
    this.held = this.held.subarray(chunk.length);
    this.offset += chunk.length;
    return chunk;
  }

  async close(): Promise<void> {
    await this.chunks.return();
  }
}

/** Inflates up to the next header. Throws unless all is sound. */
async function* inflateMember(input: CompressedChunks) {
  const inflater = new DecompressionStream("gzip");
  const writer = inflater.writable.getWriter();
  const reader = inflater.readable.getReader();
  let size = 0;
  let statedSize = 0;
  let first = true;

  // Resolves when the inflater wants more, and never once it has been given everything.
  const feed = async (): Promise<null> => {
    const next = await input.peek();
    if (next === "end" || (next === "header" && !first)) {
      await writer.close();
      return new Promise(() => {});
    }
    first = false;
    const chunk = input.take();
    for (const byte of chunk.subarray(-4)) statedSize = (statedSize >>> 8) | (byte << 24);
    await writer.write(chunk);
    return null;
  };

  try {
    let reading = reader.read();
    let feeding = feed();
    for (;;) {
      const output = await Promise.race([reading, feeding]);
      if (output === null) feeding = feed();
      else if (output.done) break;
      else {
        size += output.value.length;
        yield output.value;
        reading = reader.read();
      }
    }
  } finally {
    await reader.cancel().catch(() => {});
  }
  // Node passes over some bytes after a member's end in silence, which browsers refuse.
  if (size % 2 ** 32 !== statedSize >>> 0) throw new Error("Bytes follow the member's trailer");
}

/** How far an inflater has come: in the file, and in the content since the start of a member. */
interface Progress {
  offset: number;
  memberStart: number;
  delivered: number;
}

/**
 * Browsers refuse a second member, so each gets an inflater of its own. A member is taken to end at the
 * next header, and its checksum proves that it did.
 */
async function* inflateEachMember(source: Source, progress: Progress) {
  const input = new CompressedChunks(source);
  try {
    while ((await input.peek()) !== "end") {
      Object.assign(progress, { memberStart: input.offset, delivered: 0 });
      for await (const chunk of inflateMember(input)) {
        progress.offset = input.offset;
        yield chunk;
      }
    }
  } finally {
    await input.close();
  }
}

async function* counted(source: Source, progress: Progress) {
  for await (const chunk of source.chunks(0)) {
    progress.offset += chunk.length;
    yield chunk;
  }
}

/**
 * Inflates a gzip file. If the host's inflater fails, the file is padded or damaged, or its data imitates
 * a header, and `gunzipOdd` takes over.
 */
async function* inflateMembers(source: Source, onRead: (offset: number) => void) {
  const progress = { offset: 0, memberStart: 0, delivered: 0 };
  try {
    const chunks =
      source.gunzip?.(counted(source, progress)) ?? inflateEachMember(source, progress);
    for await (const chunk of chunks) {
      progress.delivered += chunk.length;
      onRead(progress.offset);
      yield chunk;
    }
    return;
  } catch (error) {
    if (error instanceof InputError) throw error;
  }

  const { gunzipOdd } = await import("./oddGzip.ts");
  const { offset: reached, memberStart } = progress;
  let { delivered } = progress;
  for await (const chunk of gunzipOdd(source, memberStart, (at) => onRead(Math.max(at, reached)))) {
    yield chunk.subarray(delivered);
    delivered = Math.max(0, delivered - chunk.length);
  }
}

/** A file in an archive may not outgrow its stated size, by which the archive's limit was checked. */
export async function* gunzip(source: Source, onRead: (offset: number) => void) {
  let bytesLeft = source.inflatedBytes ?? Infinity;
  for await (const chunk of inflateMembers(source, onRead)) {
    if ((bytesLeft -= chunk.length) < 0) throw damaged(source.name, "a file in a zip archive");
    yield chunk;
  }
}
