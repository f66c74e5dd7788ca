import type { AngleFormat } from "../../columns/places/notations.ts";
import type { WantedCell } from "../../formats/cellBatch.ts";
import type { Crs } from "../../geo/crs/crs.ts";
import type { CurveGrid } from "../../spatial/sorting/curveGrid.ts";
import type { AngleColumns } from "../locate/angleParts.ts";
import type { MisalignmentSigns } from "./misalignedRows.ts";

export type Locator =
  | {
      kind: "pair";
      lat: AngleColumns;
      lon: AngleColumns;
      hasParts: boolean;
      angles: AngleFormat;
      /** The latitude and longitude of a row that has neither in the first pair. */
      fallback: number[] | null;
      /** Null where cells cannot shift. */
      misalignmentSigns: MisalignmentSigns | null;
    }
  | { kind: "point"; column: number; latFirst: boolean; angles: AngleFormat };

/** How to find the points of one file. Plain data, so that it can go to a worker. */
export interface PointPlan {
  /** Null finds only which rows hold data. */
  locator: Locator | null;
  /** The system of its coordinates, where that is not WGS 84. */
  crs: Crs | null;
  /** Whether a mark in an easting or a northing groups thousands. */
  isGrouped: boolean;
  /** The cells that the locator reads. */
  cells: WantedCell[];
  /** Whether the first two of those are latitude and longitude, in degrees and with no other part. */
  isPlainPair: boolean;
  keepZeroZero: boolean;
  names: string[];
  /** The first level of the index, the same for all files. Null for little data. */
  grid: CurveGrid | null;
}
