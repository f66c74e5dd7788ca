import { NUMBER_HOLE } from "../scan/kernelLayout.ts";
import { isShape } from "../shapes/geometry.ts";
import type { Mark, MarkRun, MarkTable } from "../stored/markedPlaces.ts";
import type { ValueList } from "../stored/valueList.ts";
import { markedHole, marker } from "../scan/templates.ts";
import type { Element } from "./elementTree.ts";
import { eachElement, type Repeats } from "./repeats.ts";
import type { Model } from "./xmlTemplate.ts";

/** Which holes are a mark's place and fields, under one parent. A field that all share has its own bytes. */
interface Plan {
  axes: number[];
  fields: { column: ValueList; hole: number; bytes: Uint8Array }[];
}

/** A hole for a numeral is tried with this plus its own number. */
const FIRST_NUMERAL = 1e6;

/** Null unless the mark is one point, and each field is one whole hole or none. */
function planOf({ geometry, fields }: Mark, { holes }: Model, table: MarkTable): Plan | null {
  const axes = geometry.points[0]?.map((value) => value - FIRST_NUMERAL) ?? [];
  const isPoint = geometry.points.length === 1 && !isShape(geometry);
  if (!isPoint || axes.some((hole) => holes[hole] !== NUMBER_HOLE)) return null;
  const plan: Plan = { axes, fields: [] };
  for (const [name, text] of fields) {
    const hole = markedHole(text.trim());
    if (name.includes("\ud800") || (hole < 0 && /\ud800|100\d{4}/.test(text))) return null;
    const column = table.column(name);
    // Of two fields with one name the first that is filled counts, and a hole may be blank.
    const earlier = plan.fields.find((field) => field.column === column);
    if (earlier && earlier.hole >= 0) return null;
    if (!earlier && text.trim())
      plan.fields.push({ column, hole, bytes: new TextEncoder().encode(text) });
  }
  return plan;
}

/** False if a coordinate is no plain decimal. */
function addByPlan({ axes, fields }: Plan, repeats: Repeats, table: MarkTable): boolean {
  const x = repeats.number(axes[0]);
  const y = repeats.number(axes[1]);
  const height = axes.length > 2 ? repeats.number(axes[2]) : 0;
  if (Number.isNaN(x + y + height)) return false;
  for (const { column, hole, bytes } of fields) {
    column.padTo(table.recordCount);
    if (hole < 0) column.pushBytes(bytes, 0, bytes.length);
    else column.pushBytes(repeats.bytes, repeats.start(hole), repeats.end(hole));
  }
  table.places.push(x, y, axes.length > 2 ? height : NaN, table.recordCount++);
  return true;
}

/** Repeated elements as marks, with no object for any that is plain. */
export const repeatedMarks = (repeats: Repeats, markOf: (element: Element) => Mark): MarkRun => ({
  *[Symbol.iterator]() {
    for (const element of eachElement([repeats])) yield markOf(element);
  },
  addTo(table) {
    const plans = new Map<Model, Plan | null>();
    while (repeats.next()) {
      const { model, hasMarkup, parent } = repeats;
      let plan = hasMarkup ? null : plans.get(model);
      if (plan === undefined) {
        const tried = (hole: number) =>
          model.holes[hole] === NUMBER_HOLE ? String(FIRST_NUMERAL + hole) : marker(hole);
        plans.set(model, (plan = planOf(markOf(model.filled(tried, parent)), model, table)));
      }
      if (!plan || !addByPlan(plan, repeats, table)) table.add(markOf(repeats.element()));
    }
  },
});
