import {
  differenceEuclidean,
  filterDeficiencyDeuter,
  filterDeficiencyProt,
  filterDeficiencyTrit,
  lrgb,
  wcagContrast,
} from "culori";
import { expect, test } from "vitest";
import { CLUSTER_COLOURS, cssOf, inkOn } from "./colours.ts";

function closestPair(see) {
  const gap = differenceEuclidean("oklab");
  const seen = CLUSTER_COLOURS.map(see);
  return Math.min(...seen.flatMap((a, i) => seen.slice(0, i).map((b) => gap(a, b))));
}

// About 0.02 in OKLab is the least difference that can be seen.
test("twenty colours stay distinct, with colour blindness too", () => {
  expect(CLUSTER_COLOURS).toHaveLength(20);
  expect(closestPair((colour) => colour)).toBeGreaterThan(0.1);
  for (const deficiency of [filterDeficiencyProt, filterDeficiencyDeuter, filterDeficiencyTrit]) {
    const see = deficiency(1);
    // Simulators apply Machado's matrices either to sRGB values or to linear light.
    const seeLinear = (colour) => ({ ...see({ ...lrgb(colour), mode: "rgb" }), mode: "lrgb" });
    expect(closestPair((colour) => see(colour))).toBeGreaterThan(0.06);
    expect(closestPair(seeLinear)).toBeGreaterThan(0.06);
  }
});

test("a cluster's number can be read on any colour", () => {
  for (let colour = 0; colour < 1000; colour++)
    expect(wcagContrast(cssOf(colour), inkOn(colour))).toBeGreaterThanOrEqual(4.5);
});
