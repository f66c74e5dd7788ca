import { useEffect, useState } from "react";
import type { PointSample } from "../../../../engine/drawing/pointSample.ts";
import type { Outline } from "../../../../geo/outline.ts";
import { regionLines } from "../../../../geo/regionLines.ts";
import { labelsAt } from "../../../../methods/labels.ts";
import type { Members } from "../../../scene/scene.ts";
import type { EarthFigure, EarthView } from "../earthView.ts";

/** A border between sites fades out this far from the last point. */
const SITE_RADIUS_PX = 40;

/** Lines that part two clusters. */
function outlinesOf(members: Members, sample: PointSample, view: EarthView): Outline {
  const lines = regionLines({
    width: view.width,
    height: view.height,
    dots: view.projectAll(sample),
    labels: labelsAt(members.labels, sample.indexes),
    radiusPx: SITE_RADIUS_PX,
  });
  const [lats, lons, ends]: number[][] = [[], [], []];
  for (const line of lines) {
    for (const pixel of line) {
      const place = view.invert(pixel);
      if (!place) ends.push(lats.length);
      else {
        lats.push(place[0]);
        lons.push(place[1]);
      }
    }
    ends.push(lats.length);
  }
  return {
    latDeg: Float64Array.from(lats),
    lonDeg: Float64Array.from(lons),
    ends: Uint32Array.from(ends),
  };
}

/**
 * Lines around the points that are drawn, by their real clusters. They are found once for each sample,
 * in a task of their own, and kept as places, so that they move with the view until the next.
 */
export function useMemberOutlines(
  members: Members | null,
  sample: PointSample | null,
  figure: EarthFigure,
): Outline | null {
  const [found, setFound] = useState<{ members: Members; outline: Outline } | null>(null);
  useEffect(() => {
    if (!members || members.isPassing || !sample) return;
    const finding = setTimeout(() =>
      setFound({ members, outline: outlinesOf(members, sample, figure.view()) }),
    );
    return () => clearTimeout(finding);
  }, [members, sample, figure]);
  return found?.members === members ? found.outline : null;
}
