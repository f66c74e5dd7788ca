import { useEffect, useState } from "react";
import type { PointSample } from "../../../../engine/drawing/pointSample.ts";
import type { Outline } from "../../../../geo/outline.ts";
import { regionLines } from "../../../../geo/regionLines.ts";
import { hasSites } from "../../../../methods/goal.ts";
import { labelsAt } from "../../../../methods/labels.ts";
import { useRun } from "../../../../store/run/run.ts";
import type { Members } from "../../../scene/scene.ts";
import type { EarthFigure, EarthView } from "../earthView.ts";

/** A border between sites fades out this far from the last point. */
const SITE_RADIUS_PX = 40;
/** A ring that is tighter than this would cover its dot. */
const LEAST_RADIUS_PX = 4;
/** The rings of more hot spots than this would run together. The largest in view get one. */
const MAX_RINGED = 50;

/** Takes all but the largest clusters for noise. */
function keepLargest(labels: Uint32Array, { clusters }: Members): Uint32Array {
  const drawn = new Set(labels);
  const largest = clusters.filter(({ slot }) => drawn.has(slot)).slice(0, MAX_RINGED);
  const kept = new Set(largest.map(({ slot }) => slot));
  return labels.map((slot) => (kept.has(slot) ? slot : clusters.length));
}

/** With a reach, each cluster is ringed, as hot spots are. Without, lines only part two clusters. */
function outlinesOf(
  members: Members,
  sample: PointSample,
  view: EarthView,
  reachKm: number | null,
): Outline {
  const labels = labelsAt(members.labels, sample.indexes);
  const lines = regionLines({
    width: view.width,
    height: view.height,
    dots: view.projectAll(sample),
    labels: reachKm === null ? labels : keepLargest(labels, members),
    radiusPx: reachKm === null ? SITE_RADIUS_PX : Math.max(LEAST_RADIUS_PX, reachKm / view.kmPerPx),
    blank: reachKm === null ? null : members.clusters.length,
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
  const reachKm = useRun(({ result }) =>
    result && !hasSites(result.recipe) ? result.recipe.reachKm : null,
  );
  const [found, setFound] = useState<{ members: Members; outline: Outline } | null>(null);
  useEffect(() => {
    if (!members || members.isPassing || !sample) return;
    const finding = setTimeout(() =>
      setFound({ members, outline: outlinesOf(members, sample, figure.view(), reachKm) }),
    );
    return () => clearTimeout(finding);
  }, [members, sample, figure, reachKm]);
  return found?.members === members ? found.outline : null;
}
