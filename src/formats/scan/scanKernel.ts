import { allocate } from "../../base/limits.ts";
import { compileKernel } from "../../base/memory/compileKernel.ts";
import { LONGEST_BREAK } from "../bytes/lines.ts";
import type { Cursor } from "../cursor.ts";
import { type Delimited, delimiterByte } from "../dialect.ts";
import { blankBytes } from "../csv/delimitedCursor.ts";
import program, { type Kernel } from "./kernel.wasm.ts";
import * as at from "./kernelLayout.ts";

const PAGE_BYTES = 2 ** 16;
/** Room for the content of ordinary files, so that the memory seldom grows. */
const FIRST_CONTENT_BYTES = 2 ** 21;

/** A browser allows only about a hundred memories, so they are used again. */
const idle: ScanKernel[] = [];

/** The first 64 bits of a power of ten, rounded down. */
function leadingBits(exponent: number): bigint {
  const power = 10n ** BigInt(Math.abs(exponent));
  const scaled = exponent < 0 ? (1n << 512n) / power : power << 64n;
  return scaled >> BigInt(scaled.toString(2).length - 64);
}

/** The kernel in `kernel/`, with its memory. */
export class ScanKernel {
  readonly calls: Kernel;
  /** The integers that are shared with it. This view is renewed when the memory grows. */
  state: Int32Array;

  private constructor(module: WebAssembly.Module) {
    this.calls = new WebAssembly.Instance(module).exports as unknown as Kernel;
    this.state = new Int32Array();
    this.content(FIRST_CONTENT_BYTES);
    this.calls.storeDigitVectors();
    const { buffer } = this;
    new Float64Array(buffer, at.EXACT_TENS).set(
      Array.from({ length: 23 }, (_, i) => Number(`1e${i}`)),
    );
    new BigUint64Array(buffer, at.WHOLE_TENS).set(
      Array.from({ length: 20 }, (_, i) => 10n ** BigInt(i)),
    );
    new BigUint64Array(buffer, at.LEADING_BITS).set(
      Array.from({ length: 2 * at.MAX_EXPONENT + 1 }, (_, i) => leadingBits(i - at.MAX_EXPONENT)),
    );
  }

  /** Null where there is no WebAssembly with SIMD. */
  static open(): ScanKernel | null {
    const module = compileKernel(program);
    return module && (idle.pop() ?? allocate(() => new ScanKernel(module)));
  }

  /** A kernel that notes the first `cells` cells of each row, or null if only the slow path will do. */
  static forRows(dialect: Delimited, hasComments: boolean, cells: number): ScanKernel | null {
    const delimiter = delimiterByte(dialect);
    const isOdd = delimiter < 0 || /\d/.test(dialect.delimiter) || dialect.isWrapped;
    const kernel = isOdd || dialect.cutColumns.length > 0 ? null : ScanKernel.open();
    if (!kernel) return null;
    new Uint8Array(kernel.buffer).set(blankBytes(dialect), at.BLANKS);
    kernel.calls.setDialect(delimiter, hasComments, cells, dialect.width);
    return kernel;
  }

  get buffer(): ArrayBuffer {
    return this.calls.memory.buffer;
  }

  /** At least so many bytes for the content, which keep what they held. Earlier views may be lost. */
  readonly content = (bytes: number): Uint8Array<ArrayBuffer> => {
    const missing = at.CONTENT + bytes + at.BLOCK_BYTES - this.buffer.byteLength;
    if (missing > 0) allocate(() => this.calls.memory.grow(Math.ceil(missing / PAGE_BYTES)));
    this.state = new Int32Array(this.buffer, 0, at.STATE_LENGTH);
    return new Uint8Array(
      this.buffer,
      at.CONTENT,
      this.buffer.byteLength - at.CONTENT - at.BLOCK_BYTES,
    );
  };

  /** Of some of the content. */
  readonly isUtf8 = ({ byteOffset, length }: Uint8Array): boolean =>
    Boolean(this.calls.isUtf8(byteOffset, byteOffset + length));

  /** Runs one of the kernel's loops from the cursor's position on, and moves the cursor along. */
  advance(cursor: Cursor, loop: (stop: number, limit: number) => void): void {
    const { state } = this;
    state[at.POSITION] = at.CONTENT + cursor.position;
    state[at.LINE] = cursor.linesPassed;
    // A row whose line break may not be all there is the cursor's to judge.
    loop(at.CONTENT + cursor.stop, at.CONTENT + cursor.window.length - LONGEST_BREAK + 1);
    cursor.position = state[at.POSITION] - at.CONTENT;
    cursor.linesPassed = state[at.LINE] >>> 0;
  }

  close(): void {
    idle.push(this);
  }
}
