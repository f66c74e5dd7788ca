import { sum } from "../../base/arithmetic.ts";
import { doubled } from "../../base/memory/doubled.ts";
import type { NamedPlace } from "../../geo/places/gazetteerIndex.ts";

/** The ways of an extract that can be walked or driven, and their nodes. */
export interface Streets {
  /** By node. NaN for one that a way names but the file lacks, as at the edge of an extract. */
  latDeg: Float64Array;
  lonDeg: Float64Array;
  /** The nodes of all ways, end to end. */
  nodes: Int32Array;
  /** By entry of `nodes`: what the step from the entry before is open to. 0 where a way starts. */
  passages: Uint8Array;
  landmarks: NamedPlace[];
}

const FIRST_ROOM = 1 << 14;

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
  private passages = new Uint8Array(FIRST_ROOM);
  private wayStart = 0;
  private readonly namedNodes: NamedPlace[] = [];
  private readonly namedWays: { name: string; from: number; to: number }[] = [];

  /** Adds a node to the way that is being written. */
  readonly node = (id: number, latDeg: number, lonDeg: number): void => {
    if (this.nodeCount === this.ids.length) this.growNodes();
    if (this.entryCount === this.nodes.length)
      [this.nodes, this.passages] = [doubled(this.nodes), doubled(this.passages)];
    const slot = this.slotOf(id);
    if (this.table[slot] === 0) {
      this.ids[this.nodeCount] = id;
      this.setPlace(this.nodeCount, latDeg, lonDeg);
      this.table[slot] = ++this.nodeCount;
    }
    this.nodes[this.entryCount++] = this.table[slot] - 1;
  };

  end(passage: number, name?: string): void {
    if (name) this.namedWays.push({ name, from: this.wayStart, to: this.entryCount });
    this.passages.fill(passage, this.wayStart + 1, this.entryCount);
    this.wayStart = this.entryCount;
  }

  /** Gives a node its place, if a way has named it. */
  readonly place = (id: number, latDeg: number, lonDeg: number, name?: string): void => {
    if (name) this.namedNodes.push({ name, lat: latDeg, lon: lonDeg });
    const node = this.table[this.slotOf(id)] - 1;
    if (node >= 0) this.setPlace(node, latDeg, lonDeg);
  };

  done(): Streets {
    const middles = this.namedWays.map(({ name, from, to }) => {
      const nodes = [...new Set(this.nodes.subarray(from, to))].filter(
        (node) => this.latDeg[node] <= 90,
      );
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
      passages: this.passages.slice(0, this.entryCount),
    };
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
