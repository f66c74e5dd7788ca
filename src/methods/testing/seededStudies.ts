// Made-up studies on the plane that are too large for brute force.
import { seededRandom } from "../../base/random.ts";
import { groupsAround } from "./spaces.ts";

/** Towns of uneven spread in a square of ten degrees, with candidates among and between them. */
export function seededStudy(seed: number, rows: number, candidateCount: number) {
  const random = seededRandom(seed);
  const whole = (least: number, most: number) => least + Math.floor((most - least + 1) * random());
  const anywhere = () => [10 * random(), 10 * random()];
  const points = Array.from({ length: 10 }, () =>
    groupsAround([anywhere()], rows / 10, 0.2 + random(), random),
  ).flat();
  return {
    kind: "euclidean" as const,
    points,
    weights: points.map(() => whole(1, 9)),
    loads: points.map(() => whole(5, 35)),
    candidates: Array.from({ length: candidateCount }, (_, i) =>
      i % 2 ? anywhere() : points[whole(0, rows - 1)].map((value) => value + 0.1 * random()),
    ),
    capacities: Array.from({ length: candidateCount }, () => whole(60, 400)),
    costs: Array.from({ length: candidateCount }, () => whole(2000, 9000)),
  };
}
