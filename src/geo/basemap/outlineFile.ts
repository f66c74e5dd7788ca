/**
 * The layout of an outline file, which holds a square of the Web Mercator plane. It is a list of
 * integers, each zigzag-coded in seven bits to a byte. A shape is its kind, its count of points,
 * and for each point the step in x and y from the point before.
 */

/** The width of the square in a file's units: 600 m each for the world, and 19 m for a tile. */
export const OUTLINE_EXTENT = 0xffff;

const KINDS = ["land", "lakes", "states", "countries"] as const;

export type Kind = (typeof KINDS)[number];

export interface Outline {
  box: [left: number, top: number, right: number, bottom: number];
  /** x and y by turns. */
  points: Uint16Array;
}

export type Outlines = Record<Kind, Outline[]>;

/** Each file of the whole world, with the zoom from which it is wanted. */
export const OUTLINE_LEVELS = [
  { file: "outlines-110m.bin", fromZoom: 0 },
  { file: "outlines-50m.bin", fromZoom: 2 },
  { file: "outlines-10m.bin", fromZoom: 5.5 },
];

/** The finest first. */
export const levelsFor = (zoom: number) =>
  OUTLINE_LEVELS.filter(({ fromZoom }) => fromZoom <= Math.max(zoom, 0)).reverse();

export const STATES_FROM_ZOOM = 2.5;
export const COASTS_FROM_ZOOM = 7.5;
/** The zooms over which lines fade out, as they would put streets in the wrong country or the sea. */
export const BORDERS_FADE = [8.5, 10];
export const COASTS_FADE = [13.5, 16.5];

/** The finest coasts and lakes are cut into this many tiles each way. */
export const COAST_TILES = 32;
export const coastFile = (column: number, row: number) => `coasts/${column}-${row}.bin`;
/** Lists the tiles that have land, so that the sea costs no requests. */
export const COAST_INDEX_FILE = "coasts/index.json";

export function encodeOutlines(shapes: Partial<Record<Kind, number[][]>>): Uint8Array<ArrayBuffer> {
  const bytes: number[] = [];
  function write(integer: number): void {
    let rest = (integer << 1) ^ (integer >> 31);
    for (; rest >= 0x80; rest >>= 7) bytes.push(0x80 | (rest & 0x7f));
    bytes.push(rest);
  }
  const last = [0, 0];
  for (const [code, kind] of KINDS.entries()) {
    for (const points of shapes[kind] ?? []) {
      write(code);
      write(points.length / 2);
      for (const [i, value] of points.entries()) {
        write(value - last[i % 2]);
        last[i % 2] = value;
      }
    }
  }
  return Uint8Array.from(bytes);
}

export function decodeOutlines(bytes: Uint8Array): Outlines {
  let at = 0;
  function read(): number {
    let zigzag = 0;
    for (let shift = 0, more = true; more; shift += 7) {
      if (at >= bytes.length) throw new Error("The outlines are damaged.");
      zigzag |= (bytes[at] & 0x7f) << shift;
      more = bytes[at++] >= 0x80;
    }
    return (zigzag >>> 1) ^ -(zigzag & 1);
  }

  const outlines: Outlines = { land: [], lakes: [], states: [], countries: [] };
  // No file has more numbers than bytes.
  const all = new Uint16Array(bytes.length);
  for (let end = 0, x = 0, y = 0; at < bytes.length;) {
    const [kind, start] = [KINDS[read()], end];
    let [left, top, right, bottom] = [OUTLINE_EXTENT, OUTLINE_EXTENT, 0, 0];
    for (let count = read(); count > 0; count--) {
      all[end++] = x += read();
      all[end++] = y += read();
      left = Math.min(left, x);
      right = Math.max(right, x);
      top = Math.min(top, y);
      bottom = Math.max(bottom, y);
    }
    if (!kind) throw new Error("The outlines are damaged.");
    outlines[kind].push({ box: [left, top, right, bottom], points: all.subarray(start, end) });
  }
  return outlines;
}
