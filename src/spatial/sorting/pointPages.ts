// Where points wait between their reading and their sorting. The pages lie in the very arrays that the
// sorted points will fill, and make way as those come. So the points are held once, and not twice.
import { allocate } from "../../base/limits.ts";
import { copyPoints, emptyPoints, pointRange, type PointSet, releasePoints } from "../pointSet.ts";

/** Room for one page: in `points`, from `at` on. */
interface Slot {
  points: PointSet;
  at: number;
}

interface Page extends Slot {
  /** Its points that have not been taken yet. */
  left: number;
}

/** Each batch leaves one page half taken, so longer pages waste more. Shorter ones are slower to move. */
const PAGE_POINTS = 2 ** 11;
/** Pages that find no room in the arrays get theirs so many at a time. */
const SPILL_PAGES = 2 ** 8;

const copyRange = (from: PointSet, start: number, end: number, into: PointSet, to: number) =>
  copyPoints(pointRange(from, start, end), pointRange(into, to, to + end - start));

export class PointPages {
  private readonly isWeighted: boolean;
  private readonly pagePoints: number;
  /** The arrays that the sorted points will fill. */
  private output: PointSet;
  private readonly spills: PointSet[] = [];
  /** By the places that `add` gives out. */
  private readonly pages: (Page | undefined)[] = [];
  /** By their place in `output`. */
  private pageAtSlot: (Page | undefined)[] = [];
  private readonly freeSlots: Slot[] = [];
  private added = 0;
  /** No page has lain in `output` from `usedEnd` on, and none may lie before `evictedEnd`. */
  private usedEnd = 0;
  private evictedEnd = 0;

  /** `expected` may be generous, as memory costs nothing until written. With too few, the points are held twice. */
  constructor(expected: number, isWeighted: boolean, pagePoints = PAGE_POINTS) {
    this.isWeighted = isWeighted;
    this.pagePoints = pagePoints;
    this.output = this.emptyPages(Math.ceil(expected / pagePoints));
  }

  /** Copies some points in, and returns the place of the first. */
  add(points: PointSet): number {
    const { pagePoints, added: first } = this;
    const count = points.rows.length;
    for (let done = 0; done < count;) {
      const [index, offset] = [Math.floor(this.added / pagePoints), this.added % pagePoints];
      const page = (this.pages[index] ??= this.allocateSlot({ points, at: 0, left: 0 }));
      const length = Math.min(count - done, pagePoints - offset);
      copyRange(points, done, done + length, page.points, page.at + offset);
      page.left += length;
      this.added += length;
      done += length;
    }
    return first;
  }

  /** Gives up the points between two places, after `use` has seen them, a range at a time. */
  take(
    from: number,
    to: number,
    use?: (points: PointSet, start: number, end: number) => void,
  ): void {
    const { pagePoints, pages } = this;
    for (let place = from; place < to;) {
      const index = Math.floor(place / pagePoints);
      const page = pages[index] as Page;
      const offset = place - index * pagePoints;
      const length = Math.min(to - place, pagePoints - offset);
      use?.(page.points, page.at + offset, page.at + offset + length);
      place += length;
      if ((page.left -= length) > 0) continue;
      pages[index] = undefined;
      if (page.points === this.output) this.pageAtSlot[page.at / pagePoints] = undefined;
      this.freeSlots.push(page);
    }
  }

  /** The arrays for so many sorted points. They may be written only as far as pages have been evicted. */
  outputFor(count: number): PointSet {
    if (count > this.output.rows.length) {
      this.spills.push(this.output);
      this.output = this.emptyPages(Math.ceil(count / this.pagePoints));
      this.pageAtSlot = [];
      this.usedEnd = this.evictedEnd = this.output.rows.length;
    }
    return pointRange(this.output, 0, count);
  }

  /** Moves the pages that lie before `end` into the room that taken ones have left. */
  evictBefore(end: number): void {
    const { pagePoints, output, evictedEnd } = this;
    this.evictedEnd = Math.max(evictedEnd, pagePoints * Math.ceil(end / pagePoints));
    this.usedEnd = Math.max(this.usedEnd, this.evictedEnd);
    for (let at = evictedEnd; at < this.evictedEnd; at += pagePoints) {
      const page = this.pageAtSlot[at / pagePoints];
      if (page) copyRange(output, at, at + pagePoints, this.allocateSlot(page).points, page.at);
    }
  }

  /** Frees all but the arrays that the sorted points have begun to fill. */
  release(): void {
    this.spills.forEach(releasePoints);
    if (this.evictedEnd === 0) releasePoints(this.output);
  }

  private allocateSlot(page: Page): Page {
    ({ points: page.points, at: page.at } = this.freeSlot());
    if (page.points === this.output) this.pageAtSlot[page.at / this.pagePoints] = page;
    return page;
  }

  private freeSlot(): Slot {
    const { pagePoints, output, freeSlots } = this;
    for (let slot; (slot = freeSlots.pop());)
      if (slot.points !== output || slot.at >= this.evictedEnd) return slot;
    if (this.usedEnd < output.rows.length)
      return { points: output, at: (this.usedEnd += pagePoints) - pagePoints };
    const points = this.emptyPages(SPILL_PAGES);
    this.spills.push(points);
    for (let page = SPILL_PAGES - 1; page > 0; page--)
      freeSlots.push({ points, at: page * pagePoints });
    return { points, at: 0 };
  }

  private emptyPages(pages: number): PointSet {
    return allocate(() => emptyPoints(pages * this.pagePoints, this.isWeighted));
  }
}
