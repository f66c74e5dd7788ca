// A map of a result, as SVG. Points are counted into cells, so that it shows no single row.
import { sum } from "../../base/arithmetic.ts";
import { kmPerUnit, kmText, type Units } from "../../base/units.ts";
import { shorten } from "../../base/wording.ts";
import type { Work } from "../../base/work.ts";
import { type Box, longitudeNear } from "../../geo/box.ts";
import {
  cameraFitting,
  type MapCamera,
  mapProjection,
  worldY,
} from "../../geo/cameras/mercator.ts";
import { isInFrame, type Pixel } from "../../geo/cameras/projection.ts";
import { claim, overlap, type Rect, rectAround, spotsBeside } from "../../geo/cameras/rect.ts";
import { surfaceKm } from "../../geo/arcs.ts";
import { labelsAt } from "../../methods/labels.ts";
import { reachOf, reportsReach } from "../../recipe/goals.ts";
import { binPoints } from "../../spatial/density/binPoints.ts";
import { mapGrid } from "../../spatial/density/mapGrid.ts";
import { roundDown } from "../figures/format.ts";
import { membershipOf } from "../run/membership.ts";
import type { Cluster } from "../run/result.ts";
import type { Outcome } from "../scenarios/outcome.ts";
import type { Ground } from "./ground.ts";
import { type Markup, markup } from "./markup.ts";

/** What the maps of one size have in common. The ground's shapes stand once in the file, under `id`. */
export interface Frame extends Ground {
  id: string;
  camera: MapCamera;
  isSmall: boolean;
}

const MARGIN_SHARE = 0.05;
const WORLD = { acrossDeg: 240, south: -56, north: 74 };
const MAX_ZOOM = 15;

/** A frame of a given width around a box, and as high as the box asks for within reason. */
export function cameraAround(whole: Box, width: number): MapCamera {
  // Mercator would give most of a map of the world to the ice.
  const isWorld = whole.east - whole.west > WORLD.acrossDeg && whole.south < 0 && whole.north > 0;
  const box = isWorld
    ? {
        ...whole,
        south: Math.max(whole.south, WORLD.south),
        north: Math.min(whole.north, WORLD.north),
      }
    : whole;
  const shape = (360 * (worldY(box.south) - worldY(box.north))) / (box.east - box.west) || 0;
  const height = Math.round(width * Math.min(0.78, Math.max(0.5, shape)));
  return cameraFitting(box, { width, height }, isWorld ? 0 : MARGIN_SHARE * width, MAX_ZOOM);
}

export const boxWith = (box: Box, positions: number[][]): Box =>
  positions.reduce((wider, [lat, anyLon]) => {
    const lon = longitudeNear(anyLon, (box.west + box.east) / 2);
    const [south, north] = [Math.min(wider.south, lat), Math.max(wider.north, lat)];
    return { south, north, west: Math.min(wider.west, lon), east: Math.max(wider.east, lon) };
  }, box);

export interface MapStyle {
  label: string;
  colourOf(cluster: Cluster): number;
  /** Where given, only the rows that it picks are in colour. */
  picks?(row: number): boolean;
}

const CELL_PX = { large: 4.5, small: 3.5 };
/** Dots cover this share of their cells together, but of a sparse map's whole frame at least so much. */
const [CELL_COVER, FRAME_COVER] = [0.5, 0.025];
/** In cells. On a sparse map the least dot is larger, or it would be lost. */
const [LEAST_DOT, LEAST_SPARSE_DOT, MOST_DOT] = [0.42, 0.7, 11];
/** Sizes come in steps, so that one path holds all the dots of a size and colour. */
const SIZE_STEP = 1.2;

