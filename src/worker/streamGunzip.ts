import { portableGunzip } from "../formats/bytes/gzip.ts";
import type { Gunzip } from "../formats/bytes/source.ts";

/** A piece is inflated whole and can grow a thousandfold, so it has to be small. */
const PIECE_BYTES = 2 ** 17;

/** How the stream turns bytes down: by the standard, and in Node. */
const isRefusal = (error: unknown) =>
  error instanceof TypeError || /^Z_/.test((error as { code?: string }).code ?? "");

/**
 * The browser's inflater is the fastest, but refuses whatever follows a first member, and does not tell
 * where that ended. So the portable one finishes such a file, or names its damage.
 */
export const streamGunzip: Gunzip = async function* (source, onRead) {
  const { readable, writable } = new DecompressionStream("gzip");
  const [reader, writer] = [readable.getReader(), writable.getWriter()];
  let [offset, delivered] = [0, 0];
  async function feed() {
    for await (const chunk of source.chunks(0)) {
      for (let at = 0; at < chunk.length; at += PIECE_BYTES)
        await writer.write(chunk.subarray(at, at + PIECE_BYTES) as Uint8Array<ArrayBuffer>);
      offset += chunk.length;
    }
    await writer.close();
  }
  feed()
    .catch((error) => writer.abort(error))
    .catch(() => {});

  try {
    for (let next; !(next = await reader.read()).done;) {
      delivered += next.value.length;
      onRead(offset);
      yield next.value;
    }
    onRead(offset);
  } catch (error) {
    if (!isRefusal(error)) throw error;
    for await (const chunk of portableGunzip(source, (at) => onRead(Math.max(at, offset)))) {
      yield chunk.subarray(delivered);
      delivered = Math.max(0, delivered - chunk.length);
    }
  } finally {
    reader.cancel().catch(() => {});
  }
};
