import { useEffect, useEffectEvent, useRef, useState } from "react";
import { type ChartSpec, MARGINS, type Plot } from "../../engine/figures/chart.ts";
import { saveChart } from "./chartPicture.ts";
import "./charts.css";
import { useSize } from "./useSize.ts";

interface Props {
  title: string;
  hint: string;
  /** The chart is drawn again whenever this is a new function. */
  spec: ChartSpec;
  heightPx?: number;
  /** Gets the value on the x axis under a click, and both values at each end of its drag. */
  onPick?: (x: number, drag: number[][]) => void;
}

const HEIGHT_PX = 124;

export function Chart({ title, hint, spec, heightPx = HEIGHT_PX, onPick }: Props) {
  const holder = useRef<HTMLDivElement>(null);
  const width = useSize(holder)?.width;
  const [Plot, setPlot] = useState<Plot | "failed" | null>(null);
  const pick = useEffectEvent((drag: number[][]) => onPick?.(drag[1][0], drag));

  useEffect(
    () => void import("../../engine/figures/plot.ts").then(setPlot, () => setPlot("failed")),
    [],
  );
  useEffect(() => {
    if (!Plot || Plot === "failed" || !width) return;
    // A task for each chart, so that together they do not hold up the page.
    const drawing = setTimeout(() => {
      const chart = Plot.plot({
        width,
        height: heightPx,
        ...MARGINS,
        ...spec(Plot),
      });
      chart.setAttribute("aria-hidden", "true");
      const valuesAt = ({ clientX, clientY }: MouseEvent) => {
        const { left, top } = chart.getBoundingClientRect();
        return [
          chart.scale("x")?.invert?.(clientX - left),
          chart.scale("y")?.invert?.(clientY - top),
        ];
      };
      let pressed: number[] | undefined;
      chart.addEventListener("mousedown", (press) => (pressed = valuesAt(press as MouseEvent)));
      chart.addEventListener("click", (click) => {
        const released = valuesAt(click as MouseEvent);
        pick([pressed ?? released, released]);
      });
      holder.current?.replaceChildren(chart);
    });
    return () => clearTimeout(drawing);
  }, [Plot, width, heightPx, spec]);

  function save() {
    const svg = holder.current?.querySelector("svg");
    if (svg) void saveChart(svg, { title, hint });
  }

  return (
    <figure className="chart">
      <figcaption>
        {title} <small>{hint}</small>
        <button
          className="icon"
          aria-label={`Save as a picture: ${title}`}
          title="Save as a picture"
          onClick={save}
        >
          <span aria-hidden>↓</span>
        </button>
      </figcaption>
      {Plot === "failed" && (
        <p className="hint">
          The charts could not be loaded. The export has their figures; reload the page to try
          again.
        </p>
      )}
      <div ref={holder} className={onPick && "clickable"} style={{ minHeight: heightPx }} />
    </figure>
  );
}
