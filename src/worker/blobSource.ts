import { changedSinceOpened, LAST_ROW_BYTES, type Source } from "../formats/bytes/source.ts";
import { streamGunzip } from "./streamGunzip.ts";

export interface BlobHandle {
  blob: Blob;
  name: string;
}

const CHUNK_BYTES = 2 ** 20;

/**
 * Chromium does not keep a reader alive while its read is pending. Unless something else does, the
 * garbage collector takes it, along with all that awaits it, and the read never ends.
 */
const openReaders = new Set<unknown>();

/** Reading into one reused buffer is several times as fast as getting a new one for each chunk. */
async function* chunksOf(blob: Blob): AsyncGenerator<Uint8Array, void> {
  const stream = blob.stream();
  let reader: ReadableStreamBYOBReader | ReadableStreamDefaultReader<Uint8Array<ArrayBuffer>>;
  try {
    reader = stream.getReader({ mode: "byob" });
  } catch {
    // Safari's file streams are not byte streams. Their readers ignore the buffer.
    reader = stream.getReader();
  }
  openReaders.add(reader);
  try {
    let buffer = new ArrayBuffer(Math.min(CHUNK_BYTES, blob.size));
    for (let left = blob.size; left > 0;) {
      // Full chunks mean fewer calls. Older browsers ignore this.
      const min = Math.min(left, buffer.byteLength);
      const { done, value } = await reader.read(new Uint8Array(buffer), { min });
      if (done) return;
      buffer = value.buffer;
      left -= value.length;
      yield value;
    }
  } finally {
    openReaders.delete(reader);
    reader.cancel().catch(() => {});
  }
}

export function blobSource(blob: Blob, name: string): Source {
  // Asked once: Chromium reports a size of 0 for a file that has gone.
  const bytes = blob.size;
  return {
    name,
    bytes,
    handle: { blob, name } satisfies BlobHandle,
    gunzip: streamGunzip,
    async read(offset, length) {
      const end = Math.min(bytes, offset + length);
      const buffer = await blob
        .slice(offset, end)
        .arrayBuffer()
        .catch(() => null);
      if (buffer?.byteLength !== Math.max(0, end - offset)) throw changedSinceOpened(name);
      return new Uint8Array(buffer);
    },
    async *chunks(start, { until = Infinity } = {}) {
      // A stream reads far ahead, so it is given an end: the range's, and room for its last row.
      const ends = [Math.min(bytes, Math.max(start, until) + LAST_ROW_BYTES), bytes];
      let offset = start;
      for (const end of ends) {
        if (offset >= end) continue;
        try {
          for await (const chunk of chunksOf(blob.slice(offset, end))) {
            offset += chunk.length;
            yield chunk;
          }
        } catch {
          throw changedSinceOpened(name);
        }
        if (offset !== end) throw changedSinceOpened(name);
      }
    },
  };
}
