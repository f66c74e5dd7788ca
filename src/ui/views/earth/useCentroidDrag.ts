import { useEffect, useEffectEvent, useMemo, useState } from "react";
import { metricOf } from "../../../engine/figures/inheritColours.ts";
import type { Pixel } from "../../../geo/cameras/projection.ts";
import { useRun } from "../../../store/run/run.ts";
import { moveCentroid } from "../../../store/study/sites.ts";
import { selectCluster } from "../../../store/view.ts";
import { markAt } from "../../scene/pick.ts";
import type { Scene } from "../../scene/scene.ts";
import type { EarthFigure } from "./earthView.ts";

/** A press that moves less than this is a click. */
const LEAST_DRAG_PX = 4;

export function pixelOf({ clientX, clientY }: PointerEvent, { element }: EarthFigure): Pixel {
  const { left, top } = element.getBoundingClientRect();
  return [clientX - left, clientY - top];
}

function withCentroidAt(scene: Scene, slot: number, position: number[]): Scene {
  const { dims, toAxes } = metricOf(scene.space, null);
  const centroids = scene.centroids.slice();
  centroids.set(toAxes(position), slot * dims);
  const marks = scene.marks.map((mark) =>
    mark.slot === slot ? { ...mark, position, trail: [mark.position, position] } : mark,
  );
  return { ...scene, centroids, marks, members: null, isFinal: false };
}

function runFrom({ space }: Scene, slot: number, position: number[]): void {
  const { result } = useRun.getState();
  const side = result?.sides.find((side) => side.space === space);
  const cluster = side?.clusters.find((cluster) => cluster.slot === slot);
  selectCluster(null);
  if (result && cluster) moveCentroid(result, cluster, position);
}

/** Lets a centroid of the result be dragged. Returns the scene with it under the pointer. */
export function useCentroidDrag(scene: Scene | null, figure: EarthFigure): Scene | null {
  const [held, setHeld] = useState<{ slot: number; position: number[] } | null>(null);

  const markUnder = useEffectEvent((event: PointerEvent) => {
    if (!scene?.isFinal || scene.space === "features" || scene.isHotSpots) return undefined;
    return markAt(scene.marks, figure.view(), pixelOf(event, figure));
  });
  const drop = useEffectEvent((slot: number, position: number[]) => {
    if (scene?.isFinal) runFrom(scene, slot, position);
  });

  useEffect(() => {
    const container = figure.element;
    let dragging = new AbortController();

    function onPress(press: PointerEvent) {
      const slot = press.button === 0 ? markUnder(press)?.slot : undefined;
      if (slot === undefined) return;
      dragging.abort();
      const { signal } = (dragging = new AbortController());
      let position: number[] | null = null;
      const onMove = (move: PointerEvent) => {
        if (!position && Math.hypot(move.x - press.x, move.y - press.y) < LEAST_DRAG_PX) return;
        position = figure.view().invert(pixelOf(move, figure)) ?? position;
        if (position) setHeld({ slot, position });
      };
      const onEnd = ({ type }: PointerEvent) => {
        dragging.abort();
        figure.hold(false);
        setHeld(null);
        if (!position || type !== "pointerup") return;
        swallowClick();
        drop(slot, position);
      };
      figure.hold(true);
      addEventListener("pointermove", onMove, { signal });
      addEventListener("pointerup", onEnd, { signal });
      addEventListener("pointercancel", onEnd, { signal });
    }
    const onHover = (event: PointerEvent) =>
      container.classList.toggle("over-centroid", markUnder(event) !== undefined);

    container.addEventListener("pointerdown", onPress, { capture: true });
    container.addEventListener("pointermove", onHover);
    return () => {
      dragging.abort();
      container.removeEventListener("pointerdown", onPress, { capture: true });
      container.removeEventListener("pointermove", onHover);
    };
  }, [figure]);

  return useMemo(
    () => (scene?.isFinal && held ? withCentroidAt(scene, held.slot, held.position) : scene),
    [scene, held],
  );
}

/** The browser ends a drag with a click, which would select what lies under it. */
function swallowClick(): void {
  const options = { capture: true, once: true, signal: AbortSignal.timeout(0) };
  addEventListener("click", (click) => click.stopPropagation(), options);
}
