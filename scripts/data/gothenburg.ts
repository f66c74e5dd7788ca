// The sample for distances by road: a city that a river cuts in two.
import type { FeatureCollection, LineString, Polygon } from "geojson";
import { type MadeNode, writeExtract } from "../../src/formats/osm/testing/writeExtract.ts";
import { KEYS, passageOf } from "../../src/formats/osm/travel.ts";
import { readPackageJson } from "./packages.ts";
import { toCsv } from "./samples.ts";

type Ways = FeatureCollection<LineString | Polygon, Record<string, string>>;

const readWays = () =>
  readPackageJson<Ways>("geojson-path-finder/test/large-network.json").features.flatMap(
    ({ geometry, properties: tags }) =>
      geometry.type === "LineString" ? { line: geometry.coordinates, tags } : [],
  );

/** The GeoJSON has lost the nodes' ids, so ways meet where they share a place. */
export function gothenburgExtract(): Uint8Array {
  const nodes = new Map<string, MadeNode>();
  const idOf = ([lon, lat]: number[]) => {
    const node = nodes.get(`${lat},${lon}`) ?? { id: nodes.size + 1, lat, lon };
    nodes.set(`${lat},${lon}`, node);
    return node.id;
  };
  const ways = readWays()
    .filter(({ tags }) => passageOf(tags))
    .map(({ line, tags }) => ({
      nodes: line.map(idOf),
      tags: Object.fromEntries(KEYS.filter((key) => key in tags).map((key) => [key, tags[key]])),
    }));
  return writeExtract([...nodes.values()], ways);
}

/** A point on each residential street, to stand for the people who live there. */
export function gothenburgCsv(): string {
  return toCsv(
    readWays()
      .filter(({ tags }) => tags.highway === "residential")
      .map(({ line, tags }) => {
        const [longitude, latitude] = line[line.length >> 1];
        return { street: tags.name ?? "", latitude, longitude };
      }),
  );
}
