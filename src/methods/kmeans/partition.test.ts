import { expect, test } from "vitest";
import { seededRandom } from "../../base/random.ts";
import { euclidean } from "../../metrics/plane.ts";
import { greatCircle } from "../../metrics/sphere.ts";
import { countingRows, squaredDistance } from "../../spatial/pointSet.ts";
import { Partition } from "./partition.ts";

test.each([
  ["plane", euclidean],
  ["sphere", greatCircle],
])("after any moves on the %s, the running cost is that of the labels", (_, metric) => {
  for (let seed = 0; seed < 20 * Number(process.env.FUZZ_RUNS ?? 1); seed++) {
    const random = seededRandom(seed);
    const below = (count) => Math.floor(random() * count);
    const [count, k, span] = [20 + below(60), 2 + below(14), [80, 0.001][seed % 2]];
    const places = Array.from({ length: count }, () =>
      metric.toAxes([5 + span * random(), span * random()]),
    );
    const points = {
      axes: places[0].map((_, a) => Float64Array.from(places, (place) => place[a])),
      weights: Float64Array.from(places, () => 10 ** (3 * random())),
      rows: countingRows(count),
    };
    const start = Float64Array.from(places.slice(0, k).flat());
    const pins = below(2);
    const partition = new Partition(metric, points, k, Array(pins).fill(true));
    partition.reset(
      start,
      Uint16Array.from(places, (_, i) => i % k),
    );
    const first = partition.cost;
    for (let trial = 0; trial < 30; trial++) {
      const hasMoved = partition.relocate(below(k), below(count));
      for (let sweeps = below(6); hasMoved && sweeps > 0; sweeps--) partition.sweep();
      if (hasMoved && random() < 0.5) partition.keep();
      else partition.undo();
    }

    const centroids = partition.centroids();
    const cost = partition.labels.reduce(
      (all, label, i) => all + points.weights[i] * squaredDistance(points, i, centroids, label),
      0,
    );
    expect(Math.abs(partition.cost - cost)).toBeLessThan(1e-7 * first);
    expect(centroids.slice(0, pins * metric.dims)).toEqual(start.slice(0, pins * metric.dims));
  }
});
