import { useCallback, useMemo, useRef } from "react";
import { sameJson } from "../../../base/sameJson.ts";
import { isGlobe } from "../../../geo/cameras/camera.ts";
import type { Pixel } from "../../../geo/cameras/projection.ts";
import { overlap, type Rect, rectAround } from "../../../geo/cameras/rect.ts";
import type { SpaceName } from "../../../recipe/choices.ts";
import { useData } from "../../../store/data/data.ts";
import { useOutline } from "../../../store/outline.ts";
import { settleAt, useSettling } from "../../../store/places/settle.ts";
import { useUnits } from "../../../store/recipe.ts";
import { useAreaOutlines } from "../../../store/run/areaOutlines.ts";
import { pinAt } from "../../../store/study/sites.ts";
import { useView } from "../../../store/view.ts";
import { useComparedScene, useSample } from "../../scene/compared.ts";
import {
  badgeRadiusPx,
  paintBadges,
  paintTrails,
  thinned,
} from "../../scene/paint/paintCentroids.ts";
import { paintPreview } from "../../scene/paint/paintPreview.ts";
import { paintSample } from "../../scene/paint/paintSample.ts";
import { strokeWith } from "../../scene/paint/strokes.ts";
import { pick } from "../../scene/pick.ts";
import { useScene } from "../../scene/scene.ts";
import type { Surface } from "../../scene/surface.ts";
import { usePointColours } from "../../scene/usePointColours.ts";
import { useCandidates } from "./clusters/useCandidates.ts";
import { useMemberOutlines } from "./clusters/useMemberOutlines.ts";
import { useShading } from "./clusters/useShading.ts";
import { useStreetLayers } from "./clusters/useStreetLayers.ts";
import { type EarthFigure, type EarthView, type Layer } from "./earthView.ts";
import { type EdgeMark, edgeMarksOf, paintEdgeMarks, pixelInSight } from "./edgeMarks.ts";
import { useOnWait } from "./fileCache.ts";
import { paintLabels } from "./labels/paintLabels.ts";
import { paintNames } from "./labels/paintNames.ts";
import { nearData } from "./nearData.ts";
import { bordersOf, paintBorders } from "./paintBorders.ts";
import { paintOutline, traceOutline } from "./paintOutline.ts";
import { useCentroidDrag } from "./useCentroidDrag.ts";

/** Where captions and controls lie over a figure. */
function furnitureOver({ element }: EarthFigure): Rect[] {
  const { left, top } = element.getBoundingClientRect();
  const parts = element.closest(".stage")?.querySelectorAll(".chip, .furniture, .leaflet-control");
  return [...(parts ?? [])].map((part) => {
    const { x, y, width, height } = part.getBoundingClientRect();
    return rectAround(x - left + width / 2, y - top + height / 2, width / 2, height / 2);
  });
}

/** A flat map that is wider than the world shows it once, and nothing on either side. */
function paintMargins(
  { context, palette }: Surface,
  { width, height, worldPx, camera }: EarthView,
) {
  const marginPx = (width - worldPx) / 2;
  if (isGlobe(camera) || marginPx < 1) return;
  context.fillStyle = palette.margin;
  for (const x of [0, width - marginPx]) context.fillRect(x, 0, marginPx, height);
}

/**
 * The layers that a map or a globe shows over its ground, and what a click on them does. `space` is
 * null while there is no data, or new data is being read.
 */
