import type { Palette } from "../../../../engine/figures/palette.ts";
import {
  BORDERS_FADE,
  COASTS_FADE,
  COASTS_FROM_ZOOM,
  levelsFor,
  STATES_FROM_ZOOM,
  COAST_INDEX_FILE,
  COAST_TILES,
  coastFile,
  decodeOutlines,
  type Kind,
  OUTLINE_LEVELS,
  type Outlines,
} from "../../../../geo/basemap/outlineFile.ts";
import { type Tile, tilesInView, traceShapes } from "../../../../geo/basemap/traceShapes.ts";
import type { MapCamera } from "../../../../geo/cameras/mercator.ts";
import { zoomOf } from "../../../../geo/cameras/projection.ts";
import { fileCache, type OnWait } from "../../earth/fileCache.ts";

const getOutlines = fileCache(async (response) =>
  decodeOutlines(new Uint8Array(await response.arrayBuffer())),
);
const getCoastIndex = fileCache(async (response) => new Set<string>(await response.json()));

type Sheet = { tile: Tile; outlines: Outlines | undefined }[];

/** The world's outlines for this zoom, or while those load, the best coarser ones. */
function worldSheet(camera: MapCamera, onWait: OnWait): Sheet {
  const [wanted, ...coarser] = levelsFor(zoomOf(camera));
  const outlines =
    getOutlines(wanted.file, onWait) ??
    coarser.map((level) => getOutlines(level.file)).find(Boolean) ??
    getOutlines(OUTLINE_LEVELS[0].file, onWait);
  return tilesInView(camera, 1).map((tile) => ({ tile, outlines }));
}

/** The fine coasts in view. Null until they have all come. */
function coastSheet(camera: MapCamera, onWait: OnWait): Sheet | null {
  const existing = getCoastIndex(COAST_INDEX_FILE, onWait);
  const sheet = tilesInView(camera, COAST_TILES).flatMap((tile) => {
    const file = coastFile(tile.column, tile.row);
    return existing?.has(file) ? { tile, outlines: getOutlines(file, onWait) } : [];
  });
  return existing && sheet.every(({ outlines }) => outlines) ? sheet : null;
}

/** Water, land, lakes and borders. */
export function paintGround(
  context: CanvasRenderingContext2D,
  camera: MapCamera,
  palette: Palette,
  onWait: OnWait,
): void {
  const zoom = zoomOf(camera);
  const faded = ([from, to]: number[]) => Math.min(1, Math.max(0, (zoom - from) / (to - from)));
  function cover(colour: string): void {
    context.fillStyle = colour;
    context.fillRect(0, 0, camera.width, camera.height);
  }
  function trace(sheet: Sheet, kind: Kind): void {
    context.beginPath();
    for (const { tile, outlines } of sheet)
      traceShapes(context, outlines?.[kind] ?? [], tile, camera);
  }

  const world = faded(BORDERS_FADE) < 1 ? worldSheet(camera, onWait) : null;
  const wantsCoasts = zoom >= COASTS_FROM_ZOOM && faded(COASTS_FADE) < 1;
  const shores = (wantsCoasts && coastSheet(camera, onWait)) || world;
  if (!shores) return cover(palette.land);

  cover(palette.water);
  context.fillStyle = palette.land;
  trace(shores, "land");
  context.fill();
  // Mercator ends at 85° south, but Antarctica goes on.
  const southEdgePx = Math.floor(camera.worldPx - camera.top) - 1;
  context.fillRect(0, Math.max(0, southEdgePx), camera.width, camera.height);
  context.fillStyle = palette.water;
  trace(shores, "lakes");
  context.fill();

  // A line of at most one device pixel is drawn several times as fast as a wider one.
  context.lineWidth = 1 / context.getTransform().a;
  context.globalAlpha = 1 - faded(BORDERS_FADE);
  for (const kind of ["states", "countries"] as const) {
    if (!world || (kind === "states" && zoom < STATES_FROM_ZOOM)) continue;
    context.strokeStyle = palette[kind];
    trace(world, kind);
    context.stroke();
  }
  context.globalAlpha = faded(COASTS_FADE);
  if (context.globalAlpha > 0) cover(palette.land);
}
