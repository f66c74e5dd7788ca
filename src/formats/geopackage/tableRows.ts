// Reads a table straight from SQLite's pages. Asking SQLite for each cell is several times as slow.
import { allocate } from "../../base/limits.ts";
import { doubled } from "../../base/memory/doubled.ts";
import type { YieldIfDue } from "../../base/yielding.ts";
import { viewOf } from "../bytes/unpacked.ts";
import { integerValue, type Value } from "../stored/values.ts";

const [INTERIOR_PAGE, LEAF_PAGE] = [5, 13];
/** The bytes of a value, by its serial type below that of the first blob. */
const FIXED_BYTES = [0, 1, 2, 3, 4, 6, 8, 8, 0, 0, 0, 0];
const [FLOAT, ZERO, ONE, FIRST_BLOB] = [7, 8, 9, 12];
const ENCODINGS = ["utf-8", "utf-8", "utf-16le", "utf-16be"];

/** The rows of one table, in the order of their ids. Any method throws if the file is damaged. */
export class TableRows {
  count = 0;
  /** Where the value that was last sought lies. */
  view: DataView;
  start = 0;
  end = 0;

  private readonly file: DataView;
  private readonly pageBytes: number;
  /** A page less what is reserved at its end. */
  private readonly usable: number;
  private readonly text: InstanceType<typeof TextDecoder>;
  /** Where each row's cell is. */
  private cells = new Int32Array(1024);
  /** After the last varint that was read. */
  private at = 0;
  /** The last row that went on in other pages, put together. */
  private joined = { row: -1, view: viewOf(new Uint8Array()) };

  constructor(bytes: Uint8Array) {
    this.view = this.file = viewOf(bytes);
    this.pageBytes = this.file.getUint16(16) === 1 ? 2 ** 16 : this.file.getUint16(16);
    this.usable = this.pageBytes - bytes[20];
    this.text = new TextDecoder(ENCODINGS[this.file.getUint32(56)], { ignoreBOM: true });
  }

  /** Finds the rows under a root page. `onCount` may throw, which ends that. */
  async find(root: number, onCount: (rows: number) => void, yieldIfDue: YieldIfDue) {
    const { file, pageBytes } = this;
    const seen = new Set<number>();
    for (let due = [root], page; (page = due.pop()) !== undefined;) {
      const start = (page - 1) * pageBytes;
      const [kind, cellCount] = [file.getUint8(start), file.getUint16(start + 3)];
      if (seen.has(page) || (kind !== INTERIOR_PAGE && kind !== LEAF_PAGE))
        throw new Error("A page is not part of its table");
      seen.add(page);
      if (kind === INTERIOR_PAGE) {
        due.push(file.getUint32(start + 8));
        for (let i = cellCount - 1; i >= 0; i--)
          due.push(file.getUint32(start + file.getUint16(start + 12 + 2 * i)));
        onCount(this.count);
        await yieldIfDue();
      } else this.addLeaf(start, cellCount);
    }
    onCount(this.count);
  }

  id(row: number): Value {
    this.at = this.cells[row];
    this.varint(this.file);
    const start = this.at;
    const id = this.varint(this.file);
    if (id <= Number.MAX_SAFE_INTEGER) return id;
    // The ninth byte has eight bits, and the first of all is the sign.
    let bits = 0n;
    for (let i = 0; start + i < this.at; i++) {
      const byte = BigInt(this.file.getUint8(start + i));
      bits = i === 8 ? (bits << 8n) | byte : (bits << 7n) | (byte & 127n);
    }
    return integerValue(BigInt.asIntN(64, bits));
  }

  /** Sets `view`, `start` and `end` to a cell's value, and returns its serial type. */
  seek(row: number, column: number): number {
    this.at = this.cells[row];
    const size = this.varint(this.file);
    this.varint(this.file);
    const view = (this.view = size > this.usable - 35 ? this.joinedRecord(row, size) : this.file);
    const record = this.at;
    const headerEnd = record + this.varint(view);
    let type = 0;
    this.end = headerEnd;
    // A row may lack the columns that were added after it.
    for (let i = 0; i <= column; i++) {
      type = this.at < headerEnd ? this.varint(view) : 0;
      this.start = this.end;
      this.end += type < FIRST_BLOB ? FIXED_BYTES[type] : Math.floor((type - FIRST_BLOB) / 2);
    }
    if (this.end > record + size) throw new Error("A value lies outside its row");
    return type;
  }

  /** An integer that a double would round comes as text. */
  value(row: number, column: number): Value | Uint8Array {
    const type = this.seek(row, column);
    const { view, start, end } = this;
    if (type >= FIRST_BLOB) {
      const bytes = new Uint8Array(view.buffer, view.byteOffset + start, end - start);
      return type % 2 ? this.text.decode(bytes) : bytes;
    }
    if (type === FLOAT) return view.getFloat64(start);
    if (start === end) return type === ZERO ? 0 : type === ONE ? 1 : null;
    if (end - start === 8) return integerValue(view.getBigInt64(start));
    let value = view.getInt8(start);
    for (let at = start + 1; at < end; at++) value = 256 * value + view.getUint8(at);
    return value;
  }

  private addLeaf(start: number, cellCount: number): void {
    while (this.count + cellCount > this.cells.length)
      this.cells = allocate(() => doubled(this.cells));
    for (let i = 0; i < cellCount; i++)
      this.cells[this.count++] = start + this.file.getUint16(start + 8 + 2 * i);
  }

  private varint(view: DataView): number {
    let value = 0;
    for (let i = 0; i < 8; i++) {
      const byte = view.getUint8(this.at++);
      value = 128 * value + (byte & 127);
      if (byte < 128) return value;
    }
    return 256 * value + view.getUint8(this.at++);
  }

  /** A record that is too long for its page goes on in a chain of others. Leaves `at` at its start. */
  private joinedRecord(row: number, size: number): DataView {
    const { file, usable } = this;
    let from = this.at;
    this.at = 0;
    if (this.joined.row === row) return this.joined.view;
    if (size > file.byteLength) throw new Error("A row is longer than its file");
    const least = Math.floor(((usable - 12) * 32) / 255) - 23;
    const most = least + ((size - least) % (usable - 4));
    let length = most <= usable - 35 ? most : least;
    const record = allocate(() => new Uint8Array(size));
    for (let done = 0, link = from + length; done < size;) {
      record.set(new Uint8Array(file.buffer, file.byteOffset + from, length), done);
      done += length;
      link = (file.getUint32(link) - 1) * this.pageBytes;
      [from, length] = [link + 4, Math.min(usable - 4, size - done)];
    }
    this.joined = { row, view: viewOf(record) };
    return this.joined.view;
  }
}
