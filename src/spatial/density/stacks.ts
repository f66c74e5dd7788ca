import { sum } from "../../base/arithmetic.ts";
import type { IndexRanges } from "../boxQuery.ts";
import type { Tree } from "../tree.ts";
import { END, SECOND, SHAPE_STRIDE, STACK, START } from "../treeLayout.ts";

/** Places that hold several rows or much weight, the fullest first. */
export interface Stacks {
  /** The weight of all the data's rows at each, or with no weights their number. */
  sizes: Float64Array;
  isWeighted: boolean;
  /** The drawn points at each place, one place after another, and where each place's end. */
  members: Uint32Array;
  ends: Uint32Array;
}

export interface Stack {
  size: number;
  members: number[];
}

export function packStacks(stacks: Stack[], isWeighted = false): Stacks {
  const sorted = stacks.toSorted((a, b) => b.size - a.size);
  let end = 0;
  return {
    sizes: Float64Array.from(sorted, ({ size }) => size),
    isWeighted,
    members: Uint32Array.from(sorted.flatMap(({ members }) => members)),
    ends: Uint32Array.from(sorted, ({ members }) => (end += members.length)),
  };
}

/** Calls `visit` with each leaf's range of points, in ascending order. */
function eachLeaf(
  { shape }: Tree,
  visit: (start: number, end: number, isOnePlace: boolean) => void,
): void {
  for (let at = 0; at < shape.length; at += SHAPE_STRIDE)
    if (shape[at + SECOND] <= 0)
      visit(shape[at + START], shape[at + END], shape[at + SECOND] === STACK);
}

const largeStacks = new WeakMap<Tree, { first: number; size: number }[]>();

/** The places within some ranges that are full enough for a leaf of their own. */
export function largeStacksIn(tree: Tree, { bounds }: IndexRanges) {
  const all = largeStacks.get(tree) ?? [];
  if (!largeStacks.has(tree))
    eachLeaf(
      tree,
      (first, end, isOnePlace) => isOnePlace && all.push({ first, size: end - first }),
    );
  largeStacks.set(tree, all);
  let range = 0;
  return all.filter(({ first }) => {
    while (bounds[range + 1] <= first) range += 2;
    return bounds[range] <= first;
  });
}

/** With weights, so many of the heaviest single rows get a circle too. The rest are too light to tell apart. */
const MOST_SINGLES = 3000;

export const sizeOf = ({ points: { weights } }: Tree, start: number, end: number): number =>
  weights ? sum(weights.subarray(start, end)) : end - start;

/** The stacks that some points, by ascending index, lie in. The rows at one place share a leaf. */
export function stacksAt(tree: Tree, indexes: Uint32Array): Stack[] {
  const [us, vs] = tree.points.axes;
  const { weights } = tree.points;
  const [stacks, singles]: Stack[][] = [[], []];
  const taken = new Uint8Array(indexes.length);
  let next = 0;
  eachLeaf(tree, (start, end, isOnePlace) => {
    const first = next;
    while (next < indexes.length && indexes[next] < end) next++;
    for (let drawn = first; drawn < next; drawn++) {
      if (taken[drawn]) continue;
      const u = us[indexes[drawn]];
      const v = vs[indexes[drawn]];
      let [rows, size] = isOnePlace ? [end - start, sizeOf(tree, start, end)] : [0, 0];
      for (let i = start; i < end && !isOnePlace; i++) {
        if (us[i] !== u || vs[i] !== v) continue;
        rows++;
        size += weights ? weights[i] : 1;
      }
      if (rows === 1 && weights) singles.push({ size, members: [drawn] });
      if (rows === 1) continue;
      const members: number[] = [];
      for (let other = drawn; other < next; other++) {
        if (us[indexes[other]] !== u || vs[indexes[other]] !== v) continue;
        taken[other] = 1;
        members.push(other);
      }
      stacks.push({ size, members });
    }
  });
  return [...stacks, ...singles.sort((a, b) => b.size - a.size).slice(0, MOST_SINGLES)];
}
