import { Z_NO_FLUSH, Z_OK, Z_STREAM_END, zlibInflate, zlibInflateInit2, ZStream } from "pako";
import type { GzipInput } from "./source.ts";

/** The largest window, with 16 added for a gzip header and trailer. */
const GZIP_WINDOW_BITS = 15 + 16;
const OUTPUT_BYTES = 2 ** 18;

export async function* pakoMember(input: GzipInput): AsyncGenerator<Uint8Array, void> {
  const stream = new ZStream();
  zlibInflateInit2(stream, GZIP_WINDOW_BITS);
  stream.output = new Uint8Array(OUTPUT_BYTES);
  for (let status: number = Z_OK; status !== Z_STREAM_END;) {
    const bytes = await input.peek();
    Object.assign(stream, { input: bytes, next_in: 0, avail_in: bytes.length });
    Object.assign(stream, { next_out: 0, avail_out: OUTPUT_BYTES });
    status = zlibInflate(stream, Z_NO_FLUSH);
    if (status !== Z_OK && status !== Z_STREAM_END) throw new Error(stream.msg);
    input.skip(stream.next_in);
    yield stream.output.subarray(0, stream.next_out);
  }
}
