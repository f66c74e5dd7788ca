import { InputError } from "../../base/inputError.ts";
import type { LruCache } from "../../base/lruCache.ts";
import { once, type Work } from "../../base/work.ts";
import type { Streets } from "../../formats/osm/streets.ts";
import type { Travel } from "../../formats/osm/travel.ts";
import type { Box } from "../../geo/box.ts";
import { buildNetworks, type Network, type Networks } from "../../metrics/road/network.ts";
import type { ExtractName, Recipe } from "../../recipe/schema.ts";

/** An OpenStreetMap extract that has been read. */
export interface Extract extends ExtractName {
  /** Around its roads and paths. */
  box: Box;
  landmarks: Streets["landmarks"];
  /** Each is built when first needed. */
  networks: Record<Travel, () => Work<Networks | null>>;
}

/** A point just past the last road is still in the extract. About 100 m. */
const BOX_MARGIN_DEG = 0.001;

export const TRAVEL_WORDS: Record<Travel, string> = { drive: "driving", walk: "walking" };

export const extractKey = ({ name, bytes }: ExtractName) => [name, bytes];

export function extractOf({ name, bytes }: ExtractName, streets: Streets): Extract {
  const { latDeg, lonDeg, nodes, starts, passages } = streets;
  const placedOn = (way: number) =>
    nodes.subarray(starts[way], starts[way + 1]).filter((node) => !Number.isNaN(latDeg[node]));
  if (!passages.some((passage, way) => passage && placedOn(way).length > 1)) {
    throw new InputError(
      "no-rows",
      `${name} has no roads or paths. Use an extract that keeps the ways tagged "highway", with their nodes.`,
    );
  }
  const [south, north] = rangeOf(latDeg, 90);
  const [west, east] = rangeOf(lonDeg, 180);
  const network = (travel: Travel) => once(() => buildNetworks(streets, travel));
  const networks = { drive: network("drive"), walk: network("walk") };
  return { name, bytes, box: { south, west, north, east }, landmarks: streets.landmarks, networks };
}

function rangeOf(degrees: Float64Array, limit: number): [number, number] {
  let [least, most] = [limit, -limit];
  for (let i = 0; i < degrees.length; i++) {
    if (degrees[i] < least) least = degrees[i];
    if (degrees[i] > most) most = degrees[i];
  }
  const rounded = (value: number) => Math.max(-limit, Math.min(limit, +value.toFixed(4)));
  return [rounded(least - BOX_MARGIN_DEG), rounded(most + BOX_MARGIN_DEG)];
}

/** The extract that a recipe names, and its network for the recipe's way of travel. */
export function* networkFor(
  extracts: LruCache<Extract> | undefined,
  { roads, travel, minutes }: Pick<Recipe, "roads" | "travel" | "minutes">,
): Work<{ extract: Extract; network: Network }> {
  const extract = roads && extracts?.get(extractKey(roads));
  if (!extract) {
    throw new InputError(
      "bad-recipe",
      `Distances by road need ${roads?.name ?? "an OpenStreetMap extract"}. Open it beside the data.`,
    );
  }
  const networks = yield* extract.networks[travel]();
  if (networks) return { extract, network: yield* networks[minutes ? "minutes" : "km"]() };
  throw new InputError(
    "no-rows",
    `${extract.name} has no roads for ${TRAVEL_WORDS[travel]}. Choose ${TRAVEL_WORDS[travel === "walk" ? "drive" : "walk"]}, or another extract.`,
  );
}
