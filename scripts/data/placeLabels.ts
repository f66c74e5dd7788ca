import {
  labelWidthPx,
  TOWN_EXTENT,
  type Rank,
  type TownLabel,
} from "../../src/geo/basemap/townFile.ts";

export interface Candidate {
  name: string;
  x: number;
  y: number;
  rank: Rank;
  /** The lowest zoom at which it is worth showing, if there is room. */
  earliestZoom: number;
}

const LAST_ZOOM = 15;
/** The room between labels is what keeps the map quiet. */
const GAP_PX = 36;
const ROW_PX = 44;

/** The labels on the map at one zoom, in a grid whose columns wrap around the world. */
function labelGrid(zoom: number) {
  const worldPx = 256 * 2 ** zoom;
  const scale = worldPx / TOWN_EXTENT;
  const columns = 2 ** zoom;
  const cells = new Map<number, Candidate[]>();

  /** The cells that a label meets, with half the gap around it. */
  function cellsOf({ name, x, y }: Candidate): number[] {
    const reachPx = (labelWidthPx(name) + GAP_PX) / 2;
    const row = Math.floor((y * scale) / ROW_PX - 0.5);
    const keys = [];
    for (let at = Math.floor((x * scale - reachPx) / 256); at * 256 <= x * scale + reachPx; at++) {
      const column = (at + columns) % columns;
      keys.push(row * columns + column, (row + 1) * columns + column);
    }
    return keys;
  }

  function collide(a: Candidate, b: Candidate): boolean {
    const apartPx = Math.abs(a.x - b.x) * scale;
    const neededPx = (labelWidthPx(a.name) + labelWidthPx(b.name)) / 2 + GAP_PX;
    return Math.abs(a.y - b.y) * scale < ROW_PX && Math.min(apartPx, worldPx - apartPx) < neededPx;
  }

  return {
    hasRoom: (label: Candidate) =>
      !cellsOf(label).some((key) => cells.get(key)?.some((other) => collide(label, other))),
    add(label: Candidate) {
      for (const key of cellsOf(label)) cells.set(key, [...(cells.get(key) ?? []), label]);
    },
  };
}

/**
 * Gives each candidate, the earlier first, the lowest zoom at which it has room. Zooming in only
 * moves labels apart, so one that has appeared stays.
 */
export function placeLabels(candidates: Candidate[]): TownLabel[] {
  const placed = new Map<Candidate, number>();
  for (let zoom = 0; zoom <= LAST_ZOOM; zoom++) {
    const grid = labelGrid(zoom);
    for (const label of placed.keys()) grid.add(label);
    for (const label of candidates) {
      if (label.earliestZoom > zoom || placed.has(label) || !grid.hasRoom(label)) continue;
      grid.add(label);
      placed.set(label, zoom);
    }
  }
  return [...placed].map(([{ name, x, y, rank }, zoom]) => [name, x, y, zoom, rank]);
}
