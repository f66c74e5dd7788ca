import { expect, test } from "vitest";
import { type Random, seededRandom } from "../../base/random.ts";
import { finish } from "../../base/work.ts";
import { condense } from "./condense.ts";
import { Dijkstra, toNearest, toSecondNearest } from "./dijkstra.ts";
import { buildGraph, type Graph } from "./graph.ts";

const COUNT = 40;
const ALL = [...Array(COUNT).keys()];

/** A one-way ring with some stretches open both ways, and a few short cuts. Lengths are whole. */
function ring(seed: number, lengthOf = (random: Random) => 1 + Math.floor(9 * random())) {
  const random = seededRandom(seed);
  const below = (limit: number) => Math.floor(limit * random());
  const arcs = ALL.flatMap((node) => {
    const arc = [node, (node + 1) % COUNT, lengthOf(random)];
    return random() < 0.7 ? [arc, [arc[1], arc[0], arc[2]]] : [arc];
  });
  for (let i = 0; i < 4; i++)
    arcs.push([below(COUNT / 2 - 2), COUNT / 2 + 5 * i, lengthOf(random)]);

  const km = ALL.map((a) => ALL.map((b) => (a === b ? 0 : Infinity)));
  for (const [a, b, length] of arcs) km[a][b] = length;
  for (const via of ALL)
    for (const a of ALL)
      for (const b of ALL) km[a][b] = Math.min(km[a][b], km[a][via] + km[via][b]);
  const graph = finish(
    buildGraph(COUNT, 1, (_, __, add) => arcs.forEach(([a, b, length]) => add(a, b, length))),
  );
  return { graph, km, some: Int32Array.from({ length: 5 }, () => below(COUNT)) };
}

const waysTo = (graph: Graph, node: number) =>
  finish(new Dijkstra(graph).addSite(0, node, 0).run()).ways;

test("condensing keeps every shortest way between the wanted nodes, in its direction", () => {
  for (let seed = 1; seed <= 40; seed++) {
    const { graph, km, some } = ring(seed);
    const small = finish(condense(graph, [some], Infinity));
    const numbers = small.renumber(some);
    expect(small.graph.starts.length).toBeLessThan(graph.starts.length);
    some.forEach((to, i) => {
      const ways = waysTo(small.graph, numbers[i]);
      expect(Array.from(numbers, (from) => ways[from])).toEqual(
        Array.from(some, (from) => km[from][to]),
      );
    });
  }
});

test("ways are shortest where arcs are of no length, or a million times the others", () => {
  const lengths = [0, 1, 2, 100, 150, 200, 5000, 1_000_000];
  for (let seed = 1; seed <= 20; seed++) {
    const { graph, km } = ring(seed, (random) => lengths[Math.floor(lengths.length * random())]);
    const search = new Dijkstra(graph);
    for (const to of ALL) {
      // A search that was dropped must leave nothing behind.
      search.addSite(0, COUNT - 1 - to, 0);
      finish(search.clear().addSite(0, to, 0).run());
      expect([...search.ways]).toEqual(ALL.map((from) => km[from][to]));
      expect(search.reachedCount).toBe(COUNT);
    }
  }
});

test("each node has its ways to the nearest site and to the second", () => {
  for (let seed = 1; seed <= 20; seed++) {
    const { graph, km, some } = ring(seed);
    const sites = { nodes: some, offsets: Float32Array.of(0, 3, 0, 12, 1) };
    const first = finish(toNearest(new Dijkstra(graph), sites));
    const second = finish(toSecondNearest(graph, first, sites));
    for (const node of ALL) {
      const ways = Array.from(some, (site, slot) => km[node][site] + sites.offsets[slot]);
      expect([first.ways[node], second[node]]).toEqual(ways.sort((a, b) => a - b).slice(0, 2));
    }
  }
});
