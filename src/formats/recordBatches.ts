import { MAX_RECORD_BYTES, recordTooLong } from "../base/limits.ts";
import type { YieldIfDue } from "../base/yielding.ts";
import { contentChunks, contentDecoder, type Packing } from "./bytes/content.ts";
import { afterBreak, findLineEnd, LONGEST_BREAK } from "./bytes/lines.ts";
import type { Source } from "./bytes/source.ts";
import { ByteWindow } from "./bytes/window.ts";
import { DelimitedCursor } from "./csv/delimitedCursor.ts";
import { BATCH_BYTES } from "./scan/kernelLayout.ts";
import { likelyRowStart, QUOTE_REACH } from "./csv/quotedLines.ts";
import type { ScanKernel } from "./scan/scanKernel.ts";
import type { Cursor } from "./cursor.ts";
import type { Dialect } from "./dialect.ts";
import { JsonCursor } from "./json/jsonCursor.ts";

/** A few milliseconds of work on the slowest path. */
const SLOW_BATCH_BYTES = 2 ** 16;

/** The records of a file that start within a range of its content. */
export interface ByteRange {
  packing: Packing;
  dialect: Dialect;
  from: number;
  /** Whether a record is known to start at `from`. If not, the first line from there is taken. */
  isExact: boolean;
  until: number;
  /** Whether lines that start with "#" are comments. */
  hasComments: boolean;
}

/**
 * Yields the same cursor again and again, each time set to a small batch of records that the caller
 * steps through to the end. The first batch is empty, and tells where the range starts.
 */
export async function* recordBatches(
  source: Source,
  { packing, dialect, from, isExact, until, hasComments }: ByteRange,
  yieldIfDue: YieldIfDue,
  { onRead, kernel }: { onRead?: (offset: number) => void; kernel?: ScanKernel | null } = {},
): AsyncGenerator<Cursor, void> {
  const window = new ByteWindow(isExact ? from : from - 1, kernel?.content);
  const chunks = contentChunks(source, packing, window.offset, onRead, {
    until,
    room: (bytes) => window.room(bytes),
  });
  const batchBytes = kernel ? BATCH_BYTES : SLOW_BATCH_BYTES;
  const decode = await contentDecoder(packing);
  const cursor =
    dialect.kind === "delimited"
      ? new DelimitedCursor(window, source.name, decode, dialect, hasComments)
      : new JsonCursor(window, source.name, decode, dialect);

  // Doubling what is left keeps the repeated tries at a very long record linear in all.
  const readMore = async () => {
    window.dropBefore(cursor.position);
    cursor.position = 0;
    cursor.starved = false;
    const goal = 2 * window.length + 1;
    while (window.length < goal && !window.ended) {
      const { value } = await chunks.next();
      if (value) window.append(value);
      else window.ended = true;
      await yieldIfDue();
    }
  };

  try {
    if (!isExact) {
      while (findLineEnd(window.view, 0) + LONGEST_BREAK > window.length && !window.ended) {
        if (window.length > 2 * MAX_RECORD_BYTES) throw recordTooLong(source.name);
        await readMore();
      }
      const lineStart = afterBreak(window.bytes, findLineEnd(window.view, 0));
      while (window.length < lineStart + QUOTE_REACH + LONGEST_BREAK && !window.ended)
        await readMore();
      const start =
        dialect.kind === "delimited" ? likelyRowStart(window, lineStart, dialect) : lineStart;
      cursor.position = Math.min(start, window.length);
    }
    yield cursor;
    while (cursor.offset < until) {
      if (cursor.starved || cursor.position >= window.length) {
        if (window.ended) return cursor.finish();
        await readMore();
      }
      // `until` may be Infinity, and the cursor is faster with a small integer.
      cursor.stop =
        Math.min(window.length, cursor.position + batchBytes, until - window.offset) | 0;
      yield cursor;
      await yieldIfDue();
    }
  } finally {
    await chunks.return();
  }
}
