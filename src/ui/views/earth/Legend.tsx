import { useCallback, useMemo, useRef } from "react";
import { kmText, type Units } from "../../../base/units.ts";
import { amount } from "../../../base/wording.ts";
import type { Density, PointSample } from "../../../engine/drawing/pointSample.ts";
import type { Rgb } from "../../../engine/figures/colours.ts";
import { roundDown } from "../../../engine/figures/format.ts";
import type { Figure, Shade } from "../../../engine/figures/regionCharts.ts";
import { projectionOf } from "../../../geo/cameras/camera.ts";
import type { Size } from "../../../geo/cameras/projection.ts";
import { MAX_SHADE } from "../../../spatial/density/shades.ts";
import { useUnits } from "../../../store/recipe.ts";
import { useView } from "../../../store/view.ts";
import { useSample } from "../../scene/compared.ts";
import { dotSizeOf, FILL_OPACITY, rowRadiusPx } from "../../scene/paint/paintStacks.ts";
import { rampOf } from "../../scene/paint/ramps.ts";
import { strokeWith } from "../../scene/paint/strokes.ts";
import { type Surface, surfaceOf, usePainting } from "../../scene/surface.ts";
import { useTheme } from "../../theme.ts";
import { SHADE_OPACITY, useShading } from "./clusters/useShading.ts";

/** One part of the legend. It is painted, so that an exported picture has it too. */
interface Key extends Size {
  title: string;
  /** What it shows, in words. */
  spoken: string;
  /** Paints under the title, from 0, 0. */
  paint(surface: Surface): void;
}

const NEUTRAL: Rgb = [112, 124, 138];
const FONT = "10.5px system-ui, sans-serif";
const [PADDING_PX, TITLE_PX, RAMP_PX] = [7, 15, 164];
/** Smaller stacks look like dots, and need no key. */
const LEAST_KEYED_ROWS = 5;

/** Over more latitude than this, cells differ too much in size to be given in km. */
const MAX_EVEN_SPAN_DEG = 20;

const COMPACT = new Intl.NumberFormat("en-US", {
  notation: "compact",
  maximumSignificantDigits: 3,
});
const short = (value: number) => (value < 1e4 ? amount(value) : COMPACT.format(value));

function cellName({ camera, cellPx }: Density, units: Units): string {
  const { box, kmPerPx } = projectionOf(camera);
  if (box.north - box.south <= MAX_EVEN_SPAN_DEG)
    return `${kmText(kmPerPx * cellPx, units, 2)} square`;
  return cellPx === 1 ? "pixel" : `${cellPx} × ${cellPx} pixels`;
}

function densityKey(density: Density, units: Units): Key {
  const { ticks, weights } = density;
  const [least, most] = [ticks[0], ticks[ticks.length - 1]];
  const title = `${weights ? "Weight" : "Points"} per ${cellName(density, units)}`;
  return {
    title,
    spoken: `from ${short(least.amount)} to ${short(most.amount)}`,
    width: RAMP_PX,
    height: 22,
    paint({ context, theme }) {
      const bytes = new Uint8Array(rampOf(NEUTRAL, theme).buffer);
      const ramp = context.createLinearGradient(0, 0, RAMP_PX, 0);
      for (let shade = 0; shade <= MAX_SHADE; shade += 15) {
        const [red, green, blue, alpha] = bytes.subarray(4 * shade);
        ramp.addColorStop(shade / MAX_SHADE, `rgb(${red} ${green} ${blue} / ${alpha / 255})`);
      }
      const written: [left: number, right: number][] = [];
      for (const tick of new Set([least, most, ...ticks])) {
        const [text, x] = [short(tick.amount), ((RAMP_PX - 1) * tick.shade) / MAX_SHADE];
        const widthPx = context.measureText(text).width;
        const left = Math.min(RAMP_PX - widthPx, Math.max(0, x - widthPx / 2));
        if (written.some(([from, to]) => left < to + 5 && from < left + widthPx + 5)) continue;
        written.push([left, left + widthPx]);
        context.fillRect(Math.round(x), 8, 1, 3);
        context.fillText(text, left, 13);
      }
      context.fillStyle = ramp;
      context.fillRect(0, 0, RAMP_PX, 8);
    },
  };
}

