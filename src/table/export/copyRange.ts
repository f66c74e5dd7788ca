import type { PoolTask } from "../../base/workerPool.ts";
import type { YieldIfDue } from "../../base/yielding.ts";
import { isSingleByte } from "../../formats/bytes/decode.ts";
import type { Source } from "../../formats/bytes/source.ts";
import * as at from "../../formats/scan/kernelLayout.ts";
import { ScanKernel } from "../../formats/scan/scanKernel.ts";
import { csvCell } from "../../formats/csv/writeCsv.ts";
import type { Partition } from "../../formats/format.ts";
import { type ByteRange, recordBatches } from "../../formats/recordBatches.ts";
import { readCells } from "../../formats/registry.ts";
import { isByteRange } from "../../formats/text/textFormat.ts";
import { ByteChunks } from "./byteChunks.ts";
import { degreeReader, type GridCells } from "./degreeCells.ts";
import {
  labelledLine,
  type LineForm,
  type RowLabels,
  type Tail,
  tailCells,
} from "./labelledLine.ts";

export interface CopyJob extends LineForm {
  range: Partition;
  /** The range's first row among all, from 0. */
  firstRow: number;
  sides: RowLabels[];
  grid?: GridCells;
  /** Chunks that have been written. New ones for gigabytes would keep the garbage collector busy. */
  spare: Uint8Array<ArrayBuffer>[];
}

export interface CopiedRows {
  bytes: Uint8Array<ArrayBuffer>;
  /** How many of the range's rows have been passed. */
  rowsDone: number;
}

/** Puts the text of each tail where the kernel finds it, if they all fit. */
function placeTails({ buffer }: ScanKernel, tails: Tail[]): boolean {
  const starts = new Uint32Array(buffer, at.TAIL_STARTS, tails.length * at.TAIL_SLOTS + 1).fill(0);
  if (tails.every(({ fields }) => fields.length === 0)) return true;
  if (tails.some(({ cells }) => [...cells.keys()].some((number) => number >= at.TAIL_SLOTS)))
    return false;
  const [texts, encoder] = [new Uint8Array(buffer, at.TAILS, at.TAIL_BYTES), new TextEncoder()];
  return starts.subarray(1).every((_, slot) => {
    const cells = tailCells(tails[Math.floor(slot / at.TAIL_SLOTS)], slot % at.TAIL_SLOTS);
    const text = cells.map((cell) => `,${csvCell(cell)}`).join("");
    const { read, written } = encoder.encodeInto(text, texts.subarray(starts[slot]));
    starts[slot + 1] = starts[slot] + written;
    return read === text.length;
  });
}

/** Returns a way to put the endings of some rows where the kernel finds them. It says how many fit. */
function endingPlacer({ endings }: CopyJob) {
  const encoder = new TextEncoder();
  const texts = endings?.cells.map((cells) => encoder.encode(`,${cells.map(csvCell).join()}`));
  return ({ buffer }: ScanKernel, from: number, count: number): number => {
    const starts = new Uint32Array(buffer, at.ENDING_STARTS, count + 1).fill(0);
    const bytes = new Uint8Array(buffer, at.ENDINGS, at.BATCH_BYTES);
    for (let i = 0; endings && texts && i < count; i++) {
      const text = texts[endings.ids[from + i]];
      if (starts[i] + text.length > bytes.length) return i;
      bytes.set(text, starts[i]);
      starts[i + 1] = starts[i] + text.length;
    }
    return count;
  };
}

