import { inSlices, type Work } from "../base/work.ts";

/** Each point's slot. A point in no cluster has the slot after the last. */
export type Labels = Uint16Array | Uint32Array;

/** Labels, small enough to keep: neighbours along the curve mostly share theirs. */
export interface LabelRanges {
  /** Where each range of points ends. It starts where the one before ends. */
  ends: Uint32Array;
  slots: Uint32Array;
}

/** Collects the labels of consecutive ranges of points. */
export class LabelWriter {
  private readonly ends: number[] = [];
  private readonly slots: number[] = [];

  /** Labels the points from the last end up to this one. */
  add(end: number, slot: number): void {
    const last = this.slots.length - 1;
    if (last >= 0 && this.slots[last] === slot) this.ends[last] = end;
    else {
      this.ends.push(end);
      this.slots.push(slot);
    }
  }

  done(): LabelRanges {
    return { ends: Uint32Array.from(this.ends), slots: Uint32Array.from(this.slots) };
  }
}

/** Visits each stretch of points that share a slot, at most `longest` of them at a time. */
export const eachRange = (
  labels: Labels,
  longest: number,
  visit: (slot: number, from: number, to: number) => void,
): Work<void> =>
  inSlices(0, labels.length, (from, to) => {
    for (let end; from < to; from = end) {
      end = endOfRange(labels, from, Math.min(to, from + longest));
      visit(labels[from], from, end);
    }
  });

/** As `eachRange`, for labels that are ranges already. */
export function eachOfRanges(
  { ends, slots }: LabelRanges,
  longest: number,
  visit: (slot: number, from: number, to: number) => void,
): Work<void> {
  let range = 0;
  return inSlices(0, ends[ends.length - 1], (from, to) => {
    for (let end; from < to; from = end) {
      while (ends[range] <= from) range++;
      end = Math.min(to, from + longest, ends[range]);
      visit(slots[range], from, end);
    }
  });
}

function endOfRange(labels: Labels, from: number, limit: number): number {
  const slot = labels[from];
  let end = from + 1;
  // Four at a time: this scans every point.
  while (
    end + 4 <= limit &&
    ((labels[end] ^ slot) |
      (labels[end + 1] ^ slot) |
      (labels[end + 2] ^ slot) |
      (labels[end + 3] ^ slot)) ===
      0
  )
    end += 4;
  while (end < limit && labels[end] === slot) end++;
  return end;
}

export function expandLabels({ ends, slots }: LabelRanges, k: number): Labels {
  const labels = new (k < 2 ** 16 ? Uint16Array : Uint32Array)(ends[ends.length - 1]);
  for (let r = 0, start = 0; r < ends.length; start = ends[r++])
    labels.fill(slots[r], start, ends[r]);
  return labels;
}

/** The slots of some points, by ascending index. */
export function labelsAt({ ends, slots }: LabelRanges, indexes: Uint32Array): Uint32Array {
  const labels = new Uint32Array(indexes.length);
  for (let i = 0, range = 0; i < indexes.length; i++) {
    while (ends[range] <= indexes[i]) range++;
    labels[i] = slots[range];
  }
  return labels;
}
