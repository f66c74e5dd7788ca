// One side of a node's box. `at` is the node's offset plus the axis.
import { HALF, MIDDLE } from "./treeLayout.ts";

export const lowSide = (nodes: Float64Array, at: number): number =>
  nodes[at + MIDDLE] - nodes[at + HALF];
export const highSide = (nodes: Float64Array, at: number): number =>
  nodes[at + MIDDLE] + nodes[at + HALF];

/** The box is a hair too large, so that rounding never leaves a point outside it. */
export function setSide(nodes: Float64Array, at: number, low: number, high: number): void {
  nodes[at + MIDDLE] = (low + high) / 2;
  nodes[at + HALF] = (high - low) / 2 + (Math.abs(low) + Math.abs(high)) * Number.EPSILON;
}
