import { sum } from "../../base/arithmetic.ts";
import { doubled } from "../../base/memory/doubled.ts";
import type { NamedPlace } from "../../geo/places/gazetteerIndex.ts";
import { surfaceKm } from "../../geo/arcs.ts";
import { landmarkName } from "./landmarks.ts";
import {
  minutesOf,
  type Passage,
  type Speeds,
  stoppedBy,
  type Tags,
  type Travel,
} from "./travel.ts";

/** The roads, paths and ferries of an extract, and their nodes. */
export interface Streets {
  /** By node. NaN for one that a way names but the file lacks, as at the edge of an extract. */
  latDeg: Float64Array;
  lonDeg: Float64Array;
  /** The nodes of all ways, end to end. */
  nodes: Int32Array;
  /** Way `i` has those from `starts[i]` up to `starts[i + 1]`. */
  starts: Int32Array;
  /** By way. Null for one that is only a landmark. */
  passages: (Passage | null)[];
  /** The nodes that cannot be passed. */
  barriers: Record<Travel, number[]>;
  landmarks: NamedPlace[];
}

const FIRST_ROOM = 1 << 14;

/** The same for two passages whose speeds agree to a tenth. */
const kindOf = ({ drive, walk, isJoinable, isFerry }: Passage): number =>
  [...drive, ...walk].reduce(
    (kind, kmh) => 2048 * kind + Math.round(10 * kmh),
    2 * +isJoinable + +isFerry,
  );

/** Collects ways, and numbers their nodes from 0. A `Map` of ids would take five times the memory. */
export class StreetsWriter {
  nodeCount = 0;
  entryCount = 0;
  private ids = new Float64Array(FIRST_ROOM);
  private latDeg = new Float64Array(FIRST_ROOM);
  private lonDeg = new Float64Array(FIRST_ROOM);
  /** A hash table of ids, at most half full. It holds each one's node, plus 1. */
  private table = new Int32Array(2 * FIRST_ROOM);
  private nodes = new Int32Array(FIRST_ROOM);
  private readonly starts = [0];
  private readonly passages: Streets["passages"] = [];
  /** Ways that are alike share one. */
  private readonly kinds = new Map<number, Passage>();
  private readonly barriers: Streets["barriers"] = { drive: [], walk: [] };
  private readonly timedFerries: { way: number; minutes: number }[] = [];
  private readonly namedNodes: NamedPlace[] = [];
  private readonly namedWays: { name: string; way: number }[] = [];

  /** Adds a node to the way that is being written. */
  readonly node = (id: number, latDeg: number, lonDeg: number): void => {
    if (this.nodeCount === this.ids.length) this.growNodes();
    if (this.entryCount === this.nodes.length) this.nodes = doubled(this.nodes);
    const slot = this.slotOf(id);
    if (this.table[slot] === 0) {
      this.ids[this.nodeCount] = id;
      this.setPlace(this.nodeCount, latDeg, lonDeg);
      this.table[slot] = ++this.nodeCount;
    }
    this.nodes[this.entryCount++] = this.table[slot] - 1;
  };

  end(passage: Passage | null, tags: Tags): void {
    const [way, name] = [this.passages.length, landmarkName(tags)];
    if (name) this.namedWays.push({ name, way });
    if (passage?.isFerry) this.timedFerries.push({ way, minutes: minutesOf(tags) });
    const kind = passage ? kindOf(passage) : -1;
    if (passage && !this.kinds.has(kind)) this.kinds.set(kind, passage);
    this.passages.push(this.kinds.get(kind) ?? null);
    this.starts.push(this.entryCount);
  }

  /** Gives a node its place, if a way has named it. */
  readonly place = (id: number, latDeg: number, lonDeg: number, tags?: Tags): void => {
    const name = tags && landmarkName(tags);
    if (name) this.namedNodes.push({ name, lat: latDeg, lon: lonDeg });
    const node = this.table[this.slotOf(id)] - 1;
    if (node < 0) return;
    this.setPlace(node, latDeg, lonDeg);
    if (tags) for (const travel of stoppedBy(tags)) this.barriers[travel].push(node);
  };

  done(): Streets {
    for (const { way, minutes } of this.timedFerries) this.timeFerry(way, minutes);
    const middles = this.namedWays.map(({ name, way }) => {
      const nodes = [...new Set(this.nodesOf(way))].filter((node) => this.latDeg[node] <= 90);
      const meanOf = (degrees: Float64Array) =>
        sum(nodes.map((node) => degrees[node])) / nodes.length;
      return { name, lat: meanOf(this.latDeg), lon: meanOf(this.lonDeg) };
    });
    return {
      landmarks: [...this.namedNodes, ...middles].filter(
        ({ lat, lon }) => Math.abs(lat) <= 90 && Math.abs(lon) <= 180,
      ),
      latDeg: this.latDeg.slice(0, this.nodeCount),
      lonDeg: this.lonDeg.slice(0, this.nodeCount),
      nodes: this.nodes.slice(0, this.entryCount),
      starts: Int32Array.from(this.starts),
      passages: this.passages,
      barriers: this.barriers,
    };
  }

  private nodesOf(way: number): Int32Array {
    return this.nodes.subarray(this.starts[way], this.starts[way + 1]);
  }

  /** Its speed follows from its duration, if it has one and the file has all of its nodes. */
  private timeFerry(way: number, minutes: number): void {
    const [first, ...rest] = Array.from(this.nodesOf(way), (node): [number, number] => [
      this.latDeg[node],
      this.lonDeg[node],
    ]);
    const kmh =
      (60 * sum(rest.map((to, i) => surfaceKm(...(rest[i - 1] ?? first), ...to)))) / minutes;
    const passage = this.passages[way];
    if (!passage || !(kmh > 0 && kmh < Infinity)) return;
    const timed = ([along, against]: Speeds): Speeds => [along && kmh, against && kmh];
    this.passages[way] = { ...passage, drive: timed(passage.drive), walk: timed(passage.walk) };
  }

  /** Writers mark a node that they lack with a place that is off the Earth. */
  private setPlace(node: number, latDeg: number, lonDeg: number): void {
    const isOnEarth = Math.abs(latDeg) <= 90 && Math.abs(lonDeg) <= 180;
    this.latDeg[node] = isOnEarth ? latDeg : NaN;
    this.lonDeg[node] = isOnEarth ? lonDeg : NaN;
  }

  /** Where an id is in the table, or would go. */
  private slotOf(id: number): number {
    const { table, ids } = this;
    const mask = table.length - 1;
    let slot = Math.imul((id | 0) ^ (id / 2 ** 32), 0x9e3779b1) >>> Math.clz32(mask);
    while (table[slot] !== 0 && ids[table[slot] - 1] !== id) slot = (slot + 1) & mask;
    return slot;
  }

  private growNodes(): void {
    [this.ids, this.latDeg, this.lonDeg] = [this.ids, this.latDeg, this.lonDeg].map(doubled);
    this.table = new Int32Array(2 * this.ids.length);
    for (let node = 0; node < this.nodeCount; node++)
      this.table[this.slotOf(this.ids[node])] = node + 1;
  }
}
