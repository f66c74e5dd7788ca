import { WHOLE_KNAPSACK } from "../parameters.ts";

/** Items, numbered from 0 as they are added. */
export class Knapsack {
  /** By item: how much of it the last packing took, from 0 to 1. */
  readonly taken: Float64Array;
  /** What more room would have earned in the last packing in part, for a unit. */
  price = 0;
  length = 0;
  visits = 0;
  private readonly profits: Float64Array;
  private readonly sizes: Float64Array;
  private readonly ratios: Float64Array;
  private readonly order: Int32Array;
  /** The state of the search for whole items. A choice has a bit for each place in the order. */
  private best = 0;
  private bestChoice = 0;
  private nodesLeft = 0;

  constructor(most: number) {
    [this.taken, this.profits, this.sizes, this.ratios] = [0, 1, 2, 3].map(
      () => new Float64Array(most),
    );
    this.order = new Int32Array(most);
  }

  add(profit: number, size: number): void {
    const item = this.length++;
    this.profits[item] = profit;
    this.sizes[item] = size;
    this.ratios[item] = size > 0 ? profit / size : Infinity;
    this.order[item] = item;
    this.taken[item] = 0;
  }

  /** No whole items earn more in the room than this returns. If they are few, that is what they earn. */
  packWhole(room: number): number {
    const { order, ratios, taken, length } = this;
    if (length > WHOLE_KNAPSACK.items) return this.pack(room);
    for (let i = 1; i < length; i++)
      for (let at = i; at > 0 && ratios[order[at - 1]] < ratios[order[at]]; at--)
        this.swap(at - 1, at);
    this.best = this.bestChoice = 0;
    this.nodesLeft = WHOLE_KNAPSACK.nodes;
    this.branch(0, room, 0, 0);
    this.visits += 4 * (2 * length + WHOLE_KNAPSACK.nodes - this.nodesLeft);
    if (this.nodesLeft < 0) return this.pack(room);
    for (let at = 0; at < length; at++) taken[order[at]] = (this.bestChoice >>> at) & 1;
    return this.best;
  }

  /** Fills the room with the best items for their size, the last in part. It is Dantzig's bound, by quickselect. */
  pack(room: number): number {
    const { order, ratios, sizes, profits, taken } = this;
    let [from, to, value] = [0, this.length, 0];
    this.visits += 6 * to;
    this.price = 0;
    while (from < to) {
      const pivot = ratios[order[(from + to) >> 1]];
      let [above, below, size] = [from, to, 0];
      for (let at = from; at < below;) {
        const ratio = ratios[order[at]];
        if (ratio > pivot) {
          size += sizes[order[at]];
          this.swap(above++, at++);
        } else if (ratio < pivot) this.swap(at, --below);
        else at++;
      }
      if (size > room) to = above;
      else {
        for (; from < below; from++) {
          const item = order[from];
          taken[item] = sizes[item] <= room ? 1 : room / sizes[item];
          value += taken[item] * profits[item];
          if (sizes[item] > room) {
            this.price = ratios[item];
            return value;
          }
          room -= sizes[item];
        }
      }
    }
    return value;
  }

  /** Horowitz and Sahni's search, over the items in falling order of their ratios. */
  private branch(first: number, room: number, value: number, choice: number): void {
    const { order, sizes, profits, ratios, length } = this;
    if (value > this.best) {
      this.best = value;
      this.bestChoice = choice;
    }
    for (let at = first, passed = -1; at < length && this.nodesLeft >= 0; at++) {
      // With an item that was passed over, one of its size would earn no more.
      if (sizes[order[at]] > room || sizes[order[at]] === passed) continue;
      passed = sizes[order[at]];
      let bound = value;
      let left = room;
      let next = at;
      for (; next < length && sizes[order[next]] <= left; next++) {
        left -= sizes[order[next]];
        bound += profits[order[next]];
      }
      if (bound + (next < length ? left * ratios[order[next]] : 0) <= this.best) return;
      this.nodesLeft--;
      this.branch(at + 1, room - sizes[order[at]], value + profits[order[at]], choice | (1 << at));
    }
  }

  private swap(a: number, b: number): void {
    const { order } = this;
    const item = order[a];
    order[a] = order[b];
    order[b] = item;
  }
}
