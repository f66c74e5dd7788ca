import { inSlices, once, type Work } from "../../base/work.ts";
import { type Box, contains } from "../../geo/box.ts";
import type { Tree } from "../../spatial/tree.ts";
import type { Network, Roads } from "./network.ts";
import { type Snapped, snapPoints } from "./snap.ts";

/** Where each of some points joins a network. All runs on those points share it. */
export interface Survey extends Snapped {
  network: Network;
}

/** How many points the roads do not come near. */
export interface OffRoad {
  /** Beyond the extract's box. */
  outside: number;
  /** Inside it, and farther than `FAR_KM` from the network. */
  far: number;
  /** Of all points: the straight way to the network. */
  longestKm: number;
  shortestKm: number;
}

export const FAR_KM = 0.5;

const kept = new WeakMap<Tree, { roads: Roads; snap: () => Work<Snapped> }>();

/** For a tree of unit vectors. Its points are snapped once for both km and minutes. */
export function* surveyOf(network: Network, tree: Tree): Work<Survey> {
  const { roads } = network;
  let known = kept.get(tree);
  if (known?.roads !== roads)
    kept.set(tree, (known = { roads, snap: once(() => snapPoints(roads, tree.points.axes)) }));
  return { network, ...(yield* known.snap()) };
}

const counted = new WeakMap<Int32Array, Map<number, number>>();

/** How many of some places join each part of the roads. */
export function countByPart({ parts }: Roads, { segments }: Snapped): Map<number, number> {
  const counts = counted.get(segments) ?? new Map<number, number>();
  if (!counted.has(segments))
    for (const segment of segments)
      counts.set(parts[segment], (counts.get(parts[segment]) ?? 0) + 1);
  counted.set(segments, counts);
  return counts;
}

/** `degrees` are the surveyed points' latitudes and longitudes. */
export function* countOffRoad(
  { offsetsKm }: Snapped,
  [latDeg, lonDeg]: Float64Array[],
  box: Box,
): Work<OffRoad> {
  const found = { outside: 0, far: 0, longestKm: 0, shortestKm: Infinity };
  yield* inSlices(0, offsetsKm.length, (from, to) => {
    for (let i = from; i < to; i++) {
      const km = offsetsKm[i];
      if (!contains(box, latDeg[i], lonDeg[i])) found.outside++;
      else if (km > FAR_KM) found.far++;
      if (km > found.longestKm) found.longestKm = km;
      if (km < found.shortestKm) found.shortestKm = km;
    }
  });
  return found;
}
