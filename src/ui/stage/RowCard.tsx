import { kmText } from "../../base/units.ts";
import { count } from "../../base/wording.ts";
import { SPACE_NAMES, tripText } from "../../engine/describe.ts";
import { distanceText } from "../../engine/figures/format.ts";
import { applies } from "../../recipe/goals.ts";
import { useData } from "../../store/data/data.ts";
import { useRecipe } from "../../store/recipe.ts";
import { useStreets } from "../../store/roads/streets.ts";
import { useRun } from "../../store/run/run.ts";
import { pinAt } from "../../store/study/sites.ts";
import { showRow, useView } from "../../store/view.ts";
import { CloseButton } from "../parts/CloseButton.tsx";

const MAX_CELLS = 200;
const NOTED_OFF_ROAD_KM = 0.05;

/** The point's site and its trip there, on each side. */
function Trips() {
  const routes = useStreets((state) => state.routes);
  const result = useRun((state) => state.result);
  if (!result) return null;
  const { sides, features, roads } = result;
  return routes.map(({ space, slot, km, trip, offRoadKm }) => {
    const site = sides
      .find((side) => side.space === space)
      ?.clusters.find((one) => one.slot === slot);
    const side = sides.length > 1 && !roads && `${SPACE_NAMES[space]}: `;
    if (!site || trip === Infinity)
      return (
        <p key={space}>
          {side}
          {sides[0].noise ? "In no hot spot" : "Not served"}
        </p>
      );
    const length = distanceText(result, km);
    const time = trip !== undefined && result.recipe.minutes && tripText(result.recipe, trip);
    return (
      <p key={space}>
        {side}
        <strong>{time || length}</strong> {time && `(${length}) `}
        {roads && "by road "}to {roads && space !== "road" && "straight-line "}
        {applies(result.recipe, "start") && !features ? "site" : "cluster"} {site.label}
        {site.name !== null && `, ${site.name}`}
        {offRoadKm >= NOTED_OFF_ROAD_KM &&
          `, ${kmText(offRoadKm, result.recipe)} of it off the roads`}
      </p>
    );
  });
}

/** The row of a clicked point, as the file has it. */
export function RowCard() {
  const clicked = useView((state) => state.clicked);
  const columns = useData((state) => state.report?.layout.columns);
  const isCandidate = useRecipe((state) => state.recipe.candidates === "points");
  if (!clicked || !columns) return null;
  const { at } = clicked;
  const title = `Row ${count(clicked.row + 1)}`;

  return (
    <section className="card details" aria-label={title} tabIndex={0}>
      <div className="title-row">
        <h2>{title}</h2>
        <CloseButton label="Close" onClick={() => void showRow(null)} />
      </div>
      <Trips />
      {isCandidate && at && (
        <button
          onClick={() => {
            void showRow(null);
            pinAt(at);
          }}
        >
          Pin a site here
        </button>
      )}
      {clicked.cells ? (
        <dl>
          {columns.slice(0, MAX_CELLS).map(({ name }, i) => (
            <div key={name}>
              <dt>{name}</dt>
              <dd>{clicked.cells?.[i]}</dd>
            </div>
          ))}
        </dl>
      ) : (
        <p className="hint">Reading the row…</p>
      )}
    </section>
  );
}
