import type { TreeShape } from "./sorting/curveSort.ts";
import { LEAF, SECOND } from "./treeLayout.ts";

/** A tree over points that are in curve order already, such as some of a sorted set's. */
export function halvedShape(count: number, leafSize: number): TreeShape {
  const shape: number[] = [];
  let nodes = 0;
  function add(start: number, end: number): void {
    const at = shape.length;
    shape.push(start, end, LEAF);
    nodes++;
    if (end - start <= leafSize) return;
    add(start, (start + end) >>> 1);
    shape[at + SECOND] = nodes;
    add((start + end) >>> 1, end);
  }
  add(0, count);
  return Int32Array.from(shape);
}
