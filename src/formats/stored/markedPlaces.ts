import { checkHeldCells, MAX_COLUMNS, tooManyColumns } from "../../base/limits.ts";
import type { YieldIfDue } from "../../base/yielding.ts";
import type { Geometry } from "../shapes/geometry.ts";
import { Places } from "../shapes/places.ts";
import type { HeldTable } from "./heldFile.ts";
import { ValueList } from "./valueList.ts";

/** A waypoint, a placemark or a feature. Its fields need not be those of any other. */
export interface Mark {
  geometry: Geometry;
  fields: [name: string, text: string][];
}

/** Gathers marks into a table. */
export async function markTable(
  file: string,
  marks: (yieldIfDue: YieldIfDue) => AsyncIterable<Iterable<Mark>>,
  yieldIfDue: YieldIfDue,
  crs = "EPSG:4326",
): Promise<HeldTable> {
  const places = new Places();
  const byName = new Map<string, ValueList>();
  let recordCount = 0;
  for await (const some of marks(yieldIfDue)) {
    for (const { geometry, fields } of some) {
      for (const [name, text] of fields) {
        let column = byName.get(name);
        if (!column) {
          if (byName.size === MAX_COLUMNS) throw tooManyColumns(file);
          byName.set(name, (column = new ValueList()));
        }
        while (column.length < recordCount) column.push(null);
        // Of two fields with one name, the first that is filled counts.
        if (column.length === recordCount && text.trim()) column.push(text.trim());
      }
      places.add(geometry, recordCount++);
      checkHeldCells(file, places.length * (byName.size + 2));
      if (recordCount % 4096 === 0) await yieldIfDue();
    }
  }

  const columns = [...byName.values()];
  async function* all(yieldIfDue: YieldIfDue) {
    for await (const some of marks(yieldIfDue)) for (const { geometry } of some) yield geometry;
  }
  return {
    names: [...byName.keys()],
    recordCount,
    valueAt: (record, column) => columns[column].at(record),
    geometry: { places, crs, all },
  };
}
