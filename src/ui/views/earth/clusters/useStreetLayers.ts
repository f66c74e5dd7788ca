import { useCallback } from "react";
import { cssOf, GREY_RGB } from "../../../../engine/figures/colours.ts";
import type { SpaceName } from "../../../../recipe/choices.ts";
import { useStreets } from "../../../../store/roads/streets.ts";
import { useRun } from "../../../../store/run/run.ts";
import { useView } from "../../../../store/view.ts";
import { paintRing } from "../../../scene/paint/paintCentroids.ts";
import { strokeWith, traceLine } from "../../../scene/paint/strokes.ts";
import type { Layer } from "../earthView.ts";

const GREY = `rgb(${GREY_RGB.join(" ")})`;
/** A street is drawn about this wide, within limits. */
const STREET = { widthKm: 0.006, leastPx: 1, mostPx: 3, opacity: 0.5, greyOpacity: 0.4 };

/** The clicked point with the way to its site and, by road, the network in its sites' colours. */
export function useStreetLayers(space: SpaceName | null): Record<"streets" | "route", Layer[]> {
  const drawn = useStreets((state) => state.drawn);
  const route = useStreets(({ routes }) =>
    routes.find((route) => route.space === space && space !== "features"),
  );
  const hovered = useView((state) => state.hovered);
  // While other sites are on their way, the colours of the last would mislead.
  const colours = useRun(({ result, finished, playhead, resultColours }) =>
    space && finished && playhead === null && result === drawn?.result
      ? resultColours[space]
      : null,
  );
  const streets = drawn?.sides.find((side) => side.space === space);
  const clusters = drawn?.result.sides.find((side) => side.space === space)?.clusters;

  const paintStreets = useCallback<Layer["paint"]>(
    ({ context, theme }, view) => {
      if (!streets) return;
      const { xs, ys } = view.projectAll(streets);
      const picked = clusters?.find(({ number }) => number === hovered)?.slot;
      context.lineWidth = Math.min(
        STREET.mostPx,
        Math.max(STREET.leastPx, STREET.widthKm / view.kmPerPx),
      );
      streets.ends.forEach((end, slot) => {
        context.beginPath();
        for (let from = streets.ends[slot - 1] ?? 0; from < end; from += 2) {
          // Neither behind the globe, nor across the map's seam.
          if (!(Math.abs(xs[from] - xs[from + 1]) < view.worldPx / 2)) continue;
          context.moveTo(xs[from], ys[from]);
          context.lineTo(xs[from + 1], ys[from + 1]);
        }
        const colour = (picked ?? slot) === slot ? colours?.[slot] : undefined;
        context.strokeStyle = colour === undefined ? GREY : cssOf(colour, theme);
        context.globalAlpha = colour === undefined ? STREET.greyOpacity : STREET.opacity;
        context.stroke();
      });
      context.globalAlpha = 1;
    },
    [streets, clusters, colours, hovered],
  );

  const paintRoute = useCallback<Layer["paint"]>(
    ({ context, palette }, view) => {
      const line = route?.line.map(view.project) ?? [];
      const trace = (...parts: (typeof line)[]) => {
        context.beginPath();
        for (const part of parts) traceLine(context, part, view.worldPx / 2);
      };
      trace(line);
      strokeWith(context, palette.halo, 7);
      trace(line.slice(1, -1));
      strokeWith(context, palette.city, 3);
      trace(line.slice(0, 2), line.slice(-2));
      context.setLineDash([1, 5]);
      strokeWith(context, palette.city, 2.5);
      context.setLineDash([]);
      paintRing({ context, palette }, line[0]);
    },
    [route],
  );

  return {
    streets: streets ? [{ name: "streets", zIndex: 390, paint: paintStreets }] : [],
    route: route ? [{ name: "route", zIndex: 430, paint: paintRoute }] : [],
  };
}
