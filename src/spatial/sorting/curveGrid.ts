/** A grid over some points, its cells numbered along a Z-order curve. */
export interface CurveGrid {
  cells: number;
  u: GridAxis;
  v: GridAxis;
}

interface GridAxis {
  origin: number;
  scale: number;
  /** For each column of the grid, its bits of the cell number. */
  keyBits: number[];
}

type Span = [low: number, high: number];

/** 4,096 cells: sorting into more at once would overflow the processor's cache. */
const MAX_BITS = 12;
export const MAX_CELLS = 2 ** MAX_BITS;
const SPAN_SAMPLE = 256;

const WHOLE_AXIS: GridAxis = { origin: 0, scale: 0, keyBits: [0] };
export const ONE_CELL: CurveGrid = { cells: 1, u: WHOLE_AXIS, v: WHOLE_AXIS };

/** A grid with about `cellsWanted` squarish cells, or null if the points are all in one place. */
export function gridOver(
  us: Float64Array,
  vs: Float64Array,
  start: number,
  end: number,
  cellsWanted: number,
): CurveGrid | null {
  const measure = end - start > 64 * SPAN_SAMPLE ? [bulkSpan, fullSpan] : [fullSpan];
  for (const span of measure) {
    const u = span(us, start, end);
    const v = span(vs, start, end);
    if (u[0] < u[1] || v[0] < v[1]) return gridWithin(u, v, cellsWanted);
  }
  return null;
}

function fullSpan(values: Float64Array, start: number, end: number): Span {
  let low = values[start];
  let high = low;
  for (let i = start; i < end; i++) {
    if (values[i] < low) low = values[i];
    if (values[i] > high) high = values[i];
  }
  return [low, high];
}

/** Ignores the extremes, which go to the edge cells: one wild value would empty the grid. */
function bulkSpan(values: Float64Array, start: number, end: number): Span {
  const sample = new Float64Array(SPAN_SAMPLE);
  const stride = Math.floor((end - start) / SPAN_SAMPLE);
  for (let i = 0; i < SPAN_SAMPLE; i++) sample[i] = values[start + i * stride];
  sample.sort();
  return [sample[1], sample[SPAN_SAMPLE - 2]];
}

function gridWithin(uSpan: Span, vSpan: Span, cellsWanted: number): CurveGrid {
  const bits = Math.min(MAX_BITS, 32 - Math.clz32(cellsWanted));
  const widths = [uSpan[1] - uSpan[0], vSpan[1] - vSpan[0]];
  const owned = [0, 0];
  // Each bit of the cell number, from the top, halves the longer side.
  for (let bit = bits - 1; bit >= 0; bit--) {
    const longer = widths[0] >= widths[1] ? 0 : 1;
    owned[longer] |= 1 << bit;
    widths[longer] /= 2;
  }
  return { cells: 1 << bits, u: gridAxis(uSpan, owned[0]), v: gridAxis(vSpan, owned[1]) };
}

/** Its columns count through the bits that it owns. */
function gridAxis(span: Span, ownedBits: number): GridAxis {
  const keyBits = [0];
  for (let key = 0; (key = (key - ownedBits) & ownedBits) !== 0;) keyBits.push(key);
  const width = span[1] - span[0];
  return { origin: span[0], scale: width > 0 ? keyBits.length / width : 0, keyBits };
}

/** A grid for points that are still to come, over the bulk of a sample. Null if that is all in one place. */
export function gridForSample(us: number[], vs: number[], cellsWanted: number): CurveGrid | null {
  const [u, v] = [us, vs].map((values): Span => {
    const sorted = Float64Array.from(values).sort();
    const strays = Math.floor(sorted.length / SPAN_SAMPLE);
    return [sorted[strays], sorted[sorted.length - 1 - strays]];
  });
  return u[0] < u[1] || v[0] < v[1] ? gridWithin(u, v, cellsWanted) : null;
}
