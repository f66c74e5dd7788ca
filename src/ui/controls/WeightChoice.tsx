import type { Report } from "../../engine/dataset/dataReport.ts";
import { useRecipe } from "../../store/recipe.ts";
import { changeRecipe } from "../../store/study/edit.ts";
import { columnsOf } from "../../table/locate/location.ts";
import { type Option, plainOptions, Select } from "../parts/Select.tsx";

/** The weight's column or, as `factor`, a second one. Nothing shows where there is none to choose. */
export function WeightChoice({
  report: { layout },
  factor = false,
}: {
  report: Report;
  factor?: boolean;
}) {
  const { weight, location } = useRecipe((state) => state.recipe);
  const located = location ? columnsOf(location) : [];
  const names = layout.columns
    .filter(
      ({ name, kind }) => (kind === "number" && !located.includes(name)) || weight.includes(name),
    )
    .map(({ name }) => name);
  const [first = "", second = ""] = weight;
  const weigh = (...chosen: string[]) => changeRecipe({ weight: chosen.filter(Boolean) });
  const optionsWith = (none: string): Option<string>[] => [["", none], ...plainOptions(names)];
  if (factor)
    return (
      first && (
        <Select
          label="Multiplied by"
          value={second}
          options={optionsWith("None")}
          onChange={(name) => weigh(first, name)}
        />
      )
    );
  if (names.length === 0) return null;
  return (
    <div className="control inline">
      <Select
        label="Weight"
        value={first}
        options={optionsWith("None")}
        onChange={(name) => weigh(name, name && second)}
      />
    </div>
  );
}