/** A kernel, if the rows can be copied cell by cell as they stand. */
function kernelFor(
  range: ByteRange,
  { columnOf, respelled, prefix, extraCells, shownSides, tails, sides }: CopyJob,
) {
  const { dialect, hasComments, packing } = range;
  if (dialect.kind !== "delimited" || respelled.length > 0 || prefix.length > at.LONGEST_PREFIX)
    return null;
  const isInOrder = columnOf.length === dialect.width && columnOf.every((cell, i) => cell === i);
  const kernel = isInOrder ? ScanKernel.forRows(dialect, hasComments, dialect.width) : null;
  if (!kernel || !placeTails(kernel, tails)) {
    kernel?.close();
    return null;
  }
  new Uint8Array(kernel.buffer).set(new TextEncoder().encode(prefix), at.PREFIX);
  kernel.calls.setExport(
    shownSides,
    tails.length,
    sides.length - tails.length,
    prefix.length,
    extraCells,
    !isSingleByte(packing.encoding),
  );
  return kernel;
}

/** For rows that are no lines of text, or that get their place in degrees. */
async function* copyRecords(job: CopyJob, yieldIfDue: YieldIfDue, source: Source) {
  const { range, firstRow, sides } = job;
  const degreesOf = await degreeReader(job.grid);
  const output = new ByteChunks(job.spare);
  let row = 0;
  for await (const batch of readCells(source, range, {
    wanted: [],
    wholeRecords: true,
    yieldIfDue,
  })) {
    for (let own = 0; own < batch.rowCount; own++, row++) {
      if (sides[0].clusters[row] >= 0) {
        const cells = batch.record(own).cells();
        output.addText(labelledLine(cells, firstRow + row + 1, sides, row, job, degreesOf(cells)));
      }
      if (own % 256 === 0) await yieldIfDue();
    }
    for (const bytes of output.takeFull()) yield { bytes, rowsDone: row };
  }
  for (const bytes of output.takeAll()) yield { bytes, rowsDone: row };
}

/** Writes the kept rows of a range as CSV, each with its number, cluster and distance. */
export const copyRange: PoolTask<CopyJob, CopiedRows, Source> = {
  name: "copy",
  async *run(job, yieldIfDue, source) {
    const { range, firstRow, sides } = job;
    if (!isByteRange(range) || job.grid) return yield* copyRecords(job, yieldIfDue, source);
    const rowCount = sides[0].clusters.length;
    const kernel = kernelFor(range, job);
    const placeEndings = endingPlacer(job);
    const output = new ByteChunks(job.spare);
    let row = 0;
    // The kernel holds the labels of so many rows from this one on.
    let [labelled, labelCount] = [0, 0];

    const copyPlain = (stop: number, limit: number) => {
      if (!kernel) return;
      const { buffer, state, calls } = kernel;
      if (row >= labelled + labelCount) {
        [labelled, labelCount] = [
          row,
          placeEndings(kernel, row, Math.min(at.BATCH_ROWS, rowCount - row)),
        ];
        sides.forEach(({ clusters, distances }, side) => {
          const [from, to, place] = [row, row + labelCount, side * at.BATCH_ROWS];
          new Int32Array(buffer, at.CLUSTERS).set(clusters.subarray(from, to), place);
          new Float64Array(buffer, at.DISTANCES).set(distances.subarray(from, to), place);
        });
      }
      state[at.ROW] = row - labelled;
      state[at.OUTPUT_BYTES] = 0;
      calls.copyRows(stop, limit, labelCount, job.isNumbered ? firstRow + labelled + 1 : 0);
      row = labelled + state[at.ROW];
      output.addBytes(new Uint8Array(buffer, at.OUTPUT, state[at.OUTPUT_BYTES]));
    };

    try {
      for await (const cursor of recordBatches(source, range, yieldIfDue, { kernel })) {
        for (; ; row++) {
          kernel?.advance(cursor, copyPlain);
          if (!cursor.next()) break;
          if (sides[0].clusters[row] >= 0)
            output.addText(labelledLine(cursor.cells(), firstRow + row + 1, sides, row, job));
        }
        for (const bytes of output.takeFull()) yield { bytes, rowsDone: row };
      }
      for (const bytes of output.takeAll()) yield { bytes, rowsDone: row };
    } finally {
      kernel?.close();
    }
  },
};
