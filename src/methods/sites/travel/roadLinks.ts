import { Dijkstra, toNearest, toSecondNearest } from "../../../metrics/road/dijkstra.ts";
import type { Graph } from "../../../metrics/road/graph.ts";
import type { OnNodes } from "../../../metrics/road/split.ts";
import { waysWithin } from "../../../metrics/road/trips.ts";
import type { Links } from "./travel.ts";

/** On a graph that is just large enough to search between some rows and some places. */
export function linksOf(
  graph: Graph,
  rows: OnNodes,
  places: OnNodes,
  fixed: number,
): Omit<Links, "isExact"> {
  const search = new Dijkstra(graph);
  const some = (chosen: number[]): OnNodes => ({
    nodes: Int32Array.from(chosen, (place) => places.nodes[place]),
    offsets: Float32Array.from(chosen, (place) => places.offsets[place]),
  });
  return {
    *trips() {
      const table: Float32Array[] = [];
      for (const place of places.nodes.keys()) {
        const { ways } = yield* toNearest(search, some([place]));
        table.push(rows.offsets.map((offset, row) => offset + ways[rows.nodes[row]]));
        yield;
      }
      return (row, place) => table[place][row];
    },

    *near({ reach, layouts, margin }) {
      // By node. A margin of the mean keeps each cut within an arc of the next, as a search needs.
      let cuts = new Float64Array(search.ways.length).fill(layouts.length > 0 ? 0 : Infinity);
      for (const sites of layouts.map(some)) {
        const second = yield* toSecondNearest(graph, yield* toNearest(search, sites), sites);
        const served = rows.nodes.filter((node) => second[node] < Infinity);
        const mean = served.reduce((total, node) => total + second[node], 0) / served.length || 0;
        cuts = cuts.map((cut, node) => Math.max(cut, second[node] + margin * mean));
      }
      const pins = (yield* toNearest(search, some([...Array(fixed).keys()]))).ways.slice();
      const limits = cuts.map((cut, node) => Math.min(cut, pins[node], reach));
      const { starts, tails, costs } = yield* waysWithin(search, rows, places, fixed, limits);
      return (row, visit) => {
        const [node, offset] = [rows.nodes[row], rows.offsets[row]];
        for (let way = starts[node]; way < starts[node + 1]; way++)
          visit(tails[way], offset + costs[way]);
        return { pinned: offset + pins[node], cut: offset + cuts[node] };
      };
    },
  };
}
