// The inner layer of an .osm.pbf file. Field numbers are those of its schema, osmformat.proto.
import { PbfReader } from "pbf";
import { LANDMARK_KEYS, landmarkName } from "./landmarks.ts";
import { eachField, eachInnerField, Malformed } from "./protobuf.ts";
import { KEYS, type Passage, passageOf, type Tags } from "./travel.ts";

/** Most have no tags. */
export type NodeVisitor = (id: number, latDeg: number, lonDeg: number, tags?: Tags) => void;

export interface WayVisitor {
  /** One of the way's nodes. Its place is NaN unless the file keeps places on its ways. */
  node: NodeVisitor;
  end(passage: Passage | null, tags: Tags): void;
}

const [NODE, DENSE_NODES, WAY] = [1, 2, 3];
const UTF8 = new TextDecoder();
const READ_KEYS = new Set<string>([...KEYS, ...LANDMARK_KEYS]);
const KEY_LENGTHS = new Set([...READ_KEYS].map((key) => key.length));
const NANODEGREES = 1e9;

/** What a reader must understand, as a header block lists it. */
export function requiredFeatures(content: Uint8Array): string[] {
  const header = new PbfReader(content);
  const features: string[] = [];
  eachField(header, (field) => field === 4 && features.push(header.readString()));
  return features;
}

/** Some thousands of nodes, ways or relations. */
export class Block {
  hasNodes = false;
  private readonly groups: Uint8Array[] = [];
  private stringTable: Uint8Array = new Uint8Array();
  private granularity = 100;
  private latOffset = 0;
  private lonOffset = 0;

  constructor(content: Uint8Array) {
    const block = new PbfReader(content);
    eachField(block, (field) => {
      if (field === 1) this.stringTable = block.readBytes();
      else if (field === 2) this.groups.push(block.readBytes());
      else if (field === 17) this.granularity = block.readVarint();
      else if (field === 19) this.latOffset = block.readVarint(true);
      else if (field === 20) this.lonOffset = block.readVarint(true);
    });
  }

  /** Visits the roads, paths, ferries and landmarks, and finds out `hasNodes`. */
  eachRoad(visitor: WayVisitor): void {
    let strings: Strings | undefined;
    this.eachElement((kind, element) => {
      if (kind === WAY) this.readWay(element, (strings ??= new Strings(this.stringTable)), visitor);
      else if (kind === NODE || kind === DENSE_NODES) this.hasNodes = true;
    });
  }

  eachNode(visit: NodeVisitor): void {
    const strings = new Strings(this.stringTable);
    this.eachElement((kind, element) => {
      if (kind === NODE || kind === DENSE_NODES) this.readNodes(element, strings, visit);
    });
  }

  private eachElement(visit: (kind: number, element: PbfReader) => void): void {
    for (const content of this.groups) {
      const group = new PbfReader(content);
      eachField(group, (kind) => visit(kind, group));
    }
  }

  private readWay(way: PbfReader, strings: Strings, visitor: WayVisitor): void {
    const [keys, values, ids, lats, lons]: number[][] = [[], [], [], [], []];
    eachInnerField(way, (field) => {
      if (field === 2) way.readPackedVarint(keys);
      else if (field === 3) way.readPackedVarint(values);
      else if (field === 8) way.readPackedSVarint(ids);
      else if (field === 9) way.readPackedSVarint(lats);
      else if (field === 10) way.readPackedSVarint(lons);
    });
    const tags = strings.tags(keys, values);
    const passage = passageOf(tags);
    if (!passage && !landmarkName(tags)) return;
    if (lats.length > 0) this.readDeltas(ids, lats, lons, visitor.node);
    else for (let i = 0, id = 0; i < ids.length; i++) visitor.node((id += ids[i]), NaN, NaN);
    visitor.end(passage, tags);
  }

  /** A lone node has the fields of dense ones, with one number in each. */
  private readNodes(nodes: PbfReader, strings: Strings, visit: NodeVisitor): void {
    const [ids, lats, lons, keys, values, pairs]: number[][] = [[], [], [], [], [], []];
    eachInnerField(nodes, (field) => {
      if (field === 1) nodes.readPackedSVarint(ids);
      else if (field === 2) nodes.readPackedVarint(keys);
      else if (field === 3) nodes.readPackedVarint(values);
      else if (field === 8) nodes.readPackedSVarint(lats);
      else if (field === 9) nodes.readPackedSVarint(lons);
      else if (field === 10) nodes.readPackedVarint(pairs);
    });
    let at = 0;
    this.readDeltas(ids, lats, lons, (id, latDeg, lonDeg) => {
      // Dense nodes have their keys and values in turn, and a 0 after each node's.
      while (pairs[at] > 0) {
        keys.push(pairs[at++]);
        values.push(pairs[at++]);
      }
      at++;
      if (keys.length === 0) return visit(id, latDeg, lonDeg);
      visit(id, latDeg, lonDeg, strings.tags(keys.splice(0), values.splice(0)));
    });
  }

  /** Three lists side by side, each number as its difference from the one before. */
  private readDeltas(ids: number[], lats: number[], lons: number[], visit: NodeVisitor): void {
    if (lats.length !== ids.length || lons.length !== ids.length) throw new Malformed();
    for (let i = 0, id = 0, lat = 0, lon = 0; i < ids.length; i++) {
      id += ids[i];
      lat += lats[i];
      lon += lons[i];
      visit(id, this.degrees(this.latOffset, lat), this.degrees(this.lonOffset, lon));
    }
  }

  private degrees(offset: number, steps: number): number {
    return (offset + this.granularity * steps) / NANODEGREES;
  }
}

/** A block's table of strings. Most are of other tags, and are never decoded. */
class Strings {
  /** By index: the key that a string is, if it is one that decides. */
  private readonly keys: (string | undefined)[] = [];
  private readonly bytes: Uint8Array[] = [];
  private readonly texts = new Map<number, string>();

  constructor(content: Uint8Array) {
    const table = new PbfReader(content);
    eachField(table, () => {
      const bytes = table.readBytes();
      const mayBeKey = KEY_LENGTHS.has(bytes.length) && bytes[0] >= "a".charCodeAt(0);
      const text = mayBeKey ? UTF8.decode(bytes) : "";
      this.bytes.push(bytes);
      this.keys.push(READ_KEYS.has(text) ? text : undefined);
    });
  }

  tags(keys: number[], values: number[]): Tags {
    const tags: Record<string, string> = {};
    keys.forEach((index, i) => {
      const key = this.keys[index];
      if (key) tags[key] = this.text(values[i]);
    });
    return tags;
  }

  private text(index: number): string {
    if (!(index < this.bytes.length)) throw new Malformed();
    let text = this.texts.get(index);
    if (text === undefined) this.texts.set(index, (text = UTF8.decode(this.bytes[index])));
    return text;
  }
}
