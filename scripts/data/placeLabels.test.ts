import fc from "fast-check";
import { expect, test } from "vitest";
import { labelWidthPx, TOWN, TOWN_EXTENT, type TownLabel } from "../../src/geo/basemap/townFile.ts";
import { placeLabels } from "./placeLabels.ts";

const LINE_HEIGHT_PX = 16;

/** Whether two labels overlap at the first zoom that shows both. */
function overlap([nameA, xA, yA, zoomA]: TownLabel, [nameB, xB, yB, zoomB]: TownLabel): boolean {
  const scale = (256 * 2 ** Math.max(zoomA, zoomB)) / TOWN_EXTENT;
  const apartPx = Math.min(Math.abs(xA - xB), TOWN_EXTENT - Math.abs(xA - xB)) * scale;
  const neededPx = (labelWidthPx(nameA) + labelWidthPx(nameB)) / 2;
  return apartPx < neededPx && Math.abs(yA - yB) * scale < LINE_HEIGHT_PX;
}

test("no two labels overlap at any zoom, across the date line either", () => {
  const candidate = fc.record({
    name: fc.string({ minLength: 2, maxLength: 30, size: "max" }),
    x: fc.integer({ min: -50_000, max: 50_000 }).map((x) => (x + TOWN_EXTENT) % TOWN_EXTENT),
    y: fc.nat(50_000),
    rank: fc.constant(TOWN),
    earliestZoom: fc.nat(8),
  });
  const keepsApart = fc.property(
    fc.array(candidate, { maxLength: 80, size: "max" }),
    (candidates) => {
      const labels = placeLabels(candidates);
      return labels.every((a, i) => labels.slice(0, i).every((b) => !overlap(a, b)));
    },
  );
  fc.assert(keepsApart, { seed: 1, numRuns: 50 });
});

test("of two neighbours, the first shows first and the other once there is room", () => {
  const town = { y: 1e6, rank: TOWN, earliestZoom: 3 } as const;
  const labels = placeLabels([
    { ...town, name: "Basel", x: 1e6 },
    { ...town, name: "Bern", x: 1e6 + 8000 },
  ]);
  expect(labels.map(([name, , , zoom]) => [name, zoom])).toEqual([
    ["Basel", 3],
    ["Bern", 8],
  ]);
});
