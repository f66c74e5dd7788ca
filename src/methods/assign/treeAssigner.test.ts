import { expect, test } from "vitest";
import { seededRandom } from "../../base/random.ts";
import { toCentroids } from "../../metrics/metric.ts";
import { expandLabels } from "../labels.ts";
import { plainLabels, squared } from "../testing/plainLloyd.ts";
import { bell, spaceOf } from "../testing/spaces.ts";
import { nearestRanges } from "./treeAssigner.ts";

const K = 24;

test.each(["euclidean", "great-circle"] as const)(
  "while most centroids stand still, the %s totals stay those of brute force",
  (kind) => {
    const random = seededRandom(1);
    const place = () => [15 * bell(random), 30 * bell(random)].map((at) => Math.round(at) % 90);
    const positions = Array.from({ length: 3000 }, place);
    const weights = positions.map(() => 0.5 + random());
    const { metric, points: sorted, assigner, tree } = spaceOf(kind, positions, weights);
    const points = positions.map(metric.toAxes);
    const assign = assigner(K);
    const sites = Array.from({ length: K }, place);
    const anySlot = () => Math.floor(K * random());
    const moves = [
      (site) => site,
      (site) => site.map((at) => at + 0.3 * bell(random)),
      place,
      () => sites[anySlot()],
      () => [-80, 179],
    ];

    for (let turn = 0; turn < 60; turn++) {
      const slot = anySlot();
      sites[slot] = moves[turn % moves.length](sites[slot]);
      const labels = turn % 7 === 6 ? new Uint16Array(points.length) : undefined;
      const totals = assign(toCentroids(metric, sites), labels);

      const centroids = sites.map(metric.toAxes);
      const nearest = plainLabels(points, centroids);
      const [counts, costs] = [new Float64Array(K), new Float64Array(K)];
      nearest.forEach((c, i) => {
        counts[c]++;
        costs[c] += weights[i] * squared(points[i], centroids[c]);
      });
      expect(totals.counts).toEqual(counts);
      expect([...totals.costs]).toEqual(Array.from(costs, (cost) => expect.closeTo(cost, 7)));
      const expected = Array.from(sorted.rows, (row) => nearest[row]).join();
      if (labels) expect(labels.join()).toBe(expected);
      const { ranges } = nearestRanges(tree, K, toCentroids(metric, sites));
      expect(expandLabels(ranges, K).join()).toBe(expected);
    }
  },
);
