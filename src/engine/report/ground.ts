// The basemap of a report, as SVG.
import type { Host } from "../../base/host.ts";
import {
  BORDERS_FADE,
  COAST_TILES,
  coastFile,
  COASTS_FADE,
  COASTS_FROM_ZOOM,
  decodeOutlines,
  type Kind,
  levelsFor,
  type Outlines,
  STATES_FROM_ZOOM,
} from "../../geo/basemap/outlineFile.ts";
import { type Town, townFilesIn, townsIn } from "../../geo/basemap/townFile.ts";
import { type Tile, tilesInView, traceShapes } from "../../geo/basemap/traceShapes.ts";
import { type MapCamera, mapProjection } from "../../geo/cameras/mercator.ts";
import { zoomOf } from "../../geo/cameras/projection.ts";
import { type Markup, markup } from "./markup.ts";

export interface Ground {
  shapes: Markup;
  /** Those for this zoom, the most important first. */
  towns: Town[];
  /** Whether it has OpenStreetMap's coasts, which need their credit. */
  hasFineCoasts: boolean;
}

type Sheet = { tile: Tile; outlines: Outlines | null }[];

function pathOf(sheet: Sheet, kind: Kind, camera: MapCamera): string {
  const steps: string[] = [];
  let last = [0, 0];
  // In whole tenths of a pixel, each from the last, which is short to write.
  const step = (command: string) => (x: number, y: number) => {
    const next = [x, y].map((px) => Math.round(10 * px));
    steps.push(`${command}${next[0] - last[0]} ${next[1] - last[1]}`);
    last = next;
  };
  for (const { tile, outlines } of sheet)
    traceShapes({ moveTo: step("m"), lineTo: step(" ") }, outlines?.[kind] ?? [], tile, camera);
  return steps.join("");
}

export async function groundOf(camera: MapCamera, { loadAsset }: Host): Promise<Ground> {
  // The sea has no files.
  const load = (file: string) => loadAsset(`basemap/${file}`).catch(() => null);
  const sheetOf = (tiles: number, fileOf: (tile: Tile) => string): Promise<Sheet> =>
    Promise.all(
      tilesInView(camera, tiles).map(async (tile) => {
        const bytes = await load(fileOf(tile));
        return { tile, outlines: bytes && decodeOutlines(bytes) };
      }),
    );
  const zoom = zoomOf(camera);
  const world = await sheetOf(1, () => levelsFor(zoom)[0].file);
  const hasFineCoasts = zoom >= COASTS_FROM_ZOOM && zoom < COASTS_FADE[1];
  const shores = hasFineCoasts
    ? await sheetOf(COAST_TILES, ({ column, row }) => coastFile(column, row))
    : world;
  const hasShores = zoom < COASTS_FADE[1] && world[0]?.outlines;
  const layer = (sheet: Sheet, kind: Kind) =>
    markup`<path class="${kind}" d="${pathOf(sheet, kind, camera)}"/>`;
  const hasBorders = zoom < BORDERS_FADE[0];

  const files = await Promise.all([...townFilesIn(mapProjection(camera))].map(load));
  const towns = files.flatMap((bytes) =>
    bytes ? townsIn(JSON.parse(new TextDecoder().decode(bytes))) : [],
  );
  return {
    shapes: markup`<rect class="${hasShores ? "lakes" : "land"}" width="${camera.width}" height="${camera.height}"/><g transform="scale(.1)">${
      hasShores && [
        layer(shores, "land"),
        layer(shores, "lakes"),
        hasBorders && [
          zoom >= STATES_FROM_ZOOM && layer(world, "states"),
          layer(world, "countries"),
        ],
      ]
    }</g>`,
    towns: towns.filter(({ fromZoom }) => fromZoom <= zoom).sort((a, b) => a.fromZoom - b.fromZoom),
    hasFineCoasts,
  };
}
