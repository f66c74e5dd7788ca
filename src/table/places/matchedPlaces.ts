import { shorten } from "../../base/wording.ts";
import type { Cell } from "../../formats/outputTable.ts";
import type { Field } from "../../formats/writers/pointWriter.ts";
import type { Labelling } from "../export/exportRows.ts";
import type { PlacedRows } from "./placed.ts";

const FIELDS: Field[] = [
  { name: "latitude", type: "double" },
  { name: "longitude", type: "double" },
  { name: "matched", type: "text" },
  { name: "matched_by", type: "text" },
  { name: "guessed", type: "int32" },
];
const LONGEST_LABEL = 200;

/** What exported rows gain where they are located by name. */
export function matchedPlaces({ ids, places }: PlacedRows): Labelling["ending"] {
  const known: Cell[][] = [];
  function cellsOf(id: number): Cell[] {
    const place = places[id];
    if (typeof place === "string") return FIELDS.map(() => null);
    const { lat, lon, label, level, isGuess } = place;
    return [+lat.toFixed(7), +lon.toFixed(7), shorten(label(), LONGEST_LABEL), level, +isGuess];
  }
  return {
    fields: FIELDS,
    of(firstRow, endRow) {
      const cells: Cell[][] = [];
      const inRange = new Int32Array(places.length).fill(-1);
      const own = ids.slice(firstRow, endRow).map((id) => {
        if (inRange[id] < 0) inRange[id] = cells.push((known[id] ??= cellsOf(id))) - 1;
        return inRange[id];
      });
      return { ids: own, cells };
    },
  };
}
