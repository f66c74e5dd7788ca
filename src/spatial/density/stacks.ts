import type { IndexRanges } from "../boxQuery.ts";
import { END, SECOND, SHAPE_STRIDE, STACK, START } from "../treeLayout.ts";
import type { Tree } from "../tree.ts";

/** Places that hold several rows, the fullest first. */
export interface Stacks {
  /** How many rows of all the data lie at each. */
  sizes: Uint32Array;
  /** The drawn points at each place, one place after another, and where each place's end. */
  members: Uint32Array;
  ends: Uint32Array;
}

export interface Stack {
  size: number;
  members: number[];
}

export function packStacks(stacks: Stack[]): Stacks {
  const sorted = stacks.toSorted((a, b) => b.size - a.size);
  let end = 0;
  return {
    sizes: Uint32Array.from(sorted, ({ size }) => size),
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

/** The stacks that some points, by ascending index, lie in. The rows at one place share a leaf. */
export function stacksAt(tree: Tree, indexes: Uint32Array): Stack[] {
  const [us, vs] = tree.points.axes;
  const stacks: Stack[] = [];
  const taken = new Uint8Array(indexes.length);
  let next = 0;
  eachLeaf(tree, (start, end, isOnePlace) => {
    const first = next;
    while (next < indexes.length && indexes[next] < end) next++;
    for (let drawn = first; drawn < next; drawn++) {
      if (taken[drawn]) continue;
      const u = us[indexes[drawn]];
      const v = vs[indexes[drawn]];
      let size = isOnePlace ? end - start : 0;
      if (!isOnePlace) for (let i = start; i < end; i++) if (us[i] === u && vs[i] === v) size++;
      if (size === 1) continue;
      const members: number[] = [];
      for (let other = drawn; other < next; other++) {
        if (us[indexes[other]] !== u || vs[indexes[other]] !== v) continue;
        taken[other] = 1;
        members.push(other);
      }
      stacks.push({ size, members });
    }
  });
  return stacks;
}