function stackKey(sample: PointSample, frame: Size): Key {
  const [largest, unitPx] = [roundDown(sample.stacks.sizes[0]), rowRadiusPx(sample, frame)];
  const sizes = [largest, roundDown(largest / 4)];
  const radiusPx = unitPx * Math.sqrt(largest);
  const height = Math.max(24, 2 * radiusPx + 2);
  return {
    title: `${sample.stacks.isWeighted ? "Weight" : "Rows"} at one place`,
    spoken: `up to ${short(sample.stacks.sizes[0])}, by the circles' area`,
    width: Math.max(112, 2 * radiusPx + 46),
    height,
    paint({ context, palette }) {
      let textY = -Infinity;
      for (const size of sizes) {
        const ownPx = unitPx * Math.sqrt(size);
        const top = 1 + 2 * (radiusPx - ownPx);
        textY = Math.max(top, textY + 12);
        context.fillStyle = palette.city;
        context.fillText(short(size), 2 * radiusPx + 11, textY);
        context.beginPath();
        context.arc(radiusPx + 1, top + ownPx, ownPx, -Math.PI / 2, 1.5 * Math.PI);
        context.fillStyle = `rgb(${NEUTRAL.join(" ")} / ${FILL_OPACITY / 2})`;
        context.fill();
        context.lineTo(2 * radiusPx + 8, textY + 5);
        strokeWith(context, palette.town, 0.75);
      }
    },
  };
}

const SHADE_ROW_PX = 14;

function shadeKey({ title, format }: Figure, shades: Shade[]): Key {
  const texts = shades.map(({ least, most }) =>
    [...new Set([least, most].map(format))].join(" to "),
  );
  return {
    title,
    spoken: texts.join(", "),
    width: 22 + 6.2 * Math.max(title.length - 4, ...texts.map(({ length }) => length)),
    height: SHADE_ROW_PX * shades.length,
    paint({ context }) {
      texts.forEach((text, i) => context.fillText(text, 22, SHADE_ROW_PX * i + 1));
      context.globalAlpha = SHADE_OPACITY;
      for (const [i, { colour }] of shades.entries()) {
        context.fillStyle = colour;
        context.fillRect(0, SHADE_ROW_PX * i, 16, SHADE_ROW_PX - 2);
      }
    },
  };
}

function KeyCanvas({ title, spoken, width, height, paint }: Key) {
  const canvas = useRef<HTMLCanvasElement>(null);
  const theme = useTheme();
  usePainting(
    useCallback(() => {
      const size = {
        width: Math.ceil(width + 2 * PADDING_PX),
        height: Math.ceil(height + TITLE_PX + 2 * PADDING_PX),
      };
      const surface = canvas.current && surfaceOf(canvas.current, size, theme);
      if (!surface) return;
      const { context, palette } = surface;
      context.beginPath();
      context.roundRect(0.5, 0.5, size.width - 1, size.height - 1, 5);
      context.fillStyle = palette.land;
      context.fill();
      strokeWith(context, palette.states, 1);
      Object.assign(context, { font: FONT, textBaseline: "top", fillStyle: palette.city });
      context.fillText(title, PADDING_PX, PADDING_PX, width);
      context.translate(PADDING_PX, PADDING_PX + TITLE_PX);
      paint(surface);
    }, [title, width, height, paint, theme]),
  );
  return (
    <canvas
      ref={canvas}
      className="furniture"
      role="img"
      aria-label={`Legend: ${title}, ${spoken}`}
    />
  );
}

/** What the shades and the circles stand for. */
export function Legend() {
  const sample = useSample();
  const width = useView((state) => state.camera?.width ?? 0);
  const height = useView((state) => state.camera?.height ?? 0);
  const shading = useShading();
  const units = useUnits();
  const keys = useMemo(
    () => [
      ...(shading?.shades.length ? [shadeKey(shading.figure, shading.shades)] : []),
      ...(sample && sample.stacks.sizes[0] >= LEAST_KEYED_ROWS * dotSizeOf(sample.stacks)
        ? [stackKey(sample, { width, height })]
        : []),
      ...(sample?.density?.ticks.length ? [densityKey(sample.density, units)] : []),
    ],
    [sample, shading, width, height, units],
  );
  return (
    <div className="legend">
      {keys.map((key) => (
        <KeyCanvas key={key.title} {...key} />
      ))}
    </div>
  );
}
