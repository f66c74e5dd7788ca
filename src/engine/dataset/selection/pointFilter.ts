import type { Work } from "../../../base/work.ts";
import type { PointSet } from "../../../spatial/pointSet.ts";
import { NoUsablePoints, type Skipped } from "../../../table/points/keptPoints.ts";
import { indexesWhere } from "../../run/indexedPoints.ts";
import type { Reading } from "../readAndIndex.ts";

const EXAMPLES = 5;

/** Leaves points out after they were read, and keeps the report's counts adding up. */
export class PointFilter {
  readonly skipped: Skipped[];
  private readonly reading: Reading;

  constructor(reading: Reading) {
    this.reading = reading;
    this.skipped = [...reading.skipped];
  }

  /** The indexes of the points that pass. `filtered` says that the user asked for this. */
  *keep(
    points: PointSet,
    test: (index: number) => boolean,
    reason: string,
    filtered: boolean,
  ): Work<Uint32Array> {
    const { rows, axes } = points;
    const earliest: number[] = [];
    const kept = yield* indexesWhere(rows.length, (i) => {
      if (test(i)) return true;
      if (earliest.length < EXAMPLES || rows[i] < rows[earliest[EXAMPLES - 1]]) {
        earliest[Math.min(earliest.length, EXAMPLES - 1)] = i;
        earliest.sort((a, b) => rows[a] - rows[b]);
      }
      return false;
    });
    if (kept.length < rows.length) {
      const text = (i: number) =>
        points === this.reading.points ? axes.map((axis) => axis[i]).join(", ") : "";
      const examples = earliest.map((i) => ({ ...this.reading.lineOf(rows[i]), text: text(i) }));
      this.skipped.push({ reason, filtered, count: rows.length - kept.length, examples });
    }
    if (kept.length === 0) {
      throw new NoUsablePoints(
        `No rows are left: all ${rows.length} were left out as rows ${reason}. Change or remove that choice.`,
        this.skipped,
      );
    }
    return kept;
  }
}
