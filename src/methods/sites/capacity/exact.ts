import { lastAtOrBefore, sum } from "../../../base/arithmetic.ts";
import type { Random } from "../../../base/random.ts";
import type { Work } from "../../../base/work.ts";
import { smallest } from "../moves/placeCosts.ts";
import { EXACT, NEIGHBOURHOODS } from "../parameters.ts";
import type { Allocation, Costs, LoadLimits } from "./allocation.ts";
import { CRUMB, transport } from "./transport.ts";

const NODES_PER_SLICE = 1 << 15;

/**
 * Tries every way to give a few rows whole to the sites, heaviest first, for one that costs less
 * than `toBeat`. A branch ends where the sites' prices show that it cannot, or where
 * the rows that are left cannot fill the rooms closely enough. `isComplete` unless the nodes ran out.
 */
export function* searchExactly(
  costs: Costs,
  { least, most }: LoadLimits,
  prices: Float64Array,
  { nodes, toBeat = Infinity }: { nodes: number; toBeat?: number },
): Work<{ best: Allocation | null; isComplete: boolean }> {
  const { loads, siteCount } = costs;
  if (loads.length > EXACT.rows) return { best: null, isComplete: false };
  const rows = [...loads.keys()].sort((a, b) => loads[b] - loads[a]);
  const crumb = CRUMB * sum(loads);
  // What any sharing costs at least, and by depth each site with what it adds to that.
  let floor = -sum(prices.map((price, site) => price * (price > 0 ? most[site] : least[site])));
  const options = rows.map((row) => {
    const priced = Array.from(prices, (price, site) => costs.of(row, site) + price * loads[row]);
    const cheapest = Math.min(...priced);
    floor += cheapest;
    return priced
      .map((cost, site) => ({ site, extra: cost - cheapest }))
      .sort((a, b) => a.extra - b.extra);
  });
  // By depth: the load that is left, and every sum of its rows, where those are few.
  const left = [...rows, 0].map((_, depth) => sum(rows.slice(depth).map((row) => loads[row])));
  const sums: Float64Array[] = [];
  const largest = Math.max(...most) + crumb;
  for (
    let depth = rows.length, all = [0];
    depth >= 0 && all.length <= Math.min(EXACT.sums, nodes / 50);
    depth--
  ) {
    sums[depth] = Float64Array.from(all).sort();
    const more = all.map((total) => total + loads[rows[depth - 1]]);
    all = [...new Set([...all, ...more.filter((total) => total <= largest)])];
  }

  const held = new Float64Array(siteCount);
  /** What the rooms that must stay empty add to the floor. Infinite if the rest cannot fit. */
  const waste = (depth: number): number => {
    const own = sums[depth];
    let [room, needed, cost] = [0, 0, 0];
    for (let site = 0; site < siteCount; site++) {
      const free = most[site] - held[site];
      const fill = own ? own[lastAtOrBefore(free + crumb, own.length, (at) => own[at])] : free;
      if (held[site] + fill < least[site] - crumb) return Infinity;
      room += fill;
      needed += Math.max(0, least[site] - held[site]);
      cost += Math.max(0, prices[site]) * (free - fill);
    }
    return room < left[depth] - crumb || needed > left[depth] + crumb ? Infinity : cost;
  };

  let best: Allocation | null = null;
  const sites = new Int32Array(rows.length);
  const [turns, extras] = [new Int32Array(rows.length + 1), new Float64Array(rows.length + 1)];
  const limit = () => Math.min(toBeat, best?.cost ?? Infinity) * (1 - 1e-12) - floor;
  /** Until something fits, two sites with the same load and limits are as good as one. */
  const isTwin = (depth: number, site: number) =>
    options[depth]
      .slice(0, turns[depth] - 1)
      .some(
        ({ site: other }) =>
          held[other] === held[site] && most[other] === most[site] && least[other] === least[site],
      );
  let [depth, node, skipsTwins] = [0, 0, limit() === Infinity];
  while (depth >= 0) {
    if (++node % NODES_PER_SLICE === 0) yield;
    if (node > nodes) break;
    if (depth === rows.length) {
      const cost = sites.reduce((total, site, row) => total + costs.of(row, site), 0);
      if (cost - floor < limit()) best = { sites: sites.slice(), splits: [], cost, prices };
      if (skipsTwins) {
        [depth, skipsTwins, turns[0]] = [0, false, 0];
        held.fill(0);
      }
    }
    const option = options[depth]?.[turns[depth]++];
    if (!option || extras[depth] + option.extra >= limit()) {
      if (--depth >= 0) held[sites[rows[depth]]] -= loads[rows[depth]];
      continue;
    }
    const { site } = option;
    const load = loads[rows[depth]];
    if (held[site] + load > most[site] + crumb || (skipsTwins && isTwin(depth, site))) continue;
    held[site] += load;
    extras[depth + 1] = extras[depth] + option.extra;
    if (extras[depth + 1] + waste(depth + 1) < limit()) {
      sites[rows[depth]] = site;
      turns[++depth] = 0;
    } else held[site] -= load;
  }
  costs.visits += node * siteCount;
  return { best, isComplete: depth < 0 };
}

