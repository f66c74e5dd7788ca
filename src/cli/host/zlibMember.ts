import { byteString } from "../../formats/bytes/ascii.ts";
import { eachMember } from "../../formats/bytes/gzip.ts";
import type { Gunzip, GzipInput } from "../../formats/bytes/source.ts";
import { viewOf } from "../../formats/bytes/unpacked.ts";

/** Larger pieces mean fewer trips to zlib's thread. */
const OUTPUT_BYTES = 2 ** 18;
const MAX_HEADER_BYTES = 2 ** 17;
/** The flags for the optional parts of a header. */
const [CHECKSUM, EXTRA, NAME, COMMENT] = [2, 4, 8, 16];

function headerLength(bytes: Uint8Array): number {
  if (byteString(bytes.subarray(0, 3)) !== "\x1f\x8b\x08") throw new Error("No gzip header");
  const flags = bytes[3];
  let at = flags & EXTRA ? 12 + viewOf(bytes).getUint16(10, true) : 10;
  for (const text of [NAME, COMMENT]) if (flags & text) at = bytes.indexOf(0, at) + 1;
  return flags & CHECKSUM ? at + 2 : at;
}

/** zlib's own `Gunzip` would run on into any bytes after the member, and lose its last rows to the error. */
async function* zlibMember(input: GzipInput): AsyncGenerator<Uint8Array, void> {
  const { crc32, createInflateRaw } = await import("node:zlib");
  input.skip(headerLength(await input.peek(MAX_HEADER_BYTES)));
  const inflater = createInflateRaw({ chunkSize: OUTPUT_BYTES });
  const closed = new Promise((resolve) => inflater.once("close", resolve));

  async function feed(): Promise<void> {
    for (let bytes; (bytes = await input.peek()).length > 0 && !inflater.destroyed;) {
      const [chunk, before] = [bytes, inflater.bytesWritten];
      // A write that is cut off never calls back.
      await Promise.race([new Promise((resolve) => inflater.write(chunk, resolve)), closed]);
      input.skip(inflater.bytesWritten - before);
      if (inflater.bytesWritten - before < chunk.length) return;
    }
    inflater.end();
  }

  const fed = feed().catch((error) => void inflater.destroy(error));
  let checksum = 0;
  try {
    for await (const chunk of inflater) {
      checksum = crc32(chunk, checksum);
      yield chunk;
    }
  } finally {
    await fed;
  }
  const trailer = await input.peek(8);
  if (trailer.length < 8 || viewOf(trailer).getUint32(0, true) !== checksum)
    throw new Error("Wrong checksum");
  input.skip(8);
}

export const zlibGunzip: Gunzip = (source, onRead) => eachMember(zlibMember, source, onRead);
