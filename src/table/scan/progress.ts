import type { ScanBatch } from "./scanRange.ts";

const REPORT_MS = 250;

/** Counts batches as they arrive, and reports progress. */
export class ProgressMeter {
  private bytesRead = 0;
  rowsRead = 0;
  private reportedAt = -Infinity;
  private readonly bytesTotal: number;
  private readonly onProgress: (progress: ReadProgress) => void;

  constructor(bytesTotal: number, onProgress: (progress: ReadProgress) => void) {
    this.bytesTotal = bytesTotal;
    this.onProgress = onProgress;
  }

  /** A sign of -1 takes a batch back. */
  count({ bytesRead, rowCount }: ScanBatch, sign: 1 | -1): void {
    this.bytesRead += sign * bytesRead;
    this.rowsRead += sign * rowCount;
    if (Date.now() - this.reportedAt >= REPORT_MS) this.report();
  }

  finish(): void {
    this.bytesRead = this.bytesTotal;
    this.report();
  }

  private report(): void {
    this.reportedAt = Date.now();
    const { bytesTotal, rowsRead } = this;
    this.onProgress({ bytesRead: Math.min(this.bytesRead, bytesTotal), bytesTotal, rowsRead });
  }
}

export interface ReadProgress {
  bytesRead: number;
  bytesTotal: number;
  rowsRead: number;
}
