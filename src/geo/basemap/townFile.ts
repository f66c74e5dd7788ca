import { splitAtDateLine } from "../box.ts";
import { latitudeAt, worldY } from "../cameras/mercator.ts";
import { type Projection, zoomOf } from "../cameras/projection.ts";

/** The town labels, as the build writes them and the map reads them. */

/** The width of the world in a label's units, of about 10 m each. */
export const TOWN_EXTENT = 2 ** 22;

/** A label is centred on x and y, in Web Mercator. A file lists them by rising `fromZoom`. */
export type TownLabel = [name: string, x: number, y: number, fromZoom: number, rank: Rank];

export type Rank = typeof CITY | typeof TOWN | typeof DISTRICT;
export const CITY = 0;
export const TOWN = 1;
export const DISTRICT = 2;

/** Labels are filed by the zoom at which they appear: the later, the finer the grid of files. */
export const TOWN_BANDS = [
  { fromZoom: 0, cells: 1 },
  { fromZoom: 6, cells: 4 },
  { fromZoom: 9, cells: 32 },
];

/** Lists the files that exist, so that the sea costs no requests. */
export const TOWN_INDEX_FILE = "towns/index.json";

export const townFile = (cells: number, column: number, row: number) =>
  `towns/${cells}-${column}-${row}.json`;

/** The build keeps this much room free for a label, and the map fits the text into it. */
export const labelWidthPx = (name: string) => 12 + 7 * name.length;

export function townFilesIn(view: Projection): Set<string> {
  const files = new Set<string>();
  for (const { cells } of TOWN_BANDS.filter((band) => band.fromZoom <= zoomOf(view))) {
    const cellAt = (share: number) => Math.min(cells - 1, Math.floor(share * cells));
    for (const { south, west, north, east } of splitAtDateLine(view.box))
      for (let row = cellAt(worldY(north)); row <= cellAt(worldY(south)); row++)
        for (let x = cellAt(west / 360 + 0.5); x <= cellAt(east / 360 + 0.5); x++)
          files.add(townFile(cells, x, row));
  }
  return files;
}

export const townsIn = (labels: TownLabel[]) =>
  labels.map(([name, x, y, fromZoom, rank]) => ({
    name,
    position: [latitudeAt(y / TOWN_EXTENT), (x / TOWN_EXTENT - 0.5) * 360],
    fromZoom,
    rank,
  }));

export type Town = ReturnType<typeof townsIn>[number];
