import { HASH, LF, QUOTE, SPACE } from "../bytes/ascii.ts";
import type { Decode } from "../bytes/decode.ts";
import { afterBreak, countBreaks, findLineEnd, LONGEST_BREAK } from "../bytes/lines.ts";
import type { ByteWindow } from "../bytes/window.ts";
import type { TableRecord } from "../cellBatch.ts";
import { Cursor } from "../cursor.ts";
import { type Delimited, delimiterByte } from "../dialect.ts";
import { joinsRows, recordEnd, UNKNOWN } from "./quotedLines.ts";
import { createSplit, type Split } from "./splitRecord.ts";

const END_OF_FILE_MARK = 0x1a;

/** For each byte, 1 if a line of nothing but such bytes is blank. */
export function blankBytes(dialect: Delimited): Uint8Array {
  const isBlank = new Uint8Array(256);
  for (const byte of [0, 9, SPACE, QUOTE, END_OF_FILE_MARK]) isBlank[byte] = 1;
  if (delimiterByte(dialect) >= 0) isBlank[delimiterByte(dialect)] = 1;
  return isBlank;
}

/** Reads any delimited text, through PapaParse. The scan kernel is the quick way through plain rows. */
export class DelimitedCursor extends Cursor {
  private readonly width: number;
  private readonly delimiter: number;
  private readonly hasComments: boolean;
  private readonly split: Split;
  private readonly isBlank: Uint8Array;
  private current: TableRecord | null = null;

  constructor(
    window: ByteWindow,
    file: string,
    decode: Decode,
    dialect: Delimited,
    hasComments = false,
  ) {
    super(window, file, decode);
    this.width = dialect.width;
    this.delimiter = delimiterByte(dialect);
    this.hasComments = hasComments;
    this.split = createSplit(dialect);
    this.isBlank = blankBytes(dialect);
  }

  next(): boolean {
    const { bytes, length, ended } = this.window;
    while (this.position < this.stop) {
      const start = this.position;
      // A sample may have millions of empty lines.
      if (bytes[start] === LF && start + LONGEST_BREAK <= length) {
        this.position++;
        this.linesPassed++;
        continue;
      }
      const end = this.findEnd(start);
      this.checkLength(start, end);
      if (end === UNKNOWN || (end + LONGEST_BREAK > length && !ended)) return this.starve();

      this.start = start;
      this.end = end;
      this.line = this.linesPassed;
      this.linesPassed += 1 + countBreaks(bytes, start, end);
      this.position = Math.min(afterBreak(bytes, end), length);
      this.current = null;

      let filled = start;
      while (this.isBlank[bytes[filled]] === 1) filled++;
      if (filled < end) return true;
    }
    return false;
  }

  cells(): string[] {
    return this.snapshot().cells();
  }

  snapshot(): TableRecord {
    return (this.current ??= this.recordAt(this.start, this.end, this.linesPassed > this.line + 1));
  }

  plainRecordAt(start: number): TableRecord {
    return this.recordAt(start, this.findEnd(start), false);
  }

  private recordAt(start: number, end: number, spansLines: boolean): TableRecord {
    const { bytes, length } = this.window;
    const source = (maxBytes: number) =>
      this.decode(bytes.subarray(start, Math.min(end, start + maxBytes)));
    let cells: string[] | undefined;
    return {
      cells: () => (cells ??= this.split(source(Infinity))),
      source,
      isComment: this.hasComments && bytes[start] === HASH,
      isMalformed: false,
      isShape: false,
      // A cursor stops short of the window's end unless the content ends there.
      isLast: end + LONGEST_BREAK > length,
      breaksOff: end === length,
      mayHideRows: spansLines && joinsRows(bytes.subarray(start, end), this.delimiter, this.width),
    };
  }

  private findEnd(start: number): number {
    return this.delimiter < 0
      ? findLineEnd(this.window.view, start)
      : recordEnd(this.window, start, this.delimiter, this.width);
  }
}
