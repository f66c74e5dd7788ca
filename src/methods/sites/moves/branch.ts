import FlatQueue from "flatqueue";
import { sum } from "../../../base/arithmetic.ts";
import type { Work } from "../../../base/work.ts";
import { BRANCHING, PROVEN, VOLUME } from "../parameters.ts";
import { type Ascent, CLOSED, FREE, OPEN, type Relaxation, type Start } from "./relaxation.ts";

/** The best choice so far. */
export interface Incumbent {
  cost(): number;
  /**
   * Tries some sites, and returns what they cost at least. `isLeaf` if nothing else will bound them.
   * It adds its own visits to the relaxation's.
   */
  evaluate(sites: number[], isLeaf: boolean): Work<number>;
}

/**
 * Branch and bound over which sites are open, the lowest bound first. It ends when no choice can
 * beat the incumbent, or after so many visits past the root's. No choice costs less than it returns.
 */
export function* branchAndBound(
  relaxation: Relaxation,
  root: Start,
  { root: rootVisits, visits }: { root: number; visits: number },
  incumbent: Incumbent,
): Work<number> {
  const waiting = new FlatQueue<Start>();
  waiting.push(root, -Infinity);
  const isBeaten = (bound: number) => bound >= incumbent.cost() * (1 - PROVEN);
  let lowest = Infinity;
  relaxation.visits = 0;
  while (waiting.length > 0 && relaxation.visits < visits) {
    const inherited = waiting.peekValue() as number;
    if (isBeaten(inherited)) break;
    const node = waiting.pop() as Start;
    const steps = node === root ? VOLUME.steps : BRANCHING.steps;
    const ascent = yield* relaxation.ascend(node, incumbent.cost(), steps, PROVEN, rootVisits);
    if (node === root) relaxation.visits = 0;
    const bound = Math.max(inherited, ascent.bound);
    if (isBeaten(bound)) continue;
    const choices = [
      rounded(relaxation, ascent),
      ...commonest(ascent.choices, node === root ? BRANCHING.rootChoices : 2),
    ];
    for (const sites of choices) {
      const isAllowed =
        sites.length >= relaxation.count.least && sites.length <= relaxation.count.most;
      if (isAllowed && (sites === choices[0] || relaxation.visits < visits))
        yield* incumbent.evaluate(sites, false);
    }
    if (isBeaten(bound)) continue;
    if (node.status.length > BRANCHING.candidates) return bound;

    const { status, site } = fixed(relaxation, ascent, isBeaten);
    if (site >= 0) {
      for (const side of [OPEN, CLOSED])
        waiting.push({ ...ascent, status: status.with(site, side) }, bound);
      continue;
    }
    if (relaxation.choose(ascent.values, status) === Infinity) continue;
    const open = [...status.keys()].filter((one) => status[one] === OPEN);
    const floor = Math.max(bound, yield* incumbent.evaluate(open, true));
    if (isBeaten(floor) || floor >= lowest) continue;
    const leaf = { ...ascent, status };
    const longer = yield* relaxation.ascend(
      leaf,
      incumbent.cost(),
      VOLUME.steps,
      PROVEN,
      visits / 8,
    );
    lowest = Math.min(lowest, Math.max(floor, longer.bound));
  }
  return Math.min(lowest, waiting.peekValue() ?? Infinity, incumbent.cost());
}

function commonest(choices: number[][], count: number): number[][] {
  const times = new Map<string, number[][]>();
  for (const sites of choices)
    if (!times.get(`${sites}`)?.push(sites)) times.set(`${sites}`, [sites]);
  return [...times.values()]
    .sort((a, b) => b.length - a.length)
    .slice(0, count)
    .map(([sites]) => sites);
}

/** The sites that were chosen most: as many as were on average, and more if they lack room. */
function rounded({ count, capacities }: Relaxation, { shares, values, status }: Ascent): number[] {
  const rank = (site: number) => shares[site] + +(status[site] === OPEN);
  const likely = [...shares.keys()].filter((site) => status[site] !== CLOSED);
  likely.sort((a, b) => rank(b) - rank(a) || values[a] - values[b]);
  let size = Math.min(count.most, Math.max(count.least, Math.round(sum(shares))));
  const roomOf = (site: number) => capacities?.most[site] ?? 0;
  let short = (capacities?.needed ?? 0) - sum(likely.slice(0, size).map(roomOf));
  const sites = likely.slice(0, size);
  for (const next of likely.slice(size)) {
    if (short <= 0) break;
    // With no site to add, a larger one takes the place of a less likely one.
    const at =
      size < count.most
        ? size++
        : sites.findLastIndex((site) => status[site] === FREE && roomOf(site) < roomOf(next));
    if (at < 0) continue;
    short -= roomOf(next) - (at < sites.length ? roomOf(sites[at]) : 0);
    sites[at] = next;
  }
  return sites;
}

/** Settles each site whose other side cannot win. Of the rest, it names the one most in doubt. */
function fixed(relaxation: Relaxation, ascent: Ascent, isBeaten: (bound: number) => boolean) {
  const { values, shares } = ascent;
  const status = ascent.status.slice();
  const offers = ascent.bound - relaxation.choose(values, status);
  const chosen = relaxation.chosen.slice();
  let [site, most] = [-1, -Infinity];
  for (let one = 0; one < status.length; one++) {
    if (status[one] !== FREE) continue;
    const [likely, other] = chosen[one] > 0.5 ? [OPEN, CLOSED] : [CLOSED, OPEN];
    status[one] = other;
    const bound = offers + relaxation.choose(values, status);
    status[one] = isBeaten(bound) ? likely : FREE;
    const doubt =
      Math.min(shares[one], 1 - shares[one]) * (relaxation.capacities?.most[one] ?? 1) -
      1e-9 * bound;
    if (status[one] === FREE && doubt > most) [site, most] = [one, doubt];
  }
  return { status, site };
}