function* dotsOf(
  { dataset, run, side, result }: Outcome,
  frame: Frame,
  style: MapStyle,
): Work<Markup> {
  const { tree, points } = dataset.indexed;
  if (!tree) return markup``;
  const { camera } = frame;
  const cellPx = CELL_PX[frame.isSmall ? "small" : "large"];
  const grid = mapGrid(camera, cellPx, points);
  const { cells, firstPoints, counts, weights } = yield* binPoints(tree, grid);
  const amounts = weights ?? Float64Array.from(counts);
  const areaPx2 = Math.max(
    CELL_COVER * cells.length * cellPx ** 2,
    FRAME_COVER * camera.width * camera.height,
  );
  const largest = amounts.reduce((most, one) => Math.max(most, one), 0);
  const isDense = areaPx2 > FRAME_COVER * camera.width * camera.height;
  // Among a few large circles, each must keep its true share. In a crowd, the fullest cells may run together.
  const unit = Math.min(
    Math.sqrt((4 * areaPx2) / Math.PI / sum(amounts)),
    isDense ? Infinity : (MOST_DOT * cellPx) / Math.sqrt(largest),
  );
  const narrowestPx = cellPx * (isDense ? LEAST_DOT : LEAST_SPARSE_DOT);
  const widestPx = cellPx * (isDense ? 1.45 : MOST_DOT);

  const membership = yield* membershipOf(dataset.indexed, run);
  const beyond = side.beyond && labelsAt(side.beyond, firstPoints);
  const reachKm = reportsReach(result.recipe) && !style.picks ? reachOf(result.recipe) : null;
  const bySlot = new Map(side.clusters.map((cluster) => [cluster.slot, cluster]));
  const paths = new Map<string, { widthPx: number; colour: number | null; steps: string[] }>();
  for (const [i, point] of firstPoints.entries()) {
    const cluster = bySlot.get(membership.labels[point]);
    const isBeyond = ({ position: [lat, lon] }: Cluster) =>
      reachKm !== null &&
      (beyond
        ? beyond[i]
        : surfaceKm(points.axes[0][point], points.axes[1][point], lat, lon) > reachKm);
    const isGrey = !cluster || isBeyond(cluster) || style.picks?.(points.rows[point]) === false;
    const colour = isGrey ? null : style.colourOf(cluster);
    const exactPx = Math.min(widestPx, Math.max(narrowestPx, unit * Math.sqrt(amounts[i])));
    const widthPx = SIZE_STEP ** Math.round(Math.log(exactPx) / Math.log(SIZE_STEP));
    const key = `${colour} ${widthPx}`;
    const path = paths.get(key) ?? { widthPx, colour, steps: [] };
    paths.set(key, path);
    path.steps.push(`M${cells[i] % grid.columns} ${Math.floor(cells[i] / grid.columns)}h0`);
  }
  membership.release();
  const ordered = [...paths.values()].sort(
    (a, b) => +(b.colour === null) - +(a.colour === null) || b.widthPx - a.widthPx,
  );
  return markup`<g class="dots" transform="scale(${cellPx}) translate(.5 .5)">${ordered.map(
    ({ widthPx, colour, steps }) =>
      markup`<path class="${colour === null ? "grey" : colourClass(colour)}" stroke-width="${(widthPx / cellPx).toFixed(2)}" d="${steps.join("")}"/>`,
  )}</g>`;
}

/** The style sheet has a class for so many colours, which then repeat. */
export const COLOURS = 60;
export const colourClass = (colour: number): string => `c${colour % COLOURS}`;

const CHARACTER_PX = { site: 7.4, town: 6 };
const MOST_BADGES = { sites: 100, hotSpots: 12 };
/** With more sites than this, only those with a name of their own get a label. */
const MOST_PLACE_LABELS = 12;
const MOST_HOT_SPOT_LABELS = 6;
const MOST_TOWNS = 14;
const LONGEST_LABEL = 32;

const at = ([x, y]: Pixel) => markup`x="${x.toFixed(1)}" y="${y.toFixed(1)}"`;

