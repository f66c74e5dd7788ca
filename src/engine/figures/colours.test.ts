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
import { PALETTES } from "./palette.ts";

function closestPair(colours, see) {
  const gap = differenceEuclidean("oklab");
  const seen = colours.map(see);
  return Math.min(...seen.flatMap((a, i) => seen.slice(0, i).map((b) => gap(a, b))));
}

// About 0.02 in OKLab is the least difference that can be seen. The dark map allows fewer shades.
test.each([
  ["light", 0.1, 0.06],
  ["dark", 0.085, 0.05],
])("twenty %s colours stay distinct, with colour blindness too", (theme, normal, blind) => {
  const colours = CLUSTER_COLOURS[theme];
  expect(colours).toHaveLength(20);
  expect(closestPair(colours, (colour) => colour)).toBeGreaterThan(normal);
  for (const deficiency of [filterDeficiencyProt, filterDeficiencyDeuter, filterDeficiencyTrit]) {
    const see = deficiency(1);
    // Simulators apply Machado's matrices either to sRGB values or to linear light.
    const seeLinear = (colour) => ({ ...see({ ...lrgb(colour), mode: "rgb" }), mode: "lrgb" });
    expect(closestPair(colours, (colour) => see(colour))).toBeGreaterThan(blind);
    expect(closestPair(colours, seeLinear)).toBeGreaterThan(blind);
  }
});

test("a cluster's number can be read on any colour", () => {
  for (const theme of ["light", "dark"])
    for (let colour = 0; colour < 1000; colour++)
      expect(wcagContrast(cssOf(colour, theme), inkOn(colour, theme))).toBeGreaterThanOrEqual(4.5);
});

test("every colour stands out from the dark map's land and water", () => {
  for (const ground of [PALETTES.dark.land, PALETTES.dark.water])
    for (let colour = 0; colour < 1000; colour++)
      expect(wcagContrast(cssOf(colour, "dark"), ground)).toBeGreaterThanOrEqual(3);
});
