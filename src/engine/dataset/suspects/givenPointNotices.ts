import type { Task } from "../../../base/task.ts";
import type { Recipe } from "../../../recipe/schema.ts";
import type { Skipped } from "../../../table/points/keptPoints.ts";
import { skipNotices } from "../../../table/points/skipReport.ts";
import type { Clusterable } from "../../run/run.ts";
import { suspectPlaces } from "./suspectPlaces.ts";

const LOCATION = { kind: "pair", lat: "latitude", lon: "longitude" } as const;

/** What would be said of a file with a program's points. The towns are not loaded for this alone. */
export function givenPointNotices({ indexed, skipped }: Clusterable & { skipped: Skipped[] }) {
  const known = new Map<boolean, string[]>();
  return async ({ places }: Recipe, { host }: Task): Promise<string[]> => {
    const usesTowns = !places?.length;
    if (!known.has(usesTowns)) {
      const points = { tree: indexed.tree, location: LOCATION, leaveOut: [] };
      const notices = [
        ...skipNotices(skipped, indexed.points.rows.length, LOCATION),
        ...(await suspectPlaces(
          { ...points, whereIs: (row) => `index ${row}` },
          usesTowns ? host : null,
        )),
      ];
      known.set(
        usesTowns,
        notices.map(({ text }) => text),
      );
    }
    return known.get(usesTowns) ?? [];
  };
}
