import { createContext, useContext, useMemo } from "react";
import type { PointSample } from "../../engine/drawing/pointSample.ts";
import { LEADING_HOT_SPOTS, metricOf } from "../../engine/figures/inheritColours.ts";
import { lastSide } from "../../engine/findings.ts";
import { toCentroids } from "../../metrics/metric.ts";
import { type ComparedSide, useScenarios } from "../../store/analyses/scenarios.ts";
import { useView } from "../../store/view.ts";
import type { Scene } from "./scene.ts";

/** Which of the stage's figures a component is in. */
export const FigureIndex = createContext(0);

/** The scenario that this figure shows in place of the run, while two are compared. */
export function useCompared(): ComparedSide | null {
  const index = useContext(FigureIndex);
  return useScenarios(({ shown }) => shown?.sides[index] ?? null);
}

/** The points that this figure draws. */
export function useSample(): PointSample | null {
  const [compared, own] = [useCompared(), useView((state) => state.sample)];
  return compared ? (compared.drawn?.sample ?? null) : own;
}

export function useComparedScene(): Scene | null {
  const { result, colours } = useCompared() ?? {};
  return useMemo(() => {
    if (!result || !colours) return null;
    const { space, clusters, labels, noise } = lastSide(result);
    const marks = clusters.map((cluster) => ({
      ...cluster,
      colour: colours[cluster.slot],
      trail: [],
    }));
    const positions = clusters.toSorted((a, b) => a.slot - b.slot).map(({ position }) => position);
    return {
      space,
      centroids: toCentroids(metricOf(space, null), positions),
      marks: noise ? marks.slice(0, LEADING_HOT_SPOTS) : marks,
      members: labels && { labels, clusters: marks },
      isHotSpots: noise !== null,
      isFinal: true,
      period: null,
    };
  }, [result, colours]);
}
