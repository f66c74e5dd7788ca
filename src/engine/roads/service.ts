import { inSlices, once, type Work } from "../../base/work.ts";
import { treeAssigner } from "../../methods/assign/treeAssigner.ts";
import { expandLabels } from "../../methods/labels.ts";
import { Dijkstra } from "../../metrics/road/dijkstra.ts";
import { nodeCountOf } from "../../metrics/road/graph.ts";
import type { Network } from "../../metrics/road/network.ts";
import { Router } from "../../metrics/road/router.ts";
import { emptySnapped, snapPlaces } from "../../metrics/road/snap.ts";
import type { Survey } from "../../metrics/road/survey.ts";
import { tripsTo } from "../../metrics/road/trips.ts";
import type { Centroids } from "../../spatial/pointSet.ts";
import { clusterCount, type Run } from "../run/run.ts";

/** By node: the slot that serves it, and the trip there, which is infinite if there is no way. */
export interface Service {
  slots: ArrayLike<number>;
  trips: ArrayLike<number>;
}

const services = new WeakMap<Centroids, { network: Network; service: () => Work<Service> }>();

/** A street goes where a point on it would. Under a capacity, that is where the nearest point goes. */
export function serviceOf(run: Run, survey: Survey): Work<Service> {
  const { network } = survey;
  let known = services.get(run.centroids);
  if (known?.network !== network)
    services.set(run.centroids, (known = { network, service: once(() => serve(run, survey)) }));
  return known.service();
}

function* serve(run: Run, survey: Survey): Work<Service> {
  const { network } = survey;
  const { roads, graph } = network;
  const [k, sites] = [clusterCount(run), snapPlaces(roads, run.centroids)];
  let slots: Int32Array | Uint16Array;
  if (run.loads && run.labels) {
    const search = new Dijkstra(graph);
    const labels = expandLabels(run.labels, k);
    yield* inSlices(0, labels.length, (from, to) => {
      for (let i = from; i < to; i++) {
        const [segment, share] = [survey.segments[i], survey.shares[i]];
        if (labels[i] === k) continue;
        search.addSite(labels[i], roads.from[segment], share * roads.km[segment]);
        search.addSite(labels[i], roads.to[segment], (1 - share) * roads.km[segment]);
      }
    });
    slots = (yield* search.run()).site;
  } else if (run.name === "road") {
    const { site, ways } = yield* new Router(network).aim(sites).run();
    return { slots: site, trips: Float32Array.from(ways) };
  } else treeAssigner(roads.tree, k)(run.centroids, (slots = new Uint16Array(nodeCountOf(graph))));

  const nodes = emptySnapped(slots.length);
  for (const [share, ends] of [roads.from, roads.to].entries()) {
    ends.forEach((node, segment) => {
      nodes.segments[node] = segment;
      nodes.shares[node] = share;
    });
  }
  return { slots, trips: yield* tripsTo({ network, ...nodes }, sites, slots) };
}
