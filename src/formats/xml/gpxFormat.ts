import type { YieldIfDue } from "../../base/yielding.ts";
import { parseDecimal } from "../../columns/types/numbers.ts";
import type { Format } from "../format.ts";
import { noGeometry } from "../shapes/geometry.ts";
import { heldFile, readHeld } from "../stored/heldFile.ts";
import { type Mark, type MarkRun, markTable } from "../stored/markedPlaces.ts";
import { elementsOf, inXmlEncoding, type XmlFormat } from "./elements.ts";
import { attribute, child, type Element } from "./elementTree.ts";
import { repeatedMarks } from "./repeatedMarks.ts";
import { Repeats } from "./repeats.ts";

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

const GPX: XmlFormat = {
  what: "a GPX file",
  isWanted: ({ name }) => Object.hasOwn(KINDS, name),
  records: Object.keys(KINDS),
  varying: { "@lat": "numbers", "@lon": "numbers" },
};

function* runsOf(found: Iterable<Element | Repeats>): Generator<MarkRun> {
  for (const one of found)
    yield one instanceof Repeats ? repeatedMarks(one, markOf) : [markOf(one)];
}

export const format: Format = {
  async open(source, context) {
    const table = await inXmlEncoding(source, context, (encoding) => {
      async function* marks(yieldIfDue: YieldIfDue) {
        for await (const found of elementsOf(source, encoding, GPX, yieldIfDue))
          yield runsOf(found);
      }
      return markTable(source.name, marks, context.yieldIfDue);
    });
    return { ...(await heldFile(source, ["gpx", "GPX"], table, context)), hasOpenColumns: true };
  },
  read: readHeld,
};
