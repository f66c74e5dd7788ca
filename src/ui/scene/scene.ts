import { useMemo } from "react";
import { type Colours, LEADING_HOT_SPOTS, metricOf } from "../../engine/figures/inheritColours.ts";
import type { Result } from "../../engine/run/result.ts";
import { hasSites } from "../../methods/goal.ts";
import type { LabelRanges } from "../../methods/labels.ts";
import { toPositions } from "../../metrics/metric.ts";
import type { SpaceName } from "../../recipe/choices.ts";
import type { Centroids } from "../../spatial/pointSet.ts";
import { usePeriods } from "../../store/analyses/periods.ts";
import { useData } from "../../store/data/data.ts";
import { useRecipe } from "../../store/recipe.ts";
import { useRun } from "../../store/run/run.ts";
import { trailsOf } from "./trails.ts";

/** A centroid as it is drawn. */
export interface CentroidMark {
  slot: number;
  position: number[];
  colour: number;
  /** Null until the run has ended, as clusters are numbered by size. */
  number: number | null;
  name: string | null;
  pinned: boolean;
  /** The positions that it came by. */
  trail: number[][];
}

/** Which cluster each point is in, where that is not the one with the nearest centroid. */
export interface Members {
  labels: LabelRanges;
  /** By number. */
  clusters: Pick<CentroidMark, "slot" | "colour" | "number">[];
  /** Those of a step, which is gone before outlines could be drawn. */
  isPassing?: boolean;
}

/** What a figure shows of one space: a step of the run, or one period. */
export interface Scene {
  space: SpaceName;
  centroids: Centroids;
  marks: CentroidMark[];
  /** Sites without members go by the nearest. Hot spots without them have no points yet. */
  members: Members | null;
  /** Set where the reach is by road: 1 for each point beyond it. */
  beyond?: LabelRanges;
  /** Their centres are no sites: they have no borders, trails or reach, and cannot be moved. */
  isHotSpots: boolean;
  /** Whether these are the centroids of the result. */
  isFinal: boolean;
  /** The code of the period, when the points of one are shown. */
  period: number | null;
}

const MAX_PROVISIONAL = 300;

function membersOf(
  result: Result | null,
  colours: Colours,
  space: SpaceName | null,
): Members | null {
  const side = result?.sides.find((side) => side.space === space);
  if (!side?.labels) return null;
  const own = colours[side.space];
  const clusters = side.clusters.map(({ slot, number }) => ({
    slot,
    number,
    colour: own?.[slot] ?? slot,
  }));
  return { labels: side.labels, clusters };
}

export function useScene(space: SpaceName | null): Scene | null {
  const { steps, playhead, colours, finished, result, resultColours } = useRun();
  const askedMethod = useRecipe((state) => state.recipe.method);
  const isHotSpots = !hasSites(finished && result ? result.recipe : { method: askedMethod });
  const lastMembers = useMemo(
    () => membersOf(result, resultColours, space),
    [result, resultColours, space],
  );
  const features = useData((state) => state.report?.features ?? null);
  const shown = usePeriods((state) => state.shown);
  const periodIndex = usePeriods((state) => state.index);

  return useMemo(() => {
    const step = playhead ?? steps.length - 1;
    const frame = space && steps[step]?.frames[space];
    if (!space || !frame) return null;
    const metric = metricOf(space, features);
    const clusters = finished ? result?.sides.find((side) => side.space === space)?.clusters : [];
    const bySlot = new Map(clusters?.map((cluster) => [cluster.slot, cluster]));
    const markAt = (slot: number, position: number[], trail: number[][]): CentroidMark => ({
      slot,
      position,
      trail,
      colour: colours[space]?.[slot] ?? slot,
      number: bySlot.get(slot)?.number ?? null,
      name: bySlot.get(slot)?.name ?? null,
      pinned: bySlot.get(slot)?.pinned ?? false,
    });

    const isFinal = finished && step === steps.length - 1;
    // The last hot spots stay until the next.
    const keepsMembers = isHotSpots ? !!result && !hasSites(result.recipe) : isFinal;
    const beyond = isFinal ? result?.sides.find((side) => side.space === space)?.beyond : undefined;
    const base = { space, isHotSpots, beyond, members: keepsMembers ? lastMembers : null };

    if (finished && shown?.result === result && periodIndex !== null) {
      const upToNow = shown.periods
        .slice(0, periodIndex + 1)
        .flatMap(({ sides }) => sides.filter((side) => side.space === space));
      const now = upToNow.at(-1);
      const track = (i: number) =>
        upToNow.map((side) => side.clusters[i].position).filter((at) => at !== null);
      if (now) {
        const badged = isHotSpots ? now.clusters.slice(0, LEADING_HOT_SPOTS) : now.clusters;
        const marks = badged.flatMap(({ slot, position }, i) =>
          position ? [markAt(slot, position, track(i))] : [],
        );
        const period = shown.periods[periodIndex].code;
        return {
          ...base,
          members: lastMembers,
          // The points keep their overall clusters, while the marks drift.
          centroids: frame.centroids,
          marks,
          isFinal: false,
          period,
        };
      }
    }

    const { centroids } = frame;
    if (isHotSpots) {
      // A step does not say which are large, so it shows them only while they are few.
      const few =
        centroids.length <= MAX_PROVISIONAL * metric.dims ? toPositions(metric, centroids) : [];
      const marks = isFinal
        ? (clusters ?? [])
            .slice(0, LEADING_HOT_SPOTS)
            .map(({ slot, position }) => markAt(slot, position, []))
        : few.map((position, slot) => ({
            ...markAt(slot, position, []),
            number: null,
            name: null,
          }));
      return { ...base, centroids, marks, isFinal, period: null };
    }

    const frames = steps.slice(0, step + 1).flatMap(({ frames }) => frames[space] ?? []);
    // While the fewest sites are sought, a slot is another site from one step to the next.
    const trails = trailsOf(
      frames.filter((one) => one.centroids.length === centroids.length),
      metric,
    );
    const marks = toPositions(metric, centroids).map((position, slot) =>
      markAt(slot, position, trails[slot] ?? []),
    );
    const { labels } = frame;
    const members = base.members ?? (labels ? { labels, clusters: marks, isPassing: true } : null);
    return { ...base, members, centroids, marks, isFinal, period: null };
  }, [
    space,
    steps,
    playhead,
    colours,
    finished,
    result,
    features,
    shown,
    periodIndex,
    isHotSpots,
    lastMembers,
  ]);
}
