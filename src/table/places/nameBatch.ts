// Numbers the distinct names of a range of rows, so that each is sent and looked up only once.
import { allocate } from "../../base/limits.ts";
import type { CellBatch, CellColumn, WantedCell } from "../../formats/cellBatch.ts";

/** Between the cells that together make a row's name. */
export const CELL_BREAK = "\x1f";
/** The first two names stand for rows that hold no data. */
export const NOT_DATA = ["comment", "malformed"] as const;

export interface NamePlan {
  /** Among the file's own cells, or -1. */
  cells: number[];
  /** Whether the first holds ZIP codes, whose last four digits would only make more names. */
  isZip: boolean;
}

export interface NameBatch {
  /** Each row's name, among those of its range. */
  ids: Uint32Array<ArrayBuffer>;
  /** The names that first came in this batch, and the id of the first of them. */
  added: string[];
  firstAdded: number;
}

/** A slot holds a name's hash, in two words, and its id. 0 is the id of no name. */
const SLOT_WORDS = 3;
const PLUS_FOUR = /(?<=^\d{5})-?\d{4}$/;

const mixed = (hash: number, word: number, factor: number) =>
  Math.imul((hash ^ word) + (hash >>> 15), factor);
const [LOW_FACTOR, HIGH_FACTOR] = [0x9e3779b1, 0x85ebca6b];

/** Where a hash is, or else where it belongs. */
function slotOf(slots: Int32Array, low: number, high: number): number {
  const mask = slots.length / SLOT_WORDS - 1;
  for (let slot = (low ^ (low >>> 15) ^ (high >>> 9)) & mask; ; slot = (slot + 1) & mask) {
    const at = SLOT_WORDS * slot;
    if (slots[at + 2] === 0 || (slots[at] === low && slots[at + 1] === high)) return at;
  }
}

/** Names are told apart by their hashes, as making and comparing their strings takes five times as long. */
export class NameBatchBuilder {
  readonly wanted: WantedCell[];
  private readonly isZip: boolean;
  private slots = new Int32Array(SLOT_WORDS * 2 ** 16);
  /** Two words for each row of a batch. */
  private hashes = new Int32Array();
  private ids: Uint32Array[] = [];
  private added: string[] = [];
  private count: number = NOT_DATA.length;

  constructor({ cells, isZip }: NamePlan) {
    this.isZip = isZip;
    this.wanted = cells.map((index, i) => ({
      index,
      as: index < 0 || (isZip && i === 0) ? "text" : "key",
    }));
  }

  /** The wanted cells are the batch's first columns. */
  add(batch: CellBatch, notData: number[]): void {
    const { rowCount, columns, record } = batch;
    const texts = this.isZip ? batch.texts.map((text) => text.replace(PLUS_FOUR, "")) : batch.texts;
    if (this.hashes.length < 2 * rowCount) this.hashes = new Int32Array(2 * rowCount);
    const hashes = this.hashes.fill(1, 0, 2 * rowCount);
    this.wanted.forEach((_, i) => addToHashes(hashes, columns[i], texts, rowCount));

    const ids = allocate(() => new Uint32Array(rowCount));
    for (let row = 0; (row = nextUnknown(this.slots, hashes, ids, row)) < rowCount;) {
      let whole: string[] | undefined;
      const cells = this.wanted.map(({ index }, i) => {
        const code = columns[i].codes[row];
        return code < 0 ? ((whole ??= record(row).cells())[index] ?? "") : texts[code];
      });
      this.added.push(cells.join(CELL_BREAK));
      this.note(hashes[2 * row], hashes[2 * row + 1], this.count++);
    }
    for (const row of notData) ids[row] = record(row).isComment ? 0 : 1;
    this.ids.push(ids);
  }

  take(rowCount: number): NameBatch {
    const ids = allocate(() => new Uint32Array(rowCount));
    let row = 0;
    for (const some of this.ids.splice(0)) {
      ids.set(some, row);
      row += some.length;
    }
    const added = this.added.splice(0);
    return { ids, added, firstAdded: this.count - added.length };
  }

  private note(low: number, high: number, id: number): void {
    const { slots } = this;
    const at = slotOf(slots, low, high);
    [slots[at], slots[at + 1], slots[at + 2]] = [low, high, id];
    if (2 * SLOT_WORDS * this.count < slots.length) return;
    this.slots = allocate(() => new Int32Array(4 * slots.length));
    for (let old = 0; old < slots.length; old += SLOT_WORDS)
      if (slots[old + 2] !== 0) this.note(slots[old], slots[old + 1], slots[old + 2]);
  }
}

function addToHashes(
  hashes: Int32Array,
  { codes, values }: CellColumn,
  texts: string[],
  rowCount: number,
) {
  const words = new Int32Array(values.buffer, values.byteOffset);
  for (let row = 0; row < rowCount; row++) {
    let low = hashes[2 * row];
    let high = hashes[2 * row + 1];
    const text = codes[row] < 0 ? "" : texts[codes[row]];
    for (let i = 0; i < text.length; i++) {
      low = mixed(low, text.charCodeAt(i), LOW_FACTOR);
      high = mixed(high, text.charCodeAt(i), HIGH_FACTOR);
    }
    // The last step marks the cell's end.
    hashes[2 * row] = mixed(low, codes[row] < 0 ? words[2 * row] : -1, LOW_FACTOR);
    hashes[2 * row + 1] = mixed(high ^ low, codes[row] < 0 ? words[2 * row + 1] : -1, HIGH_FACTOR);
  }
}

/** Writes the ids of rows from `from` on, up to the first whose name is new. */
function nextUnknown(
  slots: Int32Array,
  hashes: Int32Array,
  ids: Uint32Array,
  from: number,
): number {
  let row = from;
  for (; row < ids.length; row++) {
    ids[row] = slots[slotOf(slots, hashes[2 * row], hashes[2 * row + 1]) + 2];
    if (ids[row] === 0) break;
  }
  return row;
}
