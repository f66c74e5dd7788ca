/** x, y and perhaps a height. */
export type Position = number[];

/** Any geometry, taken apart. A polygon is its outer ring and then its holes. */
export interface Geometry {
  points: Position[];
  lines: Position[][];
  polygons: Position[][][];
  /** Set where its edges are not straight in the plane of its coordinates. */
  centroid?: Position;
}

export const noGeometry = (): Geometry => ({ points: [], lines: [], polygons: [] });

/** Points go first: beside a shape, a point is where its maker would have it. */
export const isShape = ({ points, lines, polygons }: Geometry): boolean =>
  points.length === 0 && lines.length + polygons.length > 0;

/** A middle, and the area, length or count that it stands for. */
interface Mass {
  x: number;
  y: number;
  size: number;
}

/** The area is positive for a ring that runs anticlockwise. */
export function ringMass(ring: Position[]): Mass {
  // From the first corner, as products of large coordinates would cancel badly.
  const [x0, y0] = ring[0] ?? [];
  let [x, y, doubled] = [0, 0, 0];
  for (let i = 2; i < ring.length; i++) {
    const [ax, ay, bx, by] = [
      ring[i - 1][0] - x0,
      ring[i - 1][1] - y0,
      ring[i][0] - x0,
      ring[i][1] - y0,
    ];
    const cross = ax * by - bx * ay;
    x += (ax + bx) * cross;
    y += (ay + by) * cross;
    doubled += cross;
  }
  return { x: x0 + x / (3 * doubled), y: y0 + y / (3 * doubled), size: doubled / 2 };
}

function joined(masses: Mass[]): Mass {
  let [x, y, size] = [0, 0, 0];
  for (const mass of masses) {
    if (mass.size === 0) continue;
    x += mass.x * mass.size;
    y += mass.y * mass.size;
    size += mass.size;
  }
  return { x: x / size, y: y / size, size };
}

const polygonMass = (rings: Position[][]) =>
  joined(
    rings.map(ringMass).map((mass, i) => ({ ...mass, size: Math.abs(mass.size) * (i ? -1 : 1) })),
  );

/** In the plane of the file's own coordinates. */
export const areaOf = ({ polygons }: Geometry): number => joined(polygons.map(polygonMass)).size;

const lineMass = (line: Position[]) =>
  joined(
    line.slice(1).map(([x, y], i) => {
      const [fromX, fromY] = line[i];
      return { x: (x + fromX) / 2, y: (y + fromY) / 2, size: Math.hypot(x - fromX, y - fromY) };
    }),
  );

/** Parts in degrees that the date line has cut off, as in Fiji or Alaska, go back beside the largest. */
function middleOf(parts: Mass[]): Position | null {
  const masses = parts.filter(({ size }) => size > 0);
  if (masses.length === 0) return null;
  const largest = masses.reduce((a, b) => (b.size > a.size ? b : a));
  const inDegrees = masses.every(({ x, y }) => Math.abs(x) <= 180 && Math.abs(y) <= 90);
  const near = (x: number, other: number) =>
    inDegrees ? x - 360 * Math.round((x - other) / 360) : x;
  const { x, y } = joined(masses.map((mass) => ({ ...mass, x: near(mass.x, largest.x) })));
  return [near(x, 0), y];
}

/** In the plane of the file's own coordinates: by area, or else by length, or else the first corner. */
export function centroidOf({ lines, polygons, centroid }: Geometry): Position | null {
  const paths = () => [...lines, ...polygons.flat()];
  return (
    centroid ??
    middleOf(polygons.map(polygonMass)) ??
    middleOf(paths().map(lineMass)) ??
    paths().flat()[0]?.slice(0, 2) ??
    null
  );
}
