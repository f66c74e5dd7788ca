import { share } from "../../../base/arithmetic.ts";
import { type Box, contains } from "../../../geo/box.ts";
import { rangesInBox } from "../../../spatial/boxQuery.ts";
import type { Tree } from "../../../spatial/tree.ts";
import { highSide, lowSide } from "../../../spatial/nodeBoxes.ts";
import {
  END,
  NODE_STRIDE,
  SECOND,
  SHAPE_STRIDE,
  STACK,
  START,
} from "../../../spatial/treeLayout.ts";
import { boxAt, bulkOf, fenceOf, type LatLon, widened } from "./bulk.ts";

/** Points that seem to stand for "no position". */
export interface Pile {
  /** Follows "rows lie". */
  where: string;
  box: Box;
}

/** Fewer on one spot than this may be chance, in data that covers the world. */
const LEAST_PILE = 3;
const MAX_PILES = 3;

const countIn = (tree: Tree, box: Box) => rangesInBox(tree, box).count;
const isAlone = (tree: Tree, box: Box, marginDeg: number) =>
  countIn(tree, widened(box, marginDeg)) === countIn(tree, box);

/** How many points there are at each latitude that equals its longitude. */
function onDiagonal({ shape, nodes, points: { axes } }: Tree): Map<number, number> {
  const counts = new Map<number, number>();
  const visit = (node: number): void => {
    const at = node * NODE_STRIDE;
    if (
      highSide(nodes, at) < lowSide(nodes, at + 1) ||
      lowSide(nodes, at) > highSide(nodes, at + 1)
    )
      return;
    const second = shape[node * SHAPE_STRIDE + SECOND];
    if (second > 0) {
      visit(node + 1);
      return visit(second);
    }
    const [start, end] = [shape[node * SHAPE_STRIDE + START], shape[node * SHAPE_STRIDE + END]];
    const step = second === STACK ? end - start : 1;
    for (let i = start; i < end; i += step)
      if (axes[0][i] === axes[1][i]) counts.set(axes[0][i], (counts.get(axes[0][i]) ?? 0) + step);
  };
  visit(0);
  return counts;
}

function polePiles(tree: Tree, fence: Box): Pile[] {
  return [90, -90].flatMap((lat) => {
    const box = { south: lat, west: -180, north: lat, east: 180 };
    const count = countIn(tree, box);
    if (count === 0) return [];
    const corners = countIn(tree, { ...box, west: 180, east: -180 });
    // The South Pole has a station, which comes with the others of Antarctica.
    const isPile =
      (lat > fence.north || lat < fence.south || count >= LEAST_PILE) &&
      isAlone(tree, box, lat > 0 || corners >= LEAST_PILE ? 5 : 30);
    return isPile ? [{ where: `at the ${lat > 0 ? "North" : "South"} Pole`, box }] : [];
  });
}

function diagonalPiles(tree: Tree, fence: Box, isGrid: boolean): Pile[] {
  const spots = [...onDiagonal(tree)].filter(([deg]) => deg !== 0 && Math.abs(deg) !== 90);
  const isFar = (deg: number) => !contains(fence, deg, deg);
  const far = spots.flatMap(([deg]) => (isFar(deg) ? [deg] : [])).sort((a, b) => a - b);
  // Where one coordinate was copied into the other, each row has a spot of its own.
  const [least, most] = [far[0], far[far.length - 1]];
  const line = { south: least, west: least, north: most, east: most };
  const onLine = spots.reduce((sum, [deg, count]) => sum + (isFar(deg) ? count : 0), 0);
  if (far.length > MAX_PILES && countIn(tree, widened(line, 0.5)) === onLine)
    return [{ where: "where the latitude equals the longitude", box: line }];

  const isPile = ([deg, count]: number[]) => {
    const isRound = Number.isInteger(deg) && !isGrid;
    return isFar(deg) ? count > 1 || isRound : count >= LEAST_PILE && isRound;
  };
  return spots
    .filter(isPile)
    .sort((a, b) => b[1] - a[1] || a[0] - b[0])
    .slice(0, MAX_PILES)
    .map(([deg]) => ({ where: `at exactly ${deg}, ${deg}`, box: boxAt([deg, deg]) }))
    .filter(({ box }) => isAlone(tree, box, 1));
}

/** One coordinate is missing, and was written as 0. */
function zeroPiles(tree: Tree, fence: Box): Pile[] {
  const piles = [
    { where: "at a latitude of exactly 0", box: { ...fence, south: 0, north: 0 } },
    { where: "at a longitude of exactly 0", box: { ...fence, west: 0, east: 0 } },
  ];
  const isOutside = [fence.south > 0 || fence.north < 0, fence.west > 0 || fence.east < 0];
  return piles.filter(
    ({ box }, i) => isOutside[i] && countIn(tree, box) > 0 && isAlone(tree, box, 0.5),
  );
}

export const mayBePlaceholder = ([lat, lon]: LatLon): boolean =>
  Math.abs(lat) === 90 || lat === lon || lat === 0 || lon === 0;

/** `others` is a sample of the points that cannot be placeholders. */
export function findPiles(tree: Tree, others: LatLon[]): Pile[] {
  const fence = fenceOf(bulkOf(others));
  const isGrid = share(others, (at) => at.every(Number.isInteger)) > 0.2;
  return [
    ...polePiles(tree, fence),
    ...diagonalPiles(tree, fence, isGrid),
    ...zeroPiles(tree, fence),
  ];
}
