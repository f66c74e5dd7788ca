import { InputError } from "../../base/inputError.ts";
import { plural } from "../../base/wording.ts";
import type { YieldIfDue } from "../../base/yielding.ts";
import { parseDecimal } from "../../columns/types/numbers.ts";
import type { Format } from "../format.ts";
import { type Geometry, noGeometry, type Position } from "../shapes/geometry.ts";
import { heldFile, readHeld } from "../stored/heldFile.ts";
import {
  attribute,
  child,
  descendants,
  type Element,
  elementsOf,
  unescaped,
  xmlEncoding,
} from "./elements.ts";
import { type Mark, markTable } from "../stored/markedPlaces.ts";
import { ValueList } from "../stored/valueList.ts";
import { storedText } from "../stored/values.ts";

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

const isWanted = ({ name, parent }: Element) =>
  /^(Placemark|NetworkLink)$/.test(name) ||
  (parent?.name === "Track" && /^(when|coord|angles)$/.test(name)) ||
  parent?.name === "SimpleArrayData";

/** A track gives a row for each of its moments. */
function* marksOf(placemark: Element, tracks: Map<Element, Moments>): Generator<Mark> {
  const fields = fieldsOf(placemark);
  const own = descendants(placemark, "Track").flatMap((track) => tracks.get(track) ?? []);
  if (own.every(({ coord }) => coord.length === 0))
    yield { geometry: geometryOf(placemark, noGeometry()), fields };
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
    const encoding = await xmlEncoding(source, context);
    let links = 0;
    async function* marks(yieldIfDue: YieldIfDue) {
      const tracks = new Map<Element, Moments>();
      for await (const some of elementsOf(source, encoding, "a KML file", isWanted, yieldIfDue)) {
        for (const element of some) {
          const { name, parent, text } = element;
          if (name === "Placemark") yield marksOf(element, tracks);
          else if (name === "NetworkLink") links++;
          else if (parent && (name === "when" || name === "coord")) {
            if (!tracks.has(parent))
              tracks.set(parent, { when: new ValueList(), coord: new ValueList() });
            tracks.get(parent)?.[name].push(text);
          }
        }
      }
    }
    const table = await markTable(source.name, marks, context.yieldIfDue);
    const notice = `${source.name} has ${plural(links, "network link")}, and links are never followed.`;
    if (links > 0 && table.recordCount === 0)
      throw new InputError(
        "no-rows",
        `${notice} Save the places themselves as KML or KMZ, and open that.`,
      );
    const file = heldFile(source, ["kml", "KML"], { ...table, ...encoding }, context);
    const notices = [...file.notices, ...(links > 0 ? [{ text: notice }] : [])];
    return { ...file, hasOpenColumns: true, notices };
  },
  read: readHeld,
};
