import { expect, test, vi } from "vitest";
import { sum } from "../base/arithmetic.ts";
import { seededRandom } from "../base/random.ts";
import { finish } from "../base/work.ts";
import { toVector } from "../geo/sphere.ts";
import { indexDegrees } from "./mapIndex.ts";
import { BLOCK_POINTS } from "./measure/kernelLayout.ts";
import { openWorkspace } from "./measure/workspace.ts";
import { highSide, lowSide } from "./nodeBoxes.ts";
import { countingRows } from "./pointSet.ts";
import { measureNodes } from "./tree.ts";
import { END, MEAN, NODE_STRIDE, SHAPE_STRIDE, SPREAD, START, WEIGHT } from "./treeLayout.ts";

const random = seededRandom(3);
const COUNT = 3 * BLOCK_POINTS + 1;

/** More than a block of the points lie at one place. */
function treeOf(isWeighted) {
  const column = (make) => Float64Array.from({ length: COUNT }, (_, i) => make(i));
  const axis = (stacked, width) =>
    column((i) => (i % 5 < 2 ? stacked : width * (random() - 0.5) * random()));
  const weights = isWeighted ? column(() => 10 ** (4 * random() - 2)) : null;
  const axes = [axis(40.75, 180), axis(-73.99, 360)];
  return finish(indexDegrees({ axes, weights, rows: countingRows(COUNT) }));
}

const CASES = [false, true].flatMap((isWeighted) =>
  [false, true].map((asVectors) => ({ isWeighted, asVectors })),
);

test.each(CASES)(
  "each node's measures are those of its points: %j",
  ({ isWeighted, asVectors }) => {
    const { points, shape } = treeOf(isWeighted);
    const nodes = finish(measureNodes(points, shape, asVectors));
    const places = Array.from(points.rows, (_, i) => {
      const [lat, lon] = points.axes.map((axis) => axis[i]);
      return asVectors ? toVector(lat, lon) : [lat, lon];
    });
    const isNear = (a, b) => Math.abs(a - b) <= 1e-9 * (1 + Math.abs(b));

    const wrong = [];
    for (let node = 0; node < shape.length / SHAPE_STRIDE; node++) {
      const [start, end] = [START, END].map((field) => shape[node * SHAPE_STRIDE + field]);
      const at = node * NODE_STRIDE;
      const weighed = (valueOf) =>
        sum(
          places
            .slice(start, end)
            .map((place, i) => valueOf(place) * (points.weights?.[start + i] ?? 1)),
        );
      const weight = weighed(() => 1);
      let spread = 0;
      for (const a of places[0].keys()) {
        const mean = weighed((place) => place[a]) / weight;
        spread += weighed((place) => (place[a] - mean) ** 2);
        const values = places.slice(start, end).map((place) => place[a]);
        const [low, high] = [Math.min(...values), Math.max(...values)];
        const [lowest, highest] = [lowSide(nodes, at + a), highSide(nodes, at + a)];
        const fits =
          lowest <= low && highest >= high && isNear(lowest, low) && isNear(highest, high);
        if (!fits || !isNear(nodes[at + MEAN + a], mean)) wrong.push(node);
      }
      if (!isNear(nodes[at + WEIGHT], weight) || !isNear(nodes[at + SPREAD], spread))
        wrong.push(node);
    }
    expect(wrong).toEqual([]);
  },
);

test.each(CASES)(
  "without WebAssembly they are the same to the bit: %j",
  ({ isWeighted, asVectors }) => {
    const { points, shape } = treeOf(isWeighted);
    const workspaces = [openWorkspace()];
    vi.stubGlobal("WebAssembly", undefined);
    workspaces.push(openWorkspace());
    vi.unstubAllGlobals();
    const [usual, plain] = workspaces.map((workspace) =>
      finish(measureNodes(points, shape, asVectors, workspace)),
    );
    expect(usual.findIndex((value, i) => value !== plain[i])).toBe(-1);
  },
);
