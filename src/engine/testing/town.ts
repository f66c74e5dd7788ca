// A made-up town for tests by road, and its distances by Floyd-Warshall.
import type { Random } from "../../base/random.ts";
import type { MadeNode, MadeWay } from "../../formats/osm/testing/writeExtract.ts";
import type { Travel } from "../../formats/osm/travel.ts";

export interface Town {
  nodes: MadeNode[];
  ways: MadeWay[];
}

const [ROWS, COLUMNS] = [4, 6];
const BLOCK_DEG = 0.004;

/** A place in the town, by blocks north and east of its corner. */
export const placeAt = (north: number, east: number): [number, number] => [
  +(45 + BLOCK_DEG * north).toFixed(7),
  +(7 + BLOCK_DEG * east).toFixed(7),
];

/**
 * Four streets by six, with a bend in each block. A river runs between the third and the fourth from
 * the west, with one bridge in the south. Some half blocks are one-way, for walking only, or have a speed limit. A one-way
 * loop hangs on the north-east corner, and an island lies in the river.
 */
export function makeTown(random: Random): Town {
  const town: Town = { nodes: [], ways: [] };
  const node = (north: number, east: number) => {
    const [lat, lon] = placeAt(north + 0.2 * random(), east + 0.2 * random());
    return town.nodes.push({ id: town.nodes.length + 1, lat, lon });
  };
  const way = (nodes: number[], tags = {}) =>
    town.ways.push({ nodes, tags: { highway: "residential", ...tags } });
  const corners = Array.from({ length: ROWS }, (_, north) =>
    Array.from({ length: COLUMNS }, (_, east) => node(north, east)),
  );
  const kinds = [{ oneway: "yes" }, { oneway: "-1" }, { highway: "footway" }];
  const block = (north: number, east: number, up: number, isPlain: boolean) => {
    const bend = node(north + up / 2, east + (1 - up) / 2);
    way([corners[north][east], bend], isPlain ? {} : kinds[Math.floor(12 * random())]);
    const limit = north === 0 ? { maxspeed: "80" } : east === 0 ? { "maxspeed:forward": "10" } : {};
    way([bend, corners[north + up][east + 1 - up]], limit);
  };
  for (let north = 0; north < ROWS; north++) {
    for (let east = 0; east < COLUMNS; east++) {
      if (east + 1 < COLUMNS && (east !== 2 || north === 0)) block(north, east, 0, north === 0);
      if (north + 1 < ROWS) block(north, east, 1, east === 0 || east === COLUMNS - 1);
    }
  }
  const corner = corners[ROWS - 1][COLUMNS - 1];
  way([corner, node(3, 6), node(4, 6), node(4, 5), corner], { junction: "roundabout" });
  way([node(2, 2.5), node(2.5, 2.5), node(3, 2.5)]);
  return town;
}

function haversineKm([latA, lonA]: number[], [latB, lonB]: number[]): number {
  const radians = (deg: number) => (deg * Math.PI) / 180;
  const half = (deg: number) => Math.sin(radians(deg) / 2) ** 2;
  const h =
    half(latB - latA) + Math.cos(radians(latA)) * Math.cos(radians(latB)) * half(lonB - lonA);
  return 2 * 6371.0088 * Math.asin(Math.sqrt(h));
}

/** How far along a line its nearest spot to a place lies, on a flat map around that place. */
function shareNearest([lat, lon]: number[], from: number[], to: number[]): number {
  const [[ax, ay], [bx, by]] = [from, to].map((end) => [
    (end[1] - lon) * Math.cos((lat * Math.PI) / 180),
    end[0] - lat,
  ]);
  const share = (ax * (ax - bx) + ay * (ay - by)) / ((ax - bx) ** 2 + (ay - by) ** 2);
  return Math.max(0, Math.min(1, share));
}

/** The places of the largest part's nodes, and the trip from one place to another, in km or in minutes. */
export function floydWarshall({ nodes, ways }: Town, travel: Travel, inMinutes = false) {
  const places = nodes.map(({ lat, lon }) => [lat, lon]);
  const isWalk = travel === "walk";
  const costOf = (km: number, driveKmh: number) =>
    inMinutes ? (60 * km) / (isWalk ? 5 : driveKmh) : km;
  const direct = places.map((_, a) => places.map((_, b) => (a === b ? 0 : Infinity)));
  const lines: number[][] = [];
  for (const { nodes: ids, tags } of ways) {
    if (!isWalk && tags.highway === "footway") continue;
    for (let i = 1; i < ids.length; i++) {
      const [a, b] = [ids[i - 1] - 1, ids[i] - 1];
      const at = (limit?: string) =>
        costOf(haversineKm(places[a], places[b]), limit ? 0.8 * +limit : 25);
      if (isWalk || tags.oneway !== "-1")
        direct[a][b] = at(tags["maxspeed:forward"] ?? tags.maxspeed);
      if (isWalk || !(tags.oneway === "yes" || tags.junction)) direct[b][a] = at(tags.maxspeed);
      lines.push([a, b]);
    }
  }
  const [all, least] = [[...places.keys()], direct.map((row) => [...row])];
  for (const via of all)
    for (const a of all)
      for (const b of all) least[a][b] = Math.min(least[a][b], least[a][via] + least[via][b]);

  const [part] = all
    .map((a) => all.filter((b) => least[a][b] + least[b][a] < Infinity))
    .sort((a, b) => b.length - a.length);
  const used = lines.filter((ends) => ends.every((end) => part.includes(end)));
  const spotOn = ([a, b]: number[], place: number[]) => {
    const share = shareNearest(place, places[a], places[b]);
    const spot = places[a].map((from, axis) => from + share * (places[b][axis] - from));
    return { a, b, share, step: costOf(haversineKm(place, spot), 15) };
  };
  const joined = new Map<string, ReturnType<typeof spotOn>>();
  const join = (place: number[]) => {
    const found =
      joined.get(`${place}`) ??
      used.map((line) => spotOn(line, place)).sort((a, b) => a.step - b.step)[0];
    joined.set(`${place}`, found);
    return found;
  };
  /** Between two shares of one line. A centimetre is nothing, even against the traffic. */
  const along = ({ a, b }: { a: number; b: number }, from: number, to: number) =>
    Math.abs(to - from) < 4e-5
      ? 0
      : Math.abs(to - from) * (to > from ? direct[a][b] : direct[b][a]);
  return {
    nodes: part.map((node) => places[node]),
    trip(from: number[], to: number[]): number {
      const [start, end] = [join(from), join(to)];
      const ways = [start.a, start.b].flatMap((first, i) =>
        [end.a, end.b].map(
          (last, j) => along(start, start.share, i) + least[first][last] + along(end, j, end.share),
        ),
      );
      if (start.a === end.a && start.b === end.b) ways.push(along(start, start.share, end.share));
      return start.step + Math.min(...ways) + end.step;
    },
  };
}
