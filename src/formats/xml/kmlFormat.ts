import { InputError } from "../../base/inputError.ts";
import { plural } from "../../base/wording.ts";
import type { YieldIfDue } from "../../base/yielding.ts";
import { parseDecimal } from "../../columns/types/numbers.ts";
import type { Format } from "../format.ts";
import { type Geometry, noGeometry, type Position } from "../shapes/geometry.ts";
import { heldFile, readHeld } from "../stored/heldFile.ts";
import { type Mark, type MarkRun, markTable } from "../stored/markedPlaces.ts";
import { ValueList } from "../stored/valueList.ts";
import { storedText } from "../stored/values.ts";
import { elementsOf, inXmlEncoding, type XmlFormat } from "./elements.ts";
import { attribute, child, descendants, type Element, unescaped } from "./elementTree.ts";
import { repeatedMarks } from "./repeatedMarks.ts";
import { Repeats } from "./repeats.ts";

const PLAIN_FIELDS = ["name", "description", "address", "phoneNumber"];
/** ArcGIS writes a feature's fields only as a table in its description. */
const TABLE_ROW = /<tr[^<>]*>\s*<t[hd][^<>]*>([^<]+)<\/t[hd]>\s*<td[^<>]*>([^<]*)<\/td>\s*<\/tr>/gi;

const positionsIn = (element: Element): Position[] =>
  (child(element, "coordinates")?.text.match(/[^\s,]+(?:\s*,\s*[^\s,]+){1,2}/g) ?? []).map(
    (tuple) => tuple.split(",").map((number) => parseDecimal(number.trim())),
  );

function geometryOf(element: Element, into: Geometry): Geometry {
  for (const one of element.children) {
    if (one.name === "Point") into.points.push(...positionsIn(one).slice(0, 1));
    else if (one.name === "LineString" || one.name === "LinearRing")
      into.lines.push(positionsIn(one));
    else if (one.name === "MultiGeometry") geometryOf(one, into);
    else if (one.name === "Polygon") {
      const rings = ["outerBoundaryIs", "innerBoundaryIs"].flatMap((side) =>
        descendants(one, side),
      );
      into.polygons.push(rings.flatMap((side) => descendants(side, "LinearRing")).map(positionsIn));
    } else if (one.name === "Model") {
      const axisOf = (name: string) =>
        parseDecimal(child(child(one, "Location"), name)?.text.trim() ?? "");
      into.points.push(["longitude", "latitude"].map(axisOf));
    }
  }
  return into;
}

function fieldsOf(placemark: Element): Mark["fields"] {
  const fields: Mark["fields"] = [];
  const add = (name: string, element?: Element) => element && fields.push([name, element.text]);
  for (const name of PLAIN_FIELDS) add(name, child(placemark, name));
  if (placemark.parent?.name === "Folder") add("folder", child(placemark.parent, "name"));
  add("time", child(child(placemark, "TimeStamp"), "when"));
  for (const name of ["begin", "end"]) add(name, child(child(placemark, "TimeSpan"), name));

  const own: Mark["fields"] = [
    ...descendants(placemark, "Data").map((one) => [
      attribute(one, "name"),
      child(one, "value")?.text ?? "",
    ]),
    ...descendants(placemark, "SimpleData").map((one) => [attribute(one, "name"), one.text]),
  ] as Mark["fields"];
  const described =
    own.length > 0 ? [] : [...(child(placemark, "description")?.text.matchAll(TABLE_ROW) ?? [])];
  for (const [, name, text] of described)
    own.push([unescaped(name).trim(), unescaped(text).replace(/^<Null>$/, "")]);
  // A field of the user's own is not hidden by one of KML's that has its name.
  const taken = new Set(fields.map(([name]) => name));
  for (const [name, text] of own) fields.push([taken.has(name) ? `data.${name}` : name, text]);
  return fields;
}

/** One track may fill the file, so its moments are taken out of it as they come. */
type Moments = Record<"when" | "coord", ValueList>;

const KML: XmlFormat = {
  what: "a KML file",
  isWanted: ({ name, parent }) =>
    name === "Placemark" ||
    name === "NetworkLink" ||
    (parent?.name === "Track" && /^(when|coord|angles)$/.test(name)) ||
    parent?.name === "SimpleArrayData",
  records: ["Placemark"],
  varying: { coordinates: "numbers", "@name": "nothing" },
  isSettled: (parent) => parent.name !== "Folder" || child(parent, "name") !== undefined,
};

const markOf = (placemark: Element): Mark => ({
  geometry: geometryOf(placemark, noGeometry()),
  fields: fieldsOf(placemark),
});

/** A track gives a row for each of its moments. */
function* marksOf(placemark: Element, tracks: Map<Element, Moments>): Generator<Mark> {
  const { geometry, fields } = markOf(placemark);
  const own = descendants(placemark, "Track").flatMap((track) => tracks.get(track) ?? []);
  if (own.every(({ coord }) => coord.length === 0)) yield { geometry, fields };
  for (const { when, coord } of own) {
    for (let i = 0; i < coord.length; i++) {
      const point = storedText(coord.at(i))
        .trim()
        .split(/[\s,]+/)
        .map(parseDecimal);
      const time = storedText(when.at(i));
      yield { geometry: { ...noGeometry(), points: [point] }, fields: [["time", time], ...fields] };
    }
  }
  tracks.clear();
}

export const format: Format = {
  async open(source, context) {
    let links = 0;
    function* runsOf(
      found: Iterable<Element | Repeats>,
      tracks: Map<Element, Moments>,
    ): Generator<MarkRun> {
      for (const one of found) {
        if (one instanceof Repeats) yield repeatedMarks(one, markOf);
        else if (one.name === "Placemark") yield marksOf(one, tracks);
        else if (one.name === "NetworkLink") links++;
        else if (one.parent && (one.name === "when" || one.name === "coord")) {
          if (!tracks.has(one.parent))
            tracks.set(one.parent, { when: new ValueList(), coord: new ValueList() });
          tracks.get(one.parent)?.[one.name].push(one.text);
        }
      }
    }
    const table = await inXmlEncoding(source, context, (encoding) => {
      async function* marks(yieldIfDue: YieldIfDue) {
        const tracks = new Map<Element, Moments>();
        links = 0;
        for await (const found of elementsOf(source, encoding, KML, yieldIfDue))
          yield runsOf(found, tracks);
      }
      return markTable(source.name, marks, context.yieldIfDue);
    });
    const notice = `${source.name} has ${plural(links, "network link")}, and links are never followed.`;
    if (links > 0 && table.recordCount === 0)
      throw new InputError(
        "no-rows",
        `${notice} Save the places themselves as KML or KMZ, and open that.`,
      );
    const file = await heldFile(source, ["kml", "KML"], table, context);
    const notices = [...file.notices, ...(links > 0 ? [{ text: notice }] : [])];
    return { ...file, hasOpenColumns: true, notices };
  },
  read: readHeld,
};
