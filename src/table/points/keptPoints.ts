import { InputError } from "../../base/inputError.ts";
import type { Condition } from "../../columns/conditions/condition.ts";
import type { PointSet } from "../../spatial/pointSet.ts";
import type { PointPages } from "../../spatial/sorting/pointPages.ts";
import type { Coordinates, Location } from "../locate/location.ts";
import type { Notice } from "../notice.ts";
import type { Asked, PlacedRows, Placing, Settled } from "../places/placed.ts";

export interface PointRequest extends Asked {
  /** As `findLocation` gives it. Null reads no coordinates: rows are only filtered and weighed. */
  location: Location | null;
  keepZeroZero: boolean;
  where: Condition[];
  /** Columns whose product is the weight: none, one or two. */
  weight: string[];
  settled?: Settled[];
  /** Keeps just the rows whose weight is zero, in place of all others. */
  weightless?: boolean;
}

export type CoordinateRequest = PointRequest & { location: Coordinates | null };

export interface SkippedRow {
  file: string;
  /** From 1, as an editor counts. */
  line: number;
  /** The start of the row, or the cell that it was skipped for. It may be empty. */
  text: string;
}

export interface Skipped {
  /** A lower-case phrase that follows a count: "at exactly 0,0". */
  reason: string;
  /** Whether the user's own filter left these rows out. */
  filtered: boolean;
  count: number;
  examples: SkippedRow[];
}

/** Every row was skipped. */
export class NoUsablePoints extends InputError {
  readonly skipped: Skipped[];

  constructor(message: string, skipped: Skipped[]) {
    super(skipped.length > 0 ? "no-usable-points" : "no-rows", message);
    this.skipped = skipped;
  }
}

/**
 * The kept points of consecutive rows, in the order of a grid's cells and then of their rows.
 * There are no axes when the request has no location.
 */
export interface PointPart extends PointSet {
  /** Added to `rows`, it gives each point's data row from 0, counted through all files and skipped rows too. */
  firstRow: number;
  cellStarts: Int32Array;
  /** If set, only these of `axes` and `rows` are kept. `weights` and `cellStarts` count along them. */
  picks?: Uint32Array;
  /** If set, the arrays are empty, and the points lie in pages from this place on. */
  firstPlace?: number;
}

export const pointCount = ({ cellStarts }: Pick<PointPart, "cellStarts">): number =>
  cellStarts[cellStarts.length - 1];

/** What became of the rows. */
export interface RowReport {
  /** Equals the number of points plus every count in `skipped`. */
  rowsRead: number;
  skipped: Skipped[];
  notices: Notice[];
  /** Set where rows are located by name. */
  byName?: PlacedRows & { placing: Placing };
  lineOf(row: number): { file: string; line: number };
}

export interface KeptPoints extends RowReport {
  parts: PointPart[];
  pages: PointPages | null;
  /** Frees what is not kept for later, once the parts have been copied. */
  release(): void;
}
