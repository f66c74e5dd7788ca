import type { FormEvent } from "react";
import { type Box, boxText } from "../../geo/box.ts";
import { boxInView } from "../../geo/cameras/camera.ts";
import { raiseAlert } from "../../store/alerts.ts";
import { useRecipe } from "../../store/recipe.ts";
import { changeRecipe } from "../../store/study/edit.ts";
import { useView } from "../../store/view.ts";
import { CloseButton } from "../parts/CloseButton.tsx";

const EDGES = [
  { edge: "south", label: "South", limit: 90 },
  { edge: "west", label: "West", limit: 180 },
  { edge: "north", label: "North", limit: 90 },
  { edge: "east", label: "East", limit: 180 },
] as const;

function keepBox(degreesAt: (edge: keyof Box) => number): void {
  const [south, west, north, east] = EDGES.map(({ edge }) => degreesAt(edge));
  if (south > north) raiseAlert("The box's south edge is above its north edge. Swap the two.");
  else changeRecipe({ bbox: { south, west, north, east } });
}

function keepView(): void {
  const { camera } = useView.getState();
  const box = camera && boxInView(camera);
  if (box) keepBox((edge) => Number(box[edge].toFixed(5)));
}

function keepTyped(event: FormEvent<HTMLFormElement>): void {
  event.preventDefault();
  const typed = new FormData(event.currentTarget);
  keepBox((edge) => Number(typed.get(edge)));
}

function LeftOutPlaces() {
  const leaveOut = useRecipe((state) => state.recipe.leaveOut);
  return leaveOut.map((box, i) => {
    const text = `Left out: ${boxText(box).replaceAll(",", ", ")}`;
    return (
      <div key={i} className="filter">
        <span>{text}</span>
        <CloseButton
          label={`Remove ${text}`}
          onClick={() => changeRecipe({ leaveOut: leaveOut.toSpliced(i, 1) })}
        />
      </div>
    );
  });
}

export function BoxFilter() {
  const bbox = useRecipe((state) => state.recipe.bbox);
  return (
    <form onSubmit={keepTyped}>
      <fieldset className="stack">
        <legend>Filter by box, in degrees</legend>
        <div className="edges" key={JSON.stringify(bbox)}>
          {EDGES.map(({ edge, label, limit }) => (
            <input
              key={edge}
              type="number"
              required
              step="any"
              name={edge}
              aria-label={label}
              title={label}
              placeholder={label}
              min={-limit}
              max={limit}
              defaultValue={bbox?.[edge]}
            />
          ))}
        </div>
        <div className="row">
          <button>Apply</button>
          <button type="button" onClick={keepView}>
            Use map view
          </button>
          {bbox && (
            <button type="button" onClick={() => changeRecipe({ bbox: null })}>
              Clear
            </button>
          )}
        </div>
        <LeftOutPlaces />
      </fieldset>
    </form>
  );
}
