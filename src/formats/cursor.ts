import { MAX_RECORD_BYTES, recordTooLong } from "../base/limits.ts";
import type { Decode } from "./bytes/decode.ts";
import type { ByteWindow } from "./bytes/window.ts";
import type { TableRecord } from "./cellBatch.ts";

/**
 * Steps through the records in a window without making an object for each. Where a record ends
 * depends only on where it starts, never on how the content was cut into chunks.
 */
export abstract class Cursor {
  /** Where in the window the next record is looked for. */
  position = 0;
  /** `next` takes no record that starts here or later. */
  stop = 0;
  /** Set when the window ends inside the next record. */
  starved = false;
  /** The line breaks before `position`, since the cursor was made. */
  linesPassed = 0;
  /** The current record: its place in the window, and the line breaks before it. */
  start = 0;
  end = 0;
  line = 0;

  readonly window: ByteWindow;
  readonly file: string;
  readonly decode: Decode;

  constructor(window: ByteWindow, file: string, decode: Decode) {
    this.window = window;
    this.file = file;
    this.decode = decode;
  }

  /** Moves to the next record that is not blank. False at `stop`, or when starved. */
  abstract next(): boolean;

  /** Every cell of the current record, however many it has. */
  abstract cells(): string[];

  /** Empty if the record has no such cell. */
  text(column: number): string {
    return this.cells()[column] ?? "";
  }

  /** The current record, which stays valid until the window changes. */
  abstract snapshot(): TableRecord;

  /** A record that the kernel has passed. */
  abstract plainRecordAt(start: number): TableRecord;

  /** How many more rows the current record gives. */
  get rowsLeft(): number {
    return 0;
  }

  /** Makes the current record the next one. */
  stepBack(): void {
    this.position = this.start;
    this.linesPassed = this.line;
  }

  /** The names of cells that were not known, and have been met since the last call. */
  takeLateNames(): string[] {
    return [];
  }

  /** Called at the end of the content. Throws if more had to come. */
  finish(): void {}

  /** Where in the content the next record is looked for. */
  get offset(): number {
    return this.window.offset + this.position;
  }

  /** The current record as it is written, or its first bytes. */
  source(maxBytes = Infinity): string {
    const end = Math.min(this.end, this.start + maxBytes);
    return this.decode(this.window.bytes.subarray(this.start, end));
  }

  protected checkLength(start: number, end: number): void {
    if (end - start > MAX_RECORD_BYTES) throw recordTooLong(this.file);
  }

  protected starve(): false {
    this.starved = true;
    return false;
  }
}
