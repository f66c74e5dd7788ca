import { type Decode, decoderOf, isSingleByte } from "./decode.ts";
import { gunzip } from "./gzip.ts";
import type { ReadHints, Source } from "./source.ts";

/** How a file's bytes become its content: bytes in which ASCII stands for itself. */
export interface Packing {
  gzip: boolean;
  encoding: string;
  /** Set where only the head is known to be UTF-8, so that a scan has to test the rest. */
  isAssumed?: boolean;
}

type Chunks = AsyncGenerator<Uint8Array, void>;

/** In UTF-16 and the East Asian code pages, half a character can look like a delimiter. */
export const needsRecoding = (encoding: string): boolean =>
  encoding !== "utf-8" && !isSingleByte(encoding);

/** Whether the content can be read from the middle without reading all that comes before. */
export const isSeekable = ({ isStream }: Source, { gzip, encoding }: Packing): boolean =>
  !isStream && !gzip && !needsRecoding(encoding);

/** All but single-byte encodings have become UTF-8 in the content. */
export const contentDecoder = ({ encoding }: Packing): Promise<Decode> =>
  decoderOf(isSingleByte(encoding) ? encoding : "utf-8");

async function* counted(chunks: Chunks, start: number, onRead: (offset: number) => void): Chunks {
  let offset = start;
  for await (const chunk of chunks) {
    onRead((offset += chunk.length));
    yield chunk;
  }
}

export async function* recoded(chunks: Chunks, encoding: string): Chunks {
  const decode = await decoderOf(encoding);
  const encoder = new TextEncoder();
  for await (const chunk of chunks) yield encoder.encode(decode(chunk, { stream: true }));
  yield encoder.encode(decode(new Uint8Array()));
}

/**
 * The content from offset `start` on. While it works its way to `start` it yields empty chunks, so
 * that the caller can pause. `onRead` is told how far into the file itself it is.
 */
export async function* contentChunks(
  source: Source,
  packing: Packing,
  start: number,
  onRead: (offset: number) => void = () => {},
  hints?: ReadHints,
): Chunks {
  if (isSeekable(source, packing))
    return yield* counted(source.chunks(start, hints), start, onRead);
  const plain = packing.gzip ? gunzip(source, onRead) : counted(source.chunks(0), 0, onRead);
  const content = needsRecoding(packing.encoding) ? recoded(plain, packing.encoding) : plain;
  let toSkip = start;
  for await (const chunk of content) {
    yield chunk.subarray(toSkip);
    toSkip = Math.max(0, toSkip - chunk.length);
  }
}
