import type { Work } from "../../../base/work.ts";
import { EXACT, EXCHANGES } from "../parameters.ts";
import type { Allocation, Costs, LoadLimits } from "./allocation.ts";
import { searchExactly } from "./exact.ts";
import { exchange } from "./exchanges.ts";
import { transport } from "./transport.ts";

/** Whole rows near an allocation, or null if none are found at once. For the trials of a search. */
export function* wholeRowsNear(costs: Costs, limits: LoadLimits, last: Allocation | null) {
  const start = last ?? (yield* transport(costs, limits));
  if (!start) return null;
  const found = yield* exchange(costs, limits, start, EXCHANGES.quick);
  return (
    found ?? (yield* searchExactly(costs, limits, start.prices, { nodes: EXACT.trialNodes })).best
  );
}

/** As `wholeRowsNear`, but it tries all it can. This is bin packing, so on many rows null is no proof. */
export function* wholeRows(
  costs: Costs,
  limits: LoadLimits,
  start: Allocation,
): Work<Allocation | null> {
  let found = yield* exchange(costs, limits, start, EXCHANGES.quick);
  found ??= yield* exchange(costs, limits, start, EXCHANGES.wide);
  for (const choose of [emptiest, firstWithRoom])
    found ??= yield* exchange(costs, limits, yield* packed(costs, limits, choose), EXCHANGES.wide);
  const limit = { nodes: found ? EXACT.leafNodes : EXACT.nodes, toBeat: found?.cost };
  return (yield* searchExactly(costs, limits, start.prices, limit)).best ?? found;
}

type Choice = (rooms: Float64Array, load: number) => number;

const emptiest: Choice = (rooms) => rooms.indexOf(Math.max(...rooms));

const firstWithRoom: Choice = (rooms, load) => {
  const site = rooms.findIndex((room) => load <= room);
  return site < 0 ? emptiest(rooms, load) : site;
};

/** Packs the rows, heaviest first, whatever it costs. */
function* packed({ loads, siteCount }: Costs, { most }: LoadLimits, choose: Choice) {
  const sites = new Int32Array(loads.length);
  const rooms = most.slice();
  for (const row of sites.map((_, row) => row).sort((a, b) => loads[b] - loads[a])) {
    sites[row] = choose(rooms, loads[row]);
    rooms[sites[row]] -= loads[row];
    if (row % 256 === 0) yield;
  }
  return { sites, prices: new Float64Array(siteCount) };
}
