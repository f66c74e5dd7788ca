import type { Host } from "../../../base/host.ts";
import { plural } from "../../../base/wording.ts";
import type { Box } from "../../../geo/box.ts";
import type { Recipe } from "../../../recipe/schema.ts";
import { rangesInBox } from "../../../spatial/boxQuery.ts";
import type { Tree } from "../../../spatial/tree.ts";
import type { Notice } from "../../../table/notice.ts";
import { embeddedGazetteer } from "../../run/placeNames.ts";
import { evenSample } from "./bulk.ts";
import { farFromTowns } from "./farFromTowns.ts";
import { findPiles, mayBePlaceholder } from "./piles.ts";
import { findSwapped } from "./swappedRows.ts";
import { leaveOutLabel } from "./wording.ts";

const TOWN_SAMPLE = 20;

interface Placed extends Pick<Recipe, "location" | "leaveOut"> {
  tree: Tree | null;
  /** How the user finds a row: "line 12". */
  whereIs(row: number): string;
}

/** The rows in a box: how many, the first of them, and the way to leave them out. */
function rowsIn({ leaveOut, whereIs }: Placed, tree: Tree, box: Box) {
  const { rows, axes } = tree.points;
  const { bounds, count } = rangesInBox(tree, box);
  let first = bounds[0];
  for (let run = 0; run < bounds.length; run += 2)
    for (let i = bounds[run]; i < bounds[run + 1]; i++) if (rows[i] < rows[first]) first = i;
  const position = axes.map((axis) => +axis[first].toFixed(6)).join(", ");
  return {
    count,
    example: `${whereIs(rows[first])}: ${position}`,
    fix: { label: leaveOutLabel(count), change: { leaveOut: [...leaveOut, box] } },
  };
}

/** Works from box queries and a small sample, and never passes over all points. The towns come from the `host`. */
export async function suspectPlaces(placed: Placed, host: Host | null): Promise<Notice[]> {
  const { tree, location } = placed;
  if (!tree || !location || location.kind === "place") return [];
  const sample = evenSample(tree).filter((at) => !mayBePlaceholder(at));
  if (sample.length < 3) return [];

  const notices: Notice[] = findPiles(tree, sample).map(({ where, box }) => {
    const { count, example, fix } = rowsIn(placed, tree, box);
    const text = `${plural(count, "row lies", "rows lie")} ${where}, far from the rest: perhaps a placeholder for a missing position (${example}).`;
    return { text, fix };
  });
  const mirror = findSwapped(tree, sample);
  if (mirror) {
    const { count, example, fix } = rowsIn(placed, tree, mirror);
    const text = `${plural(count, "row seems", "rows seem")} to have latitude and longitude swapped, unlike the rest (${example}).`;
    notices.push({ text, fix });
  }

  // Its failure is reported with the result.
  const gazetteer = host && (await embeddedGazetteer(host).catch(() => null));
  const step = Math.ceil(sample.length / TOWN_SAMPLE);
  const few = sample.filter((_, i) => i % step === 0);
  return gazetteer ? [...farFromTowns(few, location, gazetteer), ...notices] : notices;
}
