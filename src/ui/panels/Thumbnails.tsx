import { memo, useEffect, useMemo, useRef } from "react";
import type { SweepRow } from "../../engine/analyses/sweep.ts";
import type { Report } from "../../engine/dataset/dataReport.ts";
import { metricOf } from "../../engine/figures/inheritColours.ts";
import { labelsAt } from "../../methods/labels.ts";
import { toCentroids } from "../../metrics/metric.ts";
import { nearestSlot } from "../../spatial/pointSet.ts";
import { setK } from "../../store/study/edit.ts";
import { useView } from "../../store/view.ts";
import { paintPlainDots } from "../scene/paint/paintSample.ts";
import { surfaceOf } from "../scene/surface.ts";
import { currentTheme } from "../theme.ts";
import { type Miniature, miniatureOf } from "./miniature.ts";

const SIZE = { width: 120, height: 72 };
const MAX_THUMBNAILS = 60;

interface Props {
  report: Report;
  rows: SweepRow[];
  k: number;
}

/** A small map of each k that was swept. */
export function Thumbnails({ report, rows, k }: Props) {
  const sample = useView((state) => state.sample);
  const miniature = useMemo(() => sample && miniatureOf(sample, report, SIZE), [sample, report]);
  if (!miniature) return null;
  return (
    <div className="thumbnails">
      {rows.slice(0, MAX_THUMBNAILS).map((row) => (
        <button key={row.k} aria-pressed={row.k === k} onClick={() => setK(row.k)}>
          <Thumbnail row={row} miniature={miniature} features={report.features} />k = {row.k}
        </button>
      ))}
    </div>
  );
}

interface ThumbnailProps {
  row: SweepRow;
  miniature: Miniature;
  features: Report["features"];
}

const Thumbnail = memo(function Thumbnail({ row, miniature, features }: ThumbnailProps) {
  const canvas = useRef<HTMLCanvasElement>(null);
  useEffect(() => {
    const painting = setTimeout(() => {
      const surface = canvas.current && surfaceOf(canvas.current, SIZE, currentTheme());
      const metric = metricOf(row.space, features);
      const centroids = toCentroids(metric, row.positions);
      const pointColours = row.labels
        ? Int16Array.from(labelsAt(row.labels, miniature.indexes))
        : Int16Array.from(miniature.positions, (position) =>
            nearestSlot(Float64Array.from(metric.toAxes(position)), centroids),
          );
      if (surface) paintPlainDots(surface, miniature.dots, pointColours);
    });
    return () => clearTimeout(painting);
  }, [row, miniature, features]);
  return <canvas ref={canvas} style={SIZE} aria-hidden />;
});
