import type { YieldIfDue } from "../../base/yielding.ts";
import { parseDecimal } from "../../columns/types/numbers.ts";
import type { Format } from "../format.ts";
import { noGeometry } from "../shapes/geometry.ts";
import { heldFile, readHeld } from "../stored/heldFile.ts";
import { attribute, child, type Element, elementsOf, xmlEncoding } from "./elements.ts";
import { type Mark, markTable } from "../stored/markedPlaces.ts";

const KINDS: Record<string, string> = {
  wpt: "waypoint",
  rtept: "route point",
  trkpt: "track point",
};

/** The innermost elements, so that an extension's heart rate is "hr". */
const fieldsOf = (element: Element): Mark["fields"] =>
  element.children.flatMap((one): Mark["fields"] => {
    if (one.name === "link") return [["link", attribute(one, "href")]];
    if (one.children.length > 0) return fieldsOf(one);
    return one.name === "extensions" ? [] : [[one.name, one.text]];
  });

function markOf(element: Element): Mark {
  const { name, parent } = element;
  const point = ["lon", "lat"].map((axis) =>
    parseDecimal(attribute(element, axis).trim().replace(",", ".")),
  );
  const path =
    name === "wpt" ? undefined : child(name === "trkpt" ? parent?.parent : parent, "name");
  const fields: Mark["fields"] = [["kind", KINDS[name]], ...fieldsOf(element)];
  if (path) fields.push([name === "trkpt" ? "track" : "route", path.text]);
  return { geometry: { ...noGeometry(), points: [point] }, fields };
}

export const format: Format = {
  async open(source, context) {
    const encoding = await xmlEncoding(source, context);
    async function* marks(yieldIfDue: YieldIfDue) {
      for await (const some of elementsOf(
        source,
        encoding,
        "a GPX file",
        ({ name }) => Object.hasOwn(KINDS, name),
        yieldIfDue,
      ))
        yield some.map(markOf);
    }
    const table = await markTable(source.name, marks, context.yieldIfDue);
    return {
      ...heldFile(source, ["gpx", "GPX"], { ...table, ...encoding }, context),
      hasOpenColumns: true,
    };
  },
  read: readHeld,
};