/** Large neighbourhood search: again and again, some rows that a few sites contend for are shared out exactly. */
export function* reassignInParts(
  costs: Costs,
  limits: LoadLimits,
  start: Allocation,
  random: Random,
  visits: number,
) {
  const { loads, siteCount } = costs;
  const { least, most } = NEIGHBOURHOODS.sites;
  const sites = start.sites.slice();
  const priced = (row: number, site: number) =>
    costs.of(row, site) + loads[row] * start.prices[site];
  const end = costs.visits + visits;
  let { cost } = start;
  for (let turn = 0; turn < NEIGHBOURHOODS.times && costs.visits < end && siteCount > 1; turn++) {
    const size = Math.min(siteCount, least + Math.floor(random() * (most - least + 1)));
    const group = [sites[Math.floor(random() * sites.length)]];
    const members = () => [...sites.keys()].filter((row) => group.includes(sites[row]));
    while (group.length < size) {
      const all = members();
      const row = all[Math.floor(random() * all.length)];
      group.push(
        ...smallest(0, siteCount, 1, (site) =>
          group.includes(site) ? Infinity : priced(row, site),
        ),
      );
    }
    const regret = (row: number) =>
      Math.min(...group.map((site) => (site === sites[row] ? Infinity : priced(row, site)))) -
      priced(row, sites[row]);
    const all = members();
    const rows = smallest(
      0,
      all.length,
      NEIGHBOURHOODS.rows,
      (i) => (0.2 + random()) * regret(all[i]),
    ).map((i) => all[i]);
    const held = new Float64Array(siteCount);
    for (const row of all) if (!rows.includes(row)) held[sites[row]] += loads[row];
    const rest = (all: Float64Array) =>
      Float64Array.from(group, (site) => Math.max(0, all[site] - held[site]));
    const room = { least: rest(limits.least), most: rest(limits.most) };
    const part: Costs = {
      ...{
        siteCount: size,
        loads: Float64Array.from(rows, (row) => loads[row]),
        visits: sites.length * size,
      },
      of: (row, site) => costs.of(rows[row], group[site]),
    };
    const toBeat = sum(rows.map((row) => costs.of(row, sites[row])));
    const { prices } = (yield* transport(part, room)) ?? {};
    const { best } = prices
      ? yield* searchExactly(part, room, prices, { nodes: NEIGHBOURHOODS.nodes, toBeat })
      : {};
    costs.visits += part.visits;
    if (!best) continue;
    rows.forEach((row, i) => (sites[row] = group[best.sites[i]]));
    cost += best.cost - toBeat;
  }
  return { ...start, sites, cost };
}
