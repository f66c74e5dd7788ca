import { median } from "../../base/arithmetic.ts";
import type { Host } from "../../base/host.ts";
import { guessAngles } from "../../table/locate/angleFormats.ts";
import { orderDoubt } from "../../table/locate/guesses.ts";
import { type Coordinates, swapped } from "../../table/locate/location.ts";
import { converted, writtenAngles } from "../../table/locate/sampledAngles.ts";
import type { Table } from "../../table/table.ts";
import { embeddedGazetteer } from "../run/placeNames.ts";

const SAMPLE_POINTS = 40;
/** The other order is taken if it lies this near to towns, and the usual one both this far and so many times as far. */
const [NEAR_KM, FAR_KM, TIMES] = [50, 30, 10];

/** Latitudes and longitudes, spread over the table's sample. */
function somePoints({ sample }: Table, location: Coordinates): number[][] {
  const written = writtenAngles(sample, location);
  const { angles } = guessAngles(sample, location, written);
  const [lats, lons] = (["lat", "lon"] as const).map(
    (axis, i) => converted(written[i], axis, angles).values,
  );
  const points = lats
    .map((lat, row) => [lat?.degrees ?? NaN, lons[row]?.degrees ?? NaN])
    .filter((at) => at.every((degrees) => Math.abs(degrees) <= 90) && at.some(Boolean));
  const step = Math.ceil(points.length / SAMPLE_POINTS);
  return points.filter((_, i) => i % step === 0);
}

/** Where a table's best location leaves its order open, turns it to the order that lies by towns. */
export async function orderByTowns(table: Table, host: Host): Promise<void> {
  const [guess] = table.locationGuesses;
  if (!guess?.isOrderOpen || guess.location.kind === "place" || table.isCrsChosen) return;
  // Its failure is reported with the result.
  const gazetteer = await embeddedGazetteer(host).catch(() => null);
  if (!gazetteer) return;
  const points = somePoints(table, guess.location);
  const [usualKm, otherKm] = [0, 1].map((lat) =>
    median(points.map((at) => gazetteer.landmarkFor(at[lat], at[1 - lat], 0).km)),
  );
  if (otherKm > NEAR_KM || usualKm < Math.max(FAR_KM, TIMES * otherKm)) return;

  const location = swapped(guess.location);
  const reading =
    location.kind === "pair"
      ? `"${location.lat}" is read as latitude and "${location.lon}" as longitude`
      : `"${location.column}" is read with the ${location.kind === "point" && location.order === "lat-lon" ? "latitude" : "longitude"} first`;
  const doubt = orderDoubt(`${reading}, as only that order puts the points by towns.`, location);
  const others = guess.doubts.filter(({ fix }) => fix?.label !== doubt.fix?.label);
  table.locationGuesses[0] = { location, score: guess.score, doubts: [doubt, ...others] };
  table.layout.locations[0] = location;
}
