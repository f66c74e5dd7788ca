import FlatQueue from "flatqueue";
import { doubled } from "../../base/memory/doubled.ts";
import { type Graph, NO_NODE } from "./graph.ts";

const NO_ENTRY = -1;
const BUCKETS = 4096;
const FIRST_ROOM = 1024;
/** A bucket is this share of a typical arc wide. In a wider one, more nodes come out too early. */
const WIDTH = { ofArc: 0.25, least: 1e-4, sample: 127 };

/**
 * Nodes in nearly the order of their ways: a bucket at a time, as in Meyer and Sanders's
 * delta-stepping. It spares a heap's comparisons, and a node that came out too early is pushed again.
 */
export class BucketQueue {
  /** Of the node that was popped last. */
  poppedCost = 0;
  private readonly bucketsPerUnit: number;
  /** The buckets are those from `first` on. Each is a linked list of entries. */
  private readonly heads = new Int32Array(BUCKETS).fill(NO_ENTRY);
  private first = 0;
  private current = 0;
  /** What has been taken off the current bucket. Newcomers wait for the next batch. */
  private batch = NO_ENTRY;
  private inBuckets = 0;
  /** Entries past the last bucket. */
  private readonly later = new FlatQueue<number>();
  /** By entry. */
  private nodes = new Int32Array(FIRST_ROOM);
  private ways = new Float64Array(FIRST_ROOM);
  private links = new Int32Array(FIRST_ROOM);
  private used = 0;
  private free = NO_ENTRY;

  constructor({ costs }: Graph) {
    const sample = new Float32Array(WIDTH.sample).map(
      (_, i) => costs[Math.floor((i * costs.length) / WIDTH.sample)] ?? 0,
    );
    const median = sample.sort()[WIDTH.sample >> 1];
    this.bucketsPerUnit = 1 / Math.max(WIDTH.least, WIDTH.ofArc * median);
  }

  clear(): void {
    if (this.inBuckets > 0) this.heads.fill(NO_ENTRY);
    this.later.clear();
    this.first = this.current = this.inBuckets = this.used = 0;
    this.batch = this.free = NO_ENTRY;
  }

  /** Whether all that waits has a longer way. */
  hasPassed(way: number): boolean {
    return this.inBuckets + this.later.length === 0 || this.bucketOf(way) < this.current;
  }

  /** The way must be no shorter than the last one popped. */
  push(node: number, way: number): void {
    let entry = this.free;
    if (entry !== NO_ENTRY) this.free = this.links[entry];
    else if ((entry = this.used++) === this.nodes.length) this.grow();
    this.nodes[entry] = node;
    this.ways[entry] = way;
    const bucket = this.bucketOf(way);
    if (bucket < BUCKETS) this.link(entry, bucket);
    else this.later.push(entry, way);
  }

  /** `NO_NODE` if there is none. */
  pop(): number {
    if (this.batch === NO_ENTRY && !this.takeBatch()) return NO_NODE;
    const entry = this.batch;
    this.batch = this.links[entry];
    this.links[entry] = this.free;
    this.free = entry;
    this.inBuckets--;
    this.poppedCost = this.ways[entry];
    return this.nodes[entry];
  }

  private bucketOf(way: number): number {
    return Math.floor(way * this.bucketsPerUnit) - this.first;
  }

  private link(entry: number, bucket: number): void {
    this.links[entry] = this.heads[bucket];
    this.heads[bucket] = entry;
    this.inBuckets++;
  }

  private takeBatch(): boolean {
    const { heads, later } = this;
    if (this.inBuckets === 0) {
      if (later.length === 0) return false;
      const nextBucket = () => this.bucketOf(later.peekValue() ?? Infinity);
      this.first += nextBucket();
      this.current = 0;
      for (let bucket; (bucket = nextBucket()) < BUCKETS;) this.link(later.pop() as number, bucket);
    }
    while (heads[this.current] === NO_ENTRY) this.current++;
    this.batch = heads[this.current];
    heads[this.current] = NO_ENTRY;
    return true;
  }

  private grow(): void {
    this.nodes = doubled(this.nodes);
    this.ways = doubled(this.ways);
    this.links = doubled(this.links);
  }
}
