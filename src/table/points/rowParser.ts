import { looseName } from "../../columns/columnNames.ts";
import { readGridNumber, readGridPoint } from "../../columns/places/gridNumbers.ts";
import { type AngleFormat, readAngle, toDegrees } from "../../columns/places/notations.ts";
import { holdsShape, readPoint } from "../../columns/places/pointText.ts";
import { type Axis, inRange, parseAngle } from "../../columns/types/angles.ts";
import { hemisphereOf } from "../../columns/types/hemispheres.ts";
import { isMissing } from "../../columns/types/numbers.ts";
import { wrapLongitude } from "../../geo/box.ts";
import type { Projection } from "../../geo/crs/crs.ts";
import { loadProjection } from "../../geo/crs/loadCrs.ts";
import { type AngleColumns, joinAngle } from "../locate/angleParts.ts";
import type { RowCells } from "./batchRow.ts";
import { misalignmentIn } from "./misalignedRows.ts";
import type { Locator, PointPlan } from "./pointPlan.ts";
import type { Fault } from "./skipReasons.ts";

/** A footer with these is in the range of coordinates. A total seldom is, and may be a brand. */
const SUMMARY = /^\s*(count|average|avg|mean|median|mittelwert|moyenne|promedio):?\s*$/i;

function angleIn(row: RowCells, column: number, axis: Axis, format: AngleFormat): number {
  const plain = row.plainNumber(column);
  return Number.isNaN(plain)
    ? readAngle(row.text(column), axis, format)
    : toDegrees(plain, axis, format);
}

const completeAngle = (row: RowCells, degrees: number, { sixtieths, hemisphere }: AngleColumns) =>
  joinAngle(
    degrees,
    sixtieths.map((column) => row.plainNumber(column)),
    hemisphere < 0 ? "" : row.text(hemisphere),
  );

/** Finds a row's point. If it has a usable one, that is left in the fields. */
export class RowParser {
  latDeg = NaN;
  lonDeg = NaN;
  private readonly plan: Omit<PointPlan, "grid">;
  private readonly projection: Projection | null;

  /** `projection` is that of the plan's system. */
  constructor(plan: Omit<PointPlan, "grid">, projection?: Projection | null) {
    this.plan = plan;
    this.projection = projection ?? null;
  }

  static async open(plan: Omit<PointPlan, "grid">): Promise<RowParser> {
    return new RowParser(plan, plan.crs && (await loadProjection(plan.crs)));
  }

  /** Null for a row with a point, or for any row of data if the plan has no location. */
  faultOf(row: RowCells): Fault | null {
    if (row.isOdd && row.record().isComment) return "comment";
    if (row.isOdd && row.record().isMalformed) return "malformed";
    return this.plan.locator && this.locate(row, this.plan.locator);
  }

  private locate(row: RowCells, locator: Locator): Fault | null {
    if (locator.kind === "pair") {
      const { lat, lon, angles, fallback } = locator;
      this.latDeg = this.coordinateIn(row, lat.degrees, "lat", angles);
      this.lonDeg = this.coordinateIn(row, lon.degrees, "lon", angles);
      if (fallback && Number.isNaN(this.latDeg) && Number.isNaN(this.lonDeg)) {
        this.latDeg = this.coordinateIn(row, fallback[0], "lat", angles);
        this.lonDeg = this.coordinateIn(row, fallback[1], "lon", angles);
      }
      if (locator.hasParts) {
        this.latDeg = completeAngle(row, this.latDeg, lat);
        this.lonDeg = completeAngle(row, this.lonDeg, lon);
      }
      if (Number.isNaN(this.latDeg + this.lonDeg)) {
        return this.whyUnreadable(row, [lat.degrees, lon.degrees], lon.hemisphere);
      }
      const signs = row.isOdd && locator.misalignmentSigns;
      const shift = signs && misalignmentIn(row, signs, this.latDeg);
      if (shift) return shift;
      if (signs && row.record().isLast && SUMMARY.test(row.text(0))) return "summary";
    } else {
      const { column, latFirst, angles } = locator;
      [this.latDeg, this.lonDeg] = this.plan.crs?.isProjected
        ? readGridPoint(row.text(column), latFirst)
        : readPoint(row.text(column), latFirst, angles);
      if (Number.isNaN(this.latDeg + this.lonDeg)) return this.whyUnreadable(row, [locator.column]);
    }

    if (this.projection) return this.project(this.projection);
    const { latDeg, lonDeg } = this;
    if (!inRange(latDeg, lonDeg)) return inRange(lonDeg, latDeg) ? "swapped" : "outOfRange";
    this.lonDeg = wrapLongitude(lonDeg);
    return latDeg === 0 && this.lonDeg === 0 && !this.plan.keepZeroZero ? "zeroZero" : null;
  }

  /** Degrees, or else a northing or an easting. */
  private coordinateIn(row: RowCells, column: number, axis: Axis, format: AngleFormat): number {
    const { crs, isGrouped } = this.plan;
    if (!crs?.isProjected) return angleIn(row, column, axis, format);
    const plain = isGrouped ? NaN : row.plainNumber(column);
    return Number.isNaN(plain) ? readGridNumber(row.text(column), isGrouped) : plain;
  }

  /** The fields hold y and x. 0,0 is a placeholder in any system. */
  private project({ toDegrees }: Projection): Fault | null {
    if (this.latDeg === 0 && this.lonDeg === 0 && !this.plan.keepZeroZero) return "zeroZero";
    [this.latDeg, this.lonDeg] = toDegrees(this.lonDeg, this.latDeg);
    return Number.isNaN(this.latDeg + this.lonDeg) ? "outOfRange" : null;
  }

  private whyUnreadable(row: RowCells, columns: number[], hemisphere = -1): Fault {
    const texts = columns.map((column) => row.text(column).trim());
    if (texts.every(isMissing)) return "noCoordinates";
    const names = columns.map((column) => this.plan.names[column]);
    if (texts.some((text, i) => text === names[i])) return "header";
    // A header has no numbers there, and most faulty rows do.
    if (columns.length > 1 && texts.every((text) => !parseAngle(text))) {
      const cells = row.record().cells().map(looseName);
      const places = names.map((name) => cells.indexOf(looseName(name)));
      if (places.every((place, i) => place === columns[i])) return "header";
      if (!places.includes(-1)) return "otherHeader";
    }
    if (texts.some(isMissing)) return "noCoordinates";
    if (texts.some(holdsShape)) return "shape";
    const isUndecided =
      texts.some((text) => Number.isNaN(parseAngle(text)?.degrees)) ||
      (hemisphere >= 0 && hemisphereOf(row.text(hemisphere)) === "O");
    return isUndecided ? "eastOrWest" : "notCoordinates";
  }
}
