import { checkHeldCells, MAX_COLUMNS, tooManyColumns } from "../../base/limits.ts";
import type { YieldIfDue } from "../../base/yielding.ts";
import type { Geometry } from "../shapes/geometry.ts";
import { Places } from "../shapes/places.ts";
import type { HeldTable } from "./heldFile.ts";
import { ValueList } from "./valueList.ts";
import { storedText } from "./values.ts";

/** A waypoint, a placemark or a feature. Its fields need not be those of any other. */
export interface Mark {
  geometry: Geometry;
  fields: [name: string, text: string][];
}

/** Some marks. One that can add them all to a table at once does so. */
export interface MarkRun extends Iterable<Mark> {
  addTo?(table: MarkTable): void;
}

export class MarkTable {
  readonly places = new Places();
  readonly byName = new Map<string, ValueList>();
  recordCount = 0;
  private readonly file: string;

  constructor(file: string) {
    this.file = file;
  }

  column(name: string): ValueList {
    let column = this.byName.get(name);
    if (column) return column;
    if (this.byName.size === MAX_COLUMNS) throw tooManyColumns(this.file);
    this.byName.set(name, (column = new ValueList()));
    return column;
  }

  add({ geometry, fields }: Mark): void {
    for (const [name, text] of fields) {
      const column = this.column(name);
      column.padTo(this.recordCount);
      // Of two fields with one name, the first that is filled counts.
      if (column.length === this.recordCount && text.trim()) column.push(text);
    }
    this.places.add(geometry, this.recordCount++);
    this.checkSize();
  }

  checkSize(): void {
    checkHeldCells(this.file, this.places.length * (this.byName.size + 2));
  }
}

/** Gathers marks into a table. */
export async function markTable(
  file: string,
  marks: (yieldIfDue: YieldIfDue) => AsyncIterable<Iterable<MarkRun>>,
  yieldIfDue: YieldIfDue,
  crs = "EPSG:4326",
): Promise<HeldTable> {
  const table = new MarkTable(file);
  for await (const runs of marks(yieldIfDue)) {
    for (const run of runs) {
      run.addTo?.(table);
      table.checkSize();
      for (const mark of run.addTo ? [] : run) {
        table.add(mark);
        if (table.recordCount % 4096 === 0) await yieldIfDue();
      }
    }
  }

  const { places, byName, recordCount } = table;
  const columns = [...byName.values()];
  async function* all(yieldIfDue: YieldIfDue) {
    for await (const runs of marks(yieldIfDue))
      for (const run of runs) for (const { geometry } of run) yield geometry;
  }
  return {
    names: [...byName.keys()],
    recordCount,
    valueAt: (record, column) => storedText(columns[column].at(record)).trim(),
    geometry: { places, crs, all },
  };
}
