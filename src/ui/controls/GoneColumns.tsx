import { useRecipe } from "../../store/recipe.ts";
import { removeColumn } from "../../store/study/edit.ts";
import { CloseButton } from "../parts/CloseButton.tsx";

/** Settings that wait for a column that the table does not have. */
export function GoneColumns() {
  const gone = useRecipe((state) => state.goneColumns);
  return gone.map(([name, roles]) => (
    <div key={name} className="filter gone">
      <span>
        No column "{name}" here. Set aside: {[...roles].join(", ")}
      </span>
      <CloseButton label={`Remove the settings of ${name}`} onClick={() => removeColumn(name)} />
    </div>
  ));
}
