import { useCallback, useEffect, useEffectEvent, useMemo, useRef } from "react";
import { candidateText } from "../../../../engine/figures/format.ts";
import { type Dots, isInFrame, type Pixel } from "../../../../geo/cameras/projection.ts";
import { useRecipe } from "../../../../store/recipe.ts";
import { pinAt } from "../../../../store/study/sites.ts";
import { strokeWith } from "../../../scene/paint/strokes.ts";
import { markAt } from "../../../scene/pick.ts";
import type { Scene } from "../../../scene/scene.ts";
import type { EarthFigure, Layer } from "../earthView.ts";
import { pixelOf } from "../useCentroidDrag.ts";

const PICK_PX = 6;
/** With more than this in view, diamonds would hide the points, and each is a speck. */
const MAX_DIAMONDS = 1500;
const CORNER_PX = 4;

/** The candidates of a file: their layer, and a click that pins one. Those in use lie under a badge. */
export function useCandidates(scene: Scene | null, figure: EarthFigure) {
  const listed = useRecipe(({ recipe: { candidates } }) =>
    Array.isArray(candidates) ? candidates : null,
  );
  const places = useMemo(
    () =>
      listed && {
        latDeg: Float64Array.from(listed, ({ lat }) => lat),
        lonDeg: Float64Array.from(listed, ({ lon }) => lon),
      },
    [listed],
  );
  const painted = useRef<Dots | null>(null);

  const paint = useCallback<Layer["paint"]>(
    ({ context, palette }, view) => {
      if (!places) return;
      const { xs, ys } = (painted.current = view.projectAll(places));
      const inView = [...xs.keys()].filter((i) => isInFrame(view, [xs[i], ys[i]], CORNER_PX));
      if (inView.length > MAX_DIAMONDS) {
        Object.assign(context, { fillStyle: palette.city, globalAlpha: 0.3 });
        for (const i of inView) context.fillRect(xs[i] - 0.75, ys[i] - 0.75, 1.5, 1.5);
        context.globalAlpha = 1;
        return;
      }
      context.beginPath();
      for (const i of inView) {
        context.moveTo(xs[i] + CORNER_PX, ys[i]);
        context.lineTo(xs[i], ys[i] + CORNER_PX);
        context.lineTo(xs[i] - CORNER_PX, ys[i]);
        context.lineTo(xs[i], ys[i] - CORNER_PX);
        context.lineTo(xs[i] + CORNER_PX, ys[i]);
      }
      // The pale fill lets them show on a dense cluster too.
      Object.assign(context, { fillStyle: palette.halo, globalAlpha: 0.6 });
      context.fill();
      strokeWith(context, palette.city, 1, 0.55);
    },
    [places],
  );

  function candidateAt(pixel: Pixel) {
    if (!listed || !scene || !painted.current || markAt(scene.marks, figure.view(), pixel))
      return null;
    const { xs, ys } = painted.current;
    let [nearest, least] = [-1, PICK_PX ** 2];
    for (let i = 0; i < xs.length; i++) {
      const squared = (xs[i] - pixel[0]) ** 2 + (ys[i] - pixel[1]) ** 2;
      if (squared < least) [nearest, least] = [i, squared];
    }
    return listed[nearest] ? { ...listed[nearest], row: nearest + 1 } : null;
  }

  const tipAt = useEffectEvent((event: PointerEvent) => {
    const candidate = candidateAt(pixelOf(event, figure));
    return candidate ? `Click to pin ${candidateText({ candidate })}` : "";
  });
  useEffect(() => {
    if (!listed) return;
    const showTip = (tip: string) => {
      figure.element.setAttribute("title", tip);
      figure.element.classList.toggle("over-candidate", tip !== "");
    };
    const onHover = (event: PointerEvent) => showTip(tipAt(event));
    figure.element.addEventListener("pointermove", onHover);
    return () => {
      figure.element.removeEventListener("pointermove", onHover);
      showTip("");
    };
  }, [listed, figure]);

  /** Whether there was one under the pixel. */
  function pin(pixel: Pixel): boolean {
    const candidate = candidateAt(pixel);
    if (candidate) pinAt([candidate.lat, candidate.lon]);
    return candidate !== null;
  }
  return { paint: places && paint, pin };
}
