import { chordToKm } from "../../geo/arcs.ts";
import { fillVectors } from "../../geo/sphere.ts";
import { setSide } from "../nodeBoxes.ts";
import {
  END,
  MEAN,
  NODE_STRIDE,
  SECOND,
  SHAPE_STRIDE,
  SPREAD,
  START,
  WEIGHT,
} from "../treeLayout.ts";
import type { Kernel } from "./kernel.wasm.ts";
import * as at from "./kernelLayout.ts";

export type Loops = Omit<Kernel, "memory">;

/** The kernel's arrays. */
export function arraysIn(buffer: ArrayBuffer) {
  const array = (first: number, index = 0) =>
    new Float64Array(buffer, first + index * at.ARRAY_BYTES, at.BLOCK_POINTS);
  return {
    degrees: [0, 1].map((axis) => array(at.DEGREES, axis)),
    axes: [0, 1, 2].map((axis) => array(at.AXES, axis)),
    weights: array(at.WEIGHTS),
    distances: array(at.DISTANCES),
    totals: new Float64Array(buffer, at.TOTALS, 3),
    shape: new Int32Array(buffer, at.SHAPE, SHAPE_STRIDE * at.BLOCK_NODES),
    nodes: new Float64Array(buffer, at.NODES, NODE_STRIDE * at.BLOCK_NODES),
  };
}

/** The loops of `kernel/` over a plain buffer, for where there is no WebAssembly. */
export function plainLoops(buffer: ArrayBuffer): Loops {
  const { degrees, axes, weights, distances, totals, shape, nodes } = arraysIn(buffer);

  function measureLeaf(start: number, end: number, into: number, dims: number, weighs: boolean) {
    let [weight, heaviest] = [0, start];
    for (let i = start; i < end; i++) {
      weight += weighs ? weights[i] : 1;
      if (weighs && weights[i] > weights[heaviest]) heaviest = i;
    }
    nodes[into + WEIGHT] = weight;
    for (const [a, values] of axes.slice(0, dims).entries()) {
      const origin = values[heaviest];
      let [low, high] = [origin, origin];
      // Every other point goes to each sum, as in the kernel's two lanes, so that they round alike.
      const sums = [0, 0];
      const squares = [0, 0];
      for (let i = start; i < end; i++) {
        const offset = values[i] - origin;
        const weighted = weighs ? weights[i] * offset : offset;
        if (values[i] < low) low = values[i];
        if (values[i] > high) high = values[i];
        sums[i % 2] += weighted;
        squares[i % 2] += weighted * offset;
      }
      const sum = sums[0] + sums[1];
      setSide(nodes, into + a, low, high);
      nodes[into + MEAN + a] = origin + sum / weight;
      nodes[into + SPREAD] += Math.max(0, squares[0] + squares[1] - (sum / weight) * sum);
    }
  }

  return {
    storeConstants() {},
    fillVectors: (count) => fillVectors(degrees[0], degrees[1], axes, count),
    measureLeaves(count, base, dims, isWeighted) {
      for (let node = 0; node < count; node++) {
        const [start, end] = [START, END].map((field) => shape[node * SHAPE_STRIDE + field] - base);
        if (shape[node * SHAPE_STRIDE + SECOND] <= 0)
          measureLeaf(start, end, node * NODE_STRIDE, dims, isWeighted);
      }
    },
    addUpDistances(count, isWeighted, reach) {
      const [sums, beyond] = [0, 1].map(() => [0, 0]);
      let largest = 0;
      for (let i = 0; i < count; i++) {
        const weight = isWeighted ? weights[i] : 1;
        sums[i % 2] += weight * distances[i];
        if (distances[i] > largest) largest = distances[i];
        if (distances[i] > reach) beyond[i % 2] += weight;
      }
      totals.set([sums[0] + sums[1], largest, beyond[0] + beyond[1]]);
    },
    // It is only a short cut, so the general way stands in.
    measureNearArcs: () => false,
    measureArcs(count, x, y, z) {
      const [xs, ys, zs] = axes;
      for (let i = 0; i < count; i++)
        distances[i] = chordToKm((xs[i] - x) ** 2 + (ys[i] - y) ** 2 + (zs[i] - z) ** 2);
      return true;
    },
  };
}
