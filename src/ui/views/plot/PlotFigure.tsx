import { type MouseEvent, useCallback, useEffect, useMemo, useRef, useState } from "react";
import { count, percent } from "../../../base/wording.ts";
import type { Report } from "../../../engine/dataset/dataReport.ts";
import { standardPosition } from "../../../engine/export/outputTables.ts";
import type { Pixel } from "../../../geo/cameras/projection.ts";
import { useStreets } from "../../../store/roads/streets.ts";
import { rowLabel, useView } from "../../../store/view.ts";
import { useSize } from "../../parts/useSize.ts";
import { paintRing, paintTrails } from "../../scene/paint/paintCentroids.ts";
import { paintSample } from "../../scene/paint/paintSample.ts";
import { dotAt, pick } from "../../scene/pick.ts";
import { useScene } from "../../scene/scene.ts";
import { surfaceOf, usePainting, type View } from "../../scene/surface.ts";
import { usePointColours } from "../../scene/usePointColours.ts";
import { Caption } from "../../stage/Caption.tsx";
import { useTheme } from "../../theme.ts";
import { paintAxes, paintCrosses, paintLoadings } from "./paintGuides.ts";
import { planeOf } from "./plane.ts";

const MARGIN_PX = 36;

const pixelOf = ({ nativeEvent }: MouseEvent): Pixel => [nativeEvent.offsetX, nativeEvent.offsetY];

/** The points of a feature space, on two of its principal components. */
export function PlotFigure({ features }: { features: NonNullable<Report["features"]> }) {
  const figure = useRef<HTMLElement>(null);
  const canvas = useRef<HTMLCanvasElement>(null);
  const size = useSize(figure);
  const theme = useTheme();
  const sample = useView((state) => state.sample);
  const shown = useView((state) => state.components);
  const clickedAt = useStreets(({ routes }) => routes[0]?.line[0]);
  const scene = useScene("features");
  const getPointColours = usePointColours(sample, scene);
  const [pointed, setPointed] = useState<{ row: number; at: Pixel } | null>(null);

  const pair = useMemo(() => shown.map((i) => features.components.at(i)), [features, shown]);
  const points = sample?.index && "features" in sample.index ? sample.index.features : null;
  const plane = useMemo(
    () => points && size && planeOf(points, pair, size, MARGIN_PX),
    [points, pair, size],
  );
  const view = useMemo(
    (): View | null =>
      plane &&
      size && {
        ...size,
        project: (position) => plane.toPixel(standardPosition(features, position)),
        projectAll: () => plane.dots,
      },
    [plane, size, features],
  );
  const titles = useMemo(
    () =>
      pair.map((one, i) => (one ? `PC${shown[i] + 1} · ${percent(one.share)} of variance` : "")),
    [pair, shown],
  );

  usePainting(
    useCallback(() => {
      const surface = canvas.current && view && surfaceOf(canvas.current, view, theme);
      const pointColours = getPointColours();
      if (!surface || !plane || !sample || !pointColours) return;
      const marks = scene?.marks ?? [];
      paintSample(surface, view, sample, pointColours);
      paintAxes(surface, plane, titles);
      paintLoadings(surface, plane, features.names, pair);
      paintTrails(surface, marks, view);
      paintCrosses(surface, marks, view);
      paintRing(surface, clickedAt && view.project(clickedAt));
      Object.assign(surface.context.canvas.dataset, { k: marks.length, final: !!scene?.isFinal });
    }, [view, plane, sample, getPointColours, scene, titles, theme, features, pair, clickedAt]),
  );

  function onHover(event: MouseEvent) {
    const pointColours = getPointColours();
    const dot = plane && pointColours && dotAt(plane.dots, pointColours, pixelOf(event));
    setPointed(
      sample && plane && dot !== null
        ? { row: sample.rows[dot], at: [plane.dots.xs[dot], plane.dots.ys[dot]] }
        : null,
    );
  }
  function onClick(event: MouseEvent) {
    const pointColours = getPointColours();
    if (sample && view && pointColours) pick({ scene, view, sample, pointColours }, pixelOf(event));
  }

  return (
    <figure ref={figure} className="figure plot">
      <canvas
        ref={canvas}
        className="points"
        role="img"
        aria-label={`Scatter plot of the clusters. Across: ${titles[0]}. Up: ${titles[1]}.`}
        onMouseMove={onHover}
        onMouseLeave={() => setPointed(null)}
        onClick={onClick}
      />
      {pointed && <RowLabel key={pointed.row} {...pointed} />}
      <Caption space="features" />
    </figure>
  );
}

function RowLabel({ row, at: [left, top] }: { row: number; at: Pixel }) {
  const [text, setText] = useState<string | null>(null);
  useEffect(() => void rowLabel(row).then(setText), [row]);
  return (
    <div role="tooltip" className="chip row-label" style={{ left, top }}>
      {text || `Row ${count(row + 1)}`}
    </div>
  );
}
