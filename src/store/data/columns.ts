import type { TypeChoice } from "../../columns/column.ts";
import type { ColumnSummary } from "../../engine/dataset/columns/columnSummary.ts";
import type { ValueSpread } from "../../engine/dataset/columns/valueSpread.ts";
import { withType } from "../../recipe/edits.ts";
import { raiseAlert } from "../alerts.ts";
import { engine } from "../engine.ts";
import { currentRecipe } from "../recipe.ts";
import { changeRecipe } from "../study/edit.ts";

/** Null if it cannot be read, or the data changed meanwhile. */
export async function readValueSpread(column: string): Promise<ValueSpread | null> {
  const answer = await engine.ask("valueSpread", column);
  if (answer.status === "failed") raiseAlert(answer.problem.message);
  return answer.status === "done" ? answer.value : null;
}

/** Shows each column's type as a sample has it, and then as all rows do. Returns a way to stop. */
export function watchColumnTypes(show: (columns: ColumnSummary[]) => void): () => void {
  void engine.ask("columnTypes", currentRecipe(), show).then((answer) => {
    if (answer.status === "failed") raiseAlert(answer.problem.message);
    if (answer.status === "done") show(answer.value);
  });
  return () => engine.cancel("columnTypes");
}

export const setType = (choice: TypeChoice): void =>
  changeRecipe({ types: withType(currentRecipe().types, choice) });
