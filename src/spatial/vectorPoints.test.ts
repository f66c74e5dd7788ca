import { expect, test } from "vitest";
import { seededRandom } from "../base/random.ts";
import { finish } from "../base/work.ts";
import { toVector } from "../geo/sphere.ts";
import { countingRows, subset } from "./pointSet.ts";
import { fillAxes, VectorPoints } from "./vectorPoints.ts";

const random = seededRandom(4);
const COUNT = 1500;
const [lats, lons] = [180, 360].map((width) =>
  Float64Array.from({ length: COUNT }, () => width * (random() - 0.5)),
);
const VECTORS = Array.from(lats, (lat, i) => toVector(lat, lons[i]));

const open = () =>
  new VectorPoints({ axes: [lats, lons], weights: null, rows: countingRows(COUNT) });
const vectorsIn = (axes) => Array.from(axes[0], (_, i) => axes.map((axis) => axis[i]));

test("a range is worked out when it is asked for, and no far point with it", () => {
  const vectors = vectorsIn(open().axesOver(500, 530));
  expect(vectors.slice(500, 530)).toEqual(VECTORS.slice(500, 530));
  expect(vectors.at(-1)).toEqual([0, 0, 0]);
});

test("its axes, a copy, and a set that was filled in slices hold every point", () => {
  const filled = open();
  finish(fillAxes(filled));
  for (const axes of [open().axes, structuredClone(open()).axes, filled.axesOver(0, 0)])
    expect(vectorsIn(axes)).toEqual(VECTORS);
});

test("a subset has its own points", () => {
  const indexes = [1499, 0, 700];
  expect(vectorsIn(subset(open(), Uint32Array.from(indexes)).axes)).toEqual(
    indexes.map((i) => VECTORS[i]),
  );
});