function marksOf({ side: { clusters, noise } }: Outcome, frame: Frame, style: MapStyle): Markup {
  const view = mapProjection(frame.camera);
  const radiusPx = frame.isSmall || clusters.length > 40 ? 7 : 10;
  const taken: Rect[] = [rectAround(60, view.height - 14, 60, 14)];
  const badges = clusters
    .slice(0, noise ? MOST_BADGES.hotSpots : MOST_BADGES.sites)
    .flatMap((cluster) => {
      const pixel = view.project(cluster.position);
      if (!pixel || !isInFrame(view, pixel)) return [];
      const rect = rectAround(...pixel, radiusPx + 2);
      // A heap of badges would hide the hot spots under it.
      if (noise && taken.some((other) => overlap(rect, other))) return [];
      taken.push(rect);
      return [{ cluster, pixel }];
    });
  const namesPlaces = !frame.isSmall && badges.length <= MOST_PLACE_LABELS;
  const written = new Set<string>();
  const names = badges.flatMap(({ cluster: { name, place }, pixel }, rank) => {
    const text =
      name ??
      (namesPlaces && !(noise && rank >= MOST_HOT_SPOT_LABELS) && place?.title.split(", ")[0]);
    if (!text) return [];
    written.add(text.replace(/^near /, ""));
    const short = shorten(text, LONGEST_LABEL);
    const widthPx = CHARACTER_PX.site * short.length;
    const spot = claim(spotsBeside(pixel, widthPx, radiusPx + 2), widthPx, view, taken);
    if (!spot) return [];
    // The reader's font is unknown, so the text is held by the end next to its badge.
    const side = Math.sign(spot[0] - pixel[0]);
    return markup`<text class="site ${["end", "", "start"][side + 1]}" ${at([spot[0] - (side * widthPx) / 2, spot[1]])}>${short}</text>`;
  });
  const towns: Markup[] = [];
  for (const { name, position } of frame.isSmall ? [] : frame.towns) {
    const pixel = view.project(position);
    if (towns.length === MOST_TOWNS) break;
    if (pixel && !written.has(name) && claim([pixel], CHARACTER_PX.town * name.length, view, taken))
      towns.push(markup`<text class="town" ${at(pixel)}>${name}</text>`);
  }
  const discs = badges
    .toReversed()
    .map(
      ({ cluster, pixel: [x, y] }) =>
        markup`<g class="mark ${colourClass(style.colourOf(cluster))}" font-size="${radiusPx * 1.15}"><rect ${at([x - radiusPx, y - radiusPx])} width="${2 * radiusPx}" height="${2 * radiusPx}" rx="${cluster.pinned ? 2 : radiusPx}"/><text ${at([x, y])}>${cluster.number}</text></g>`,
    );
  return markup`${towns}${discs}${names}`;
}

/** Over more latitude than this, no one scale holds. */
const MOST_SCALED_DEG = 45;

function scaleOf({ camera }: Frame, units: Units): Markup | false {
  const { kmPerPx, box, height } = mapProjection(camera);
  const lengthKm = kmPerUnit(units) * roundDown((100 * kmPerPx) / kmPerUnit(units));
  return (
    box.north - box.south < MOST_SCALED_DEG &&
    markup`<path class="scale" d="M12 ${height - 14}v4h${(lengthKm / kmPerPx).toFixed(1)}v-4"/><text class="town start" ${at([16, height - 19])}>${kmText(lengthKm, units)}</text>`
  );
}

export function* mapOf(outcome: Outcome, frame: Frame, style: MapStyle): Work<Markup> {
  const { width, height } = frame.camera;
  const dots = yield* dotsOf(outcome, frame, style);
  return markup`<svg class="map" viewBox="0 0 ${width} ${height}" role="img" aria-label="${style.label}"><use href="#${frame.id}"/>${dots}${marksOf(outcome, frame, style)}${!frame.isSmall && scaleOf(frame, outcome.result.recipe)}</svg>`;
}
