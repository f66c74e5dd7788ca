import FlatQueue from "flatqueue";
import type { Work } from "../base/work.ts";
import { countingRows, type PointSet, weightOf } from "./pointSet.ts";

interface Group {
  start: number;
  end: number;
  weight: number;
  mean: number[];
  spread: number;
  widestAxis: number;
}

/** How badly a group of points is stood for by its mean, from its weight and its sum of squares. */
export type Coarseness = (weight: number, spread: number) => number;

/**
 * Folds points into at most `count` weighted cells, each at its points' mean, by cutting the
 * coarsest cell in two again and again. A weight of 3 gives the same cells as three equal rows.
 * `members` has the indexes of each cell's points.
 */
export function* foldPoints(
  points: PointSet,
  count: number,
  coarseness: Coarseness = (_, spread) => spread,
): Work<PointSet & { members(cell: number): Uint32Array }> {
  const order = countingRows(points.rows.length);
  const groups = new Groups(points, order);
  const cells: Group[] = [];
  const queue = new FlatQueue<Group>();
  const enqueue = (start: number, end: number) => {
    const cell = groups.measure(start, end);
    queue.push(cell, -coarseness(cell.weight, cell.spread));
  };

  enqueue(0, order.length);
  for (let cell = queue.pop(); cell; cell = queue.pop()) {
    const { start, end, spread } = cell;
    const wanted = spread > 0 && cells.length + queue.length + 1 < count;
    const cut = wanted ? groups.cut(cell) : start;
    if (cut === start || cut === end) cells.push(cell);
    else {
      enqueue(start, cut);
      enqueue(cut, end);
      if (end - start > 256) yield;
    }
  }
  cells.sort((a, b) => a.start - b.start);
  return {
    axes: points.axes.map((_, a) => new Float64Array(cells.map((cell) => cell.mean[a]))),
    weights: new Float64Array(cells.map((cell) => cell.weight)),
    rows: countingRows(cells.length),
    members: (cell) => order.subarray(cells[cell].start, cells[cell].end),
  };
}

/** With more axes than a map, a cut across one parts no clusters. So many steps of 2-means turn it. */
const TURNS = 2;

/** Measures and cuts ranges of an order. It copies the points row by row, as a group's are scattered. */
class Groups {
  private readonly points: PointSet;
  private readonly order: Uint32Array;
  private readonly values: Float64Array;
  private readonly sums: Float64Array;
  private readonly squares: Float64Array;
  /** By point: how far along the direction of a cut it lies. */
  private readonly along: Float64Array;

  constructor(points: PointSet, order: Uint32Array) {
    const { axes } = points;
    const dims = axes.length;
    const values = new Float64Array(dims * order.length);
    for (let i = 0; i < order.length; i++)
      for (let a = 0; a < dims; a++) values[i * dims + a] = axes[a][i];
    this.points = points;
    this.order = order;
    this.values = values;
    this.sums = new Float64Array(dims);
    this.squares = new Float64Array(dims);
    this.along = new Float64Array(order.length);
  }

  measure(start: number, end: number): Group {
    const { points, order, values, sums, squares } = this;
    const dims = sums.length;
    const origin = order[start] * dims;
    let total = 0;
    for (let i = start; i < end; i++) {
      const weight = weightOf(points, order[i]);
      total += weight;
      for (let a = 0, at = order[i] * dims; a < dims; a++, at++) {
        const offset = values[at] - values[origin + a];
        sums[a] += weight * offset;
        squares[a] += weight * offset * offset;
      }
    }
    const cell: Group = { start, end, weight: total, mean: [], spread: 0, widestAxis: 0 };
    for (let a = 0, widest = 0; a < dims; a++) {
      const spread = Math.max(0, squares[a] - (sums[a] / total) * sums[a]);
      cell.mean.push(values[origin + a] + sums[a] / total);
      cell.spread += spread;
      sums[a] = squares[a] = 0;
      if (spread <= widest) continue;
      widest = spread;
      cell.widestAxis = a;
    }
    return cell;
  }

  /** Parts a group in two through its mean, and returns where the second part starts. */
  cut({ start, end, mean, widestAxis }: Group): number {
    const { points, order, values, along } = this;
    const dims = mean.length;
    let cut = partition(points.axes[widestAxis], order, start, end, mean[widestAxis]);
    for (let turn = 0; dims > 3 && turn < TURNS && cut > start && cut < end; turn++) {
      const toward = this.measure(cut, end).mean.map((value, a) => value - mean[a]);
      for (let i = start; i < end; i++) {
        let dot = 0;
        for (let a = 0, at = order[i] * dims; a < dims; a++, at++)
          dot += (values[at] - mean[a]) * toward[a];
        along[order[i]] = dot;
      }
      cut = partition(along, order, start, end, 0);
    }
    return cut;
  }
}

/** Moves the points below `limit` to the front, and returns where the others start. */
function partition(
  values: Float64Array,
  order: Uint32Array,
  start: number,
  end: number,
  limit: number,
): number {
  let cut = start;
  for (let i = start; i < end; i++) {
    const index = order[i];
    order[i] = order[cut];
    order[cut] = index;
    cut += +(values[index] < limit);
  }
  return cut;
}
