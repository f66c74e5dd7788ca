import { useState } from "react";
import type { ValueSpread } from "../../../engine/dataset/columns/valueSpread.ts";
import { useRecipe } from "../../../store/recipe.ts";
import { changeRecipe } from "../../../store/study/edit.ts";
import { rangeScale } from "./rangeScale.ts";

const ENDS = [
  { op: ">=", label: "From" },
  { op: "<=", label: "To" },
] as const;
type Op = (typeof ENDS)[number]["op"];

interface Props {
  column: string;
  spread: Extract<ValueSpread, { counts: number[] }>;
}

/** A column's lower and upper bounds, over its histogram. Each is a condition of its own. */
export function RangeEditor({ column, spread: { type, from, to, least, most, counts } }: Props) {
  const where = useRecipe((state) => state.recipe.where);
  // What is being dragged or typed. It takes effect when the pointer or the focus leaves it.
  const [drafts, setDrafts] = useState<Partial<Record<Op, string>>>({});
  const scale = rangeScale(type, from, to);
  const [min, max] = [Math.floor(from / scale.step), Math.ceil(to / scale.step)];

  const indexOf = (op: Op) =>
    where.findIndex((one) => one.column === column && one.op === op && !one.part);
  const textOf = (op: Op) => drafts[op] ?? where[indexOf(op)]?.values[0] ?? "";
  const [low, high] = ENDS.map(({ op }) => scale.value(textOf(op)));

  function commit(op: Op) {
    const [draft, index] = [drafts[op], indexOf(op)];
    setDrafts({});
    if (draft === undefined) return;
    const value = scale.value(draft);
    const bound = Number.isNaN(value) ? [] : [{ column, op, values: [scale.text(value)] }];
    changeRecipe({ where: index < 0 ? [...where, ...bound] : where.toSpliced(index, 1, ...bound) });
  }

  const tallest = Math.max(...counts);
  const edge = (bar: number) => from + ((to - from) * bar) / counts.length;
  return (
    <div className="range-editor">
      <svg
        viewBox={`0 0 ${counts.length} 1`}
        preserveAspectRatio="none"
        role="img"
        aria-label={`Histogram of ${column}`}
      >
        {counts.map((count, bar) => {
          const height = count && Math.max(0.03, count / tallest);
          const isOut = edge(bar + 1) < low || edge(bar) > high;
          return (
            <rect
              key={bar}
              x={bar + 0.08}
              width={0.84}
              y={1 - height}
              height={height}
              className={isOut ? "out" : undefined}
            />
          );
        })}
      </svg>
      <div className="range-thumbs">
        {ENDS.map(({ op, label }, end) => {
          const [value, open] = end === 0 ? [low, min] : [high, max];
          return (
            <input
              key={op}
              type="range"
              aria-label={`${label}, on the histogram`}
              aria-valuetext={textOf(op) || "no bound"}
              min={min}
              max={max}
              value={Number.isNaN(value) ? open : Math.round(value / scale.step)}
              onChange={({ target: { valueAsNumber: stop } }) =>
                setDrafts({ [op]: stop === open ? "" : scale.text(stop * scale.step) })
              }
              onPointerUp={() => commit(op)}
              onKeyUp={() => commit(op)}
            />
          );
        })}
      </div>
      <div className="row">
        {ENDS.map(({ op, label }, end) => (
          <label key={op} className="field">
            {label}
            <input
              type={scale.input}
              step={scale.input === "number" ? "any" : undefined}
              placeholder={scale.text(end === 0 ? least : most)}
              value={textOf(op)}
              onChange={({ target }) => setDrafts({ [op]: target.value })}
              onBlur={() => commit(op)}
              onKeyDown={({ key }) => key === "Enter" && commit(op)}
            />
          </label>
        ))}
      </div>
      {scale.input !== "number" && (
        <p className="hint">
          The data runs from {scale.text(least)} to {scale.text(most)}.
        </p>
      )}
    </div>
  );
}
