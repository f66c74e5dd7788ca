import { MAX_ROWS, tooManyRows } from "../../base/limits.ts";
import { release } from "../../base/memory/release.ts";
import { bytesOf } from "../../columns/typedCells.ts";
import { PointPages } from "../../spatial/sorting/pointPages.ts";
import type { ScanBatch } from "../scan/scanRange.ts";
import { KEPT_BYTES } from "../typed/columnStore.ts";
import type { KeptBatch } from "./keepRows.ts";
import { pointCount } from "./keptPoints.ts";
import type { PointBatch } from "./pointBatch.ts";

export interface HoldLimits {
  /** Past so many bytes, rows are filtered as they come, and what was read is not kept. */
  mostHeldBytes?: number;
  /** Likewise for the points alone, judged by what the whole is likely to hold. */
  mostPointBytes?: number;
  /** The limit of kept rows. */
  mostRows?: number;
  /** Whether points that are not kept move into pages, from which only an index can take them. */
  isPaged?: boolean;
}

export const pointBytes = ({ axes, rows, faults }: PointBatch) =>
  rows.length * (4 + 8 * axes.length) + faults.length;

/** The first batches may have longer rows than the rest. */
const ROOM_OVER_EXPECTED = 1.5;
/** Or far shorter ones. So the whole is not judged by less than this share of the limit. */
const SHARE_TO_JUDGE = 1 / 16;

/** Holds the batches of a scan as they were read, for as long as they are within the limits. */
export class HeldBatches {
  /** What is left of the batches whose points were given up. */
  readonly filtered = new Map<ScanBatch, KeptBatch>();
  pages: PointPages | null = null;
  holdsPoints = true;
  holdsColumns = true;
  private readonly bytesTotal: number;
  private readonly filter: (batch: ScanBatch) => KeptBatch;
  private readonly limits: HoldLimits;
  private readonly withPoints = new Set<ScanBatch>();
  private readonly withColumns = new Set<ScanBatch>();
  private readonly bytes = { read: 0, points: 0, columns: 0 };
  private keptRows = 0;

  constructor(bytesTotal: number, filter: (batch: ScanBatch) => KeptBatch, limits: HoldLimits) {
    this.bytesTotal = bytesTotal;
    this.filter = filter;
    this.limits = limits;
  }

  add(batch: ScanBatch): void {
    const { bytes } = this;
    const { mostHeldBytes = KEPT_BYTES, mostPointBytes = Infinity } = this.limits;
    this.withPoints.add(batch);
    this.withColumns.add(batch);
    bytes.read += batch.bytesRead;
    if (this.holdsPoints) bytes.points += pointBytes(batch.points as PointBatch);
    for (const { cells } of batch.columns) bytes.columns += bytesOf(cells);

    this.holdsColumns &&= bytes.points + bytes.columns <= mostHeldBytes;
    const isEarly = bytes.points <= SHARE_TO_JUDGE * mostPointBytes;
    const likely = isEarly ? bytes.points : this.overWhole(bytes.points);
    this.holdsPoints &&= this.holdsColumns && likely <= mostPointBytes;
    if (!this.holdsPoints) this.giveUpPoints();
    if (!this.holdsColumns) this.giveUpColumns();
  }

  remove(batch: ScanBatch): void {
    const kept = this.filtered.get(batch);
    this.withPoints.delete(batch);
    this.withColumns.delete(batch);
    this.filtered.delete(batch);
    if (!kept) return;
    this.keptRows -= pointCount(kept);
    if (kept.firstPlace !== undefined)
      this.pages?.take(kept.firstPlace, kept.firstPlace + pointCount(kept));
  }

  /** What an amount would grow to, if the rest of the files were like what has been read. */
  private overWhole(amount: number): number {
    return this.bytes.read > 0 ? amount * Math.max(1, this.bytesTotal / this.bytes.read) : amount;
  }

  private giveUpColumns(): void {
    for (const { cells } of [...this.withColumns].flatMap(({ columns }) => columns)) {
      release(cells.values, cells.forms, cells.codes);
      cells.texts = [];
    }
    this.withColumns.clear();
  }

  private giveUpPoints(): void {
    const batches = [...this.withPoints];
    this.withPoints.clear();
    const { mostRows = MAX_ROWS, isPaged } = this.limits;
    this.bytes.points = 0;
    for (const batch of batches) {
      const kept = this.filter(batch);
      this.filtered.set(batch, kept);
      if ((this.keptRows += pointCount(kept)) > mostRows) throw tooManyRows(mostRows);
      const { rows, faults } = batch.points as PointBatch;
      release(faults);
      if (kept.rows !== rows) release(rows);
    }
    if (!isPaged) return;
    const expected = Math.min(mostRows, ROOM_OVER_EXPECTED * this.overWhole(this.keptRows));
    for (const batch of batches) {
      const kept = this.filtered.get(batch) as KeptBatch;
      this.pages ??= new PointPages(expected, kept.weights !== null);
      const firstPlace = this.pages.add(kept);
      this.filtered.set(batch, {
        ...kept,
        axes: [],
        rows: new Uint32Array(),
        weights: null,
        firstPlace,
      });
      release(kept.weights, kept.rows);
    }
  }
}