export function useEarthLayers(space: SpaceName | null, figure: EarthFigure, withLabels: boolean) {
  const standIn = useView((state) => state.standIn);
  const preview = useData((state) => state.loading?.preview) ?? standIn;
  const sample = useSample();
  const hovered = useView((state) => state.hovered);
  const outline = useOutline((state) => state.outline);
  // A scenario is only looked at: it has no streets, and nothing to drag or to click.
  const compared = useComparedScene();
  const liveSpace = compared ? null : space;
  const live = useCentroidDrag(useScene(liveSpace), figure);
  const scene = compared ?? live;
  const getPointColours = usePointColours(sample, scene);
  const onWait = useOnWait();
  // Centres of features have no place on a map.
  const placed = space === "features" ? null : scene;
  const borders = useMemo(() => (placed ? bordersOf(placed) : []), [placed]);
  // By road, the streets and their service areas show where the clusters meet.
  const { streets, route } = useStreetLayers(liveSpace);
  const outlined = liveSpace === "road" || placed?.isHotSpots ? null : (placed?.members ?? null);
  const areaOutline = useAreaOutlines((outlines) => liveSpace && outlines[liveSpace]);
  const memberOutlines = useMemberOutlines(outlined, sample, figure) ?? areaOutline;
  const shading = useShading();
  const units = useUnits();
  const candidates = useCandidates(placed, figure);
  const edgeMarks = useRef<EdgeMark[]>([]);

  const paintLoading = useCallback<Layer["paint"]>(
    (surface, view) => preview && paintPreview(surface, view, preview),
    [preview],
  );
  const paintPoints = useCallback<Layer["paint"]>(
    (surface, view) => {
      const pointColours = getPointColours();
      if (sample && pointColours) paintSample(surface, view, sample, pointColours);
      // For tests and the benchmark, which cannot see what a canvas shows.
      Object.assign(surface.context.canvas.dataset, {
        k: scene?.marks.length ?? 0,
        final: sample !== null && !!scene?.isFinal,
        sharp: sameJson(sample?.density?.camera, view.camera),
      });
    },
    [sample, scene, getPointColours],
  );
  const paintShapes = useCallback<Layer["paint"]>(
    (surface, view) => outline && paintOutline(surface, view, outline),
    [outline],
  );
  const paintMarks = useCallback<Layer["paint"]>(
    (surface, view) => {
      const marks = placed?.marks ?? [];
      surface.context.save();
      if (sample && borders.length > 0)
        surface.context.clip(nearData(view.projectAll(sample), view));
      paintBorders(surface, borders, view);
      surface.context.restore();
      if (memberOutlines) {
        traceOutline(surface, view, memberOutlines);
        strokeWith(surface.context, surface.palette.city, 1, 0.6);
      }
      paintTrails(surface, marks, view, view.worldPx / 2);
      paintMargins(surface, view);
      const furniture = furnitureOver(figure);
      const inSight = marks.map(({ position }) => pixelInSight(view, position, furniture));
      const hidden = marks.filter((_, i) => !inSight[i]);
      const lit = marks.findIndex(({ number }) => number !== null && number === hovered);
      const pixels = placed?.isHotSpots ? thinned(inSight, lit) : inSight;
      const radiusPx = badgeRadiusPx(marks.length) + 3;
      const badges = pixels.flatMap((pixel) => (pixel ? rectAround(...pixel, radiusPx) : []));
      edgeMarks.current = edgeMarksOf(hidden, view, [...furniture, ...badges]);
      const taken = paintEdgeMarks(surface, edgeMarks.current, [...furniture, ...badges], units);
      const sites = marks.map((mark, i) => ({ mark, pixel: pixels[i] }));
      const withNames = paintNames(surface, view, sites, radiusPx, taken);
      if (withLabels) paintLabels(surface, view, withNames, onWait);
      paintBadges(surface, marks, pixels, hovered);
    },
    [placed, sample, borders, memberOutlines, hovered, figure, withLabels, onWait, units],
  );

  function click(pixel: Pixel): void {
    const spot = figure.view().invert(pixel);
    if (spot && useSettling.getState().name) return settleAt(spot);
    if (spot && useView.getState().isPlacing) {
      useView.setState({ isPlacing: false });
      return pinAt(spot, 1);
    }
    const pointer = edgeMarks.current.find(({ rect }) => overlap(rect, rectAround(...pixel, 0)));
    if (pointer) return figure.reveal(pointer.mark.position);
    if (compared || candidates.pin(pixel)) return;
    const pointColours = getPointColours();
    if (space && sample && pointColours)
      pick({ scene: placed, view: figure.view(), sample, pointColours }, pixel);
  }

  const layers: Layer[] = [
    ...streets,
    ...(preview ? [{ name: "preview", zIndex: 400, paint: paintLoading }] : []),
    ...(space ? [{ name: "points", zIndex: 400, paint: paintPoints }] : []),
    ...(space && shading ? [{ name: "regions", zIndex: 405, paint: shading.paint }] : []),
    ...(outline ? [{ name: "outline", zIndex: 410, paint: paintShapes }] : []),
    ...(space && candidates.paint
      ? [{ name: "candidates", zIndex: 420, paint: candidates.paint }]
      : []),
    ...route,
    { name: "centroids", zIndex: 450, paint: paintMarks },
  ];
  return { layers, click };
}
