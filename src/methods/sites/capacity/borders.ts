// Under capacities, only the points near a border between two sites need to be looked at one by one.
import type { Work } from "../../../base/work.ts";
import { weightOf } from "../../../spatial/pointSet.ts";
import { Pieces } from "../demand/pieces.ts";
import type { SiteCosts } from "../moves/siteCosts.ts";
import { BORDERS } from "../parameters.ts";
import type { Sites } from "../sites.ts";
import { type Allocation, COSTS_PER_SLICE, type Portion } from "./allocation.ts";

export interface Priced {
  pieces: Pieces;
  costs: SiteCosts;
  sites: Sites;
  allocation: Allocation;
}

/**
 * The pieces, with those opened that may hold points of two sites, the most to gain first, until
 * there are `most`. Null if none is to be opened. `perChord` turns a piece's radius into a trip.
 */
export function* openBorders(priced: Priced, perChord: number, most: number): Work<Pieces | null> {
  const { pieces, allocation } = priced;
  const doubtful: { piece: number; gain: number }[] = [];
  const isOpened = new Uint8Array(pieces.length);
  const slice = Math.ceil(COSTS_PER_SLICE / allocation.prices.length);
  for (let piece = 0; piece < pieces.length; piece++) {
    const radius = pieces.radius(piece);
    const gain = radius > 0 ? greatestGain(priced, piece, radius * perChord) : 0;
    if (gain > 0) doubtful.push({ piece, gain });
    if (piece % slice === 0) yield;
  }
  if (doubtful.length === 0 || pieces.length >= most) return null;

  const opened = new Pieces(pieces.tree);
  let closed = pieces.length;
  for (const { piece } of doubtful.sort((a, b) => b.gain - a.gain)) {
    if (opened.length + closed-- >= most) break;
    opened.addOpened(pieces, piece, BORDERS.levelsAtOnce);
    isOpened[piece] = 1;
  }
  for (let piece = 0; piece < pieces.length; piece++)
    if (!isOpened[piece]) opened.addOpened(pieces, piece, 0);
  return opened;
}

/** What a piece would gain at another site, if all its points were as placed as the keenest can be. */
function greatestGain({ costs, sites, allocation }: Priced, piece: number, radius: number): number {
  const { prices } = allocation;
  const [weight, load] = [costs.weights[piece], costs.loads[piece]];
  const own = allocation.sites[piece];
  const here = costs.cost(piece, sites, own, radius);
  let gain = 0;
  for (let site = 0; site < prices.length; site++) {
    const saved = load * (prices[own] - prices[site]);
    // Loads of their own may be spread over the points in any way.
    const byLoad = costs.loads === costs.weights ? saved : saved + Math.abs(saved);
    if (site !== own)
      gain = Math.max(gain, weight * (here - costs.cost(piece, sites, site, -radius)) + byLoad);
  }
  return gain;
}

/**
 * Deals out the rows of each piece that sites share, to each about its portion: with loads of 1,
 * exactly. Returns pieces that each have one site. `loads` are by point, or null for the weights.
 */
export function dealRows(
  { pieces, costs, allocation }: Priced,
  loads: Float64Array | null,
): { pieces: Pieces; sites: Int32Array } {
  const shared = new Map<number, Portion[]>();
  for (const portion of allocation.splits)
    shared.set(portion.row, [...(shared.get(portion.row) ?? []), portion]);
  const loadOf = (i: number) => (loads ? loads[i] : weightOf(pieces.tree.points, i));
  const dealt = new Pieces(pieces.tree);
  const sites: number[] = [];

  for (let piece = 0; piece < pieces.length; piece++) {
    const portions = shared.get(piece);
    if (!portions) {
      dealt.addOpened(pieces, piece, 0);
      sites.push(allocation.sites[piece]);
      continue;
    }
    let [end, owed] = [pieces.starts[piece], 0];
    for (const [turn, { site, share }] of portions.entries()) {
      const [start, isLast] = [end, turn === portions.length - 1];
      owed += share * costs.loads[piece];
      while (end < pieces.ends[piece] && (isLast || owed >= loadOf(end) / 2)) owed -= loadOf(end++);
      for (let from = start, to; from < end; from = to) {
        to =
          from === start + BORDERS.looseRows
            ? Math.max(from + 1, end - BORDERS.looseRows)
            : from + 1;
        dealt.addRange(from, to);
        sites.push(site);
      }
    }
  }
  return { pieces: dealt, sites: Int32Array.from(sites) };
}
