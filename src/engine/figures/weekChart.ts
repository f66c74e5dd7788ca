import { amount } from "../../base/wording.ts";
import { WEEKDAYS } from "../../columns/conditions/dateParts.ts";
import type { Week } from "../analyses/time/week.ts";
import { weekCells } from "../export/analysisTables.ts";
import type { Chart } from "./chart.ts";

/** Days run down from 0, and hours across. With `kept`, the cells that it has no points in are grey. */
export function weekChart(week: Week, kept = week): Chart {
  const [days, hours] = [week.weekday ? 7 : 1, week.hour ? 24 : 1];
  const cells = weekCells(week);
  const [top] = cells.toSorted((a, b) => b.weight - a.weight);
  const when = [week.weekday && WEEKDAYS[top.day], week.hour && `at ${top.hour}:00`].filter(
    Boolean,
  );
  return {
    title: `By ${[week.hour && "hour", week.weekday && "weekday"].filter(Boolean).join(" and ")}`,
    hint: `Stronger is more, up to ${amount(top.weight)} (${when.join(" ")})`,
    spec: (Plot) => ({
      marginLeft: 34,
      x: {
        domain: [0, hours],
        ticks: week.hour ? [0, 6, 12, 18, 24] : [],
        tickFormat: (hour) => `${hour}:00`,
        label: null,
      },
      y: {
        domain: [days, 0],
        ticks: week.weekday ? WEEKDAYS.map((_, day) => day + 0.5) : [],
        tickFormat: (at: number) => WEEKDAYS[Math.floor(at)].slice(0, 3),
        tickSize: 0,
        label: null,
      },
      color: { type: "identity" },
      opacity: { domain: [0, top.weight || 1], range: [0.04, 1] },
      marks: [
        Plot.rect(cells, {
          x1: "hour",
          x2: ({ hour }) => hour + 1,
          y1: "day",
          y2: ({ day }) => day + 1,
          fill: ({ day, hour }) => (kept.weights[day][hour] > 0 ? "var(--accent)" : "var(--faint)"),
          fillOpacity: "weight",
          inset: 0.5,
        }),
      ],
    }),
  };
}
