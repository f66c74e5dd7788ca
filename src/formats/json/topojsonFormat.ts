import { feature } from "topojson-client";
import type { GeometryObject, Objects, Topology } from "topojson-specification";
import { MAX_TOPOJSON_BYTES } from "../../base/limits.ts";
import { asDamage } from "../bytes/damage.ts";
import { decoderOf } from "../bytes/decode.ts";
import { encodingOf } from "../bytes/encoding.ts";
import type { Source } from "../bytes/source.ts";
import { wholeBytes } from "../bytes/unpacked.ts";
import type { Format, OpenContext } from "../format.ts";
import type { Position } from "../shapes/geometry.ts";
import { heldFile, readHeld } from "../stored/heldFile.ts";
import { type Mark, markTable } from "../stored/markedPlaces.ts";
import { asPart, findPart } from "../stored/parts.ts";
import { positionsIn } from "./geometries.ts";
import { flatten, parseJson } from "./jsonValues.ts";
import { shapeOf } from "./shapes.ts";

const membersOf = (object: GeometryObject): GeometryObject[] =>
  object.type === "GeometryCollection" ? object.geometries : [object];

function markOf(topology: Topology, member: GeometryObject): Mark {
  // Inside a collection, even a collection is one feature.
  const [{ geometry }] = feature(topology, {
    type: "GeometryCollection",
    geometries: [member],
  }).features;
  const { id, properties } = member;
  return {
    geometry: { ...shapeOf(geometry), points: positionsIn(geometry) as Position[] },
    fields: [...flatten({ ...(id !== undefined && { id }), ...properties })],
  };
}

async function open(source: Source, context: OpenContext) {
  const { choice, yieldIfDue } = context;
  const bytes = await wholeBytes(source, yieldIfDue, MAX_TOPOJSON_BYTES);
  const encoding = await encodingOf([bytes], context);
  const text = (await decoderOf(encoding.encoding))(bytes).trim();
  const topology = parseJson(text) as Topology<Objects<object>> & {
    crs?: { properties?: { name?: string } };
  };

  const names = Object.keys(topology.objects);
  const layers = Object.values(topology.objects).map(membersOf);
  const withPoints = layers.findIndex((one) => one.some(({ type }) => type?.endsWith("Point")));
  const index = choice.layer
    ? findPart(source.name, "layer", names, choice.layer)
    : Math.max(0, withPoints);
  async function* marks() {
    for (const member of layers[index]) yield [[markOf(topology, member)]];
  }
  const table = await markTable(source.name, marks, yieldIfDue, topology.crs?.properties?.name);
  const file = await heldFile(source, ["topojson", "TopoJSON"], { ...table, ...encoding }, context);
  const unread = choice.layer ? [] : names.toSpliced(index, 1);
  const read = { holder: source.name, read: [names[index]], unread };
  return asPart({ ...file, hasOpenColumns: true }, "layer", names, read);
}

export const format: Format = {
  open: (source, context) =>
    open(source, context).catch((error) =>
      Promise.reject(asDamage(error, source.name, "TopoJSON")),
    ),
  read: readHeld,
};
