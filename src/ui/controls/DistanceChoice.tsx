import { GOALS, TRIPS_METHOD } from "../../methods/goal.ts";
import { type Measure, usesRoads } from "../../recipe/choices.ts";
import { applies } from "../../recipe/goals.ts";
import type { Recipe } from "../../recipe/schema.ts";
import { listOf } from "../../recipe/siteTable.ts";
import { chooseFiles } from "../../store/open/chooseFiles.ts";
import { openExtract } from "../../store/open/openFiles.ts";
import { openTrips } from "../../store/open/siteFiles.ts";
import { useRecipe } from "../../store/recipe.ts";
import { chooseDistance, closeExtract } from "../../store/roads/chooseRoads.ts";
import { useExtract } from "../../store/roads/extract.ts";
import { changeRecipe } from "../../store/study/edit.ts";
import { CloseButton } from "../parts/CloseButton.tsx";
import { Radios } from "../parts/Radios.tsx";
import type { Option } from "../parts/Select.tsx";
import { Verdict } from "./Verdict.tsx";

const HINTS: Record<Measure, string> = {
  euclidean: "Straight lines on raw degrees, as most tools do.",
  "great-circle": "True distances over the globe.",
  road: "The shortest way along the streets. Click a point for its route.",
};

const MINUTES_HINT = "The quickest way, with no traffic. Click a point for its route.";

const DISTANCES: Option<Recipe["distance"]>[] = [
  ["euclidean", "Euclidean"],
  ["great-circle", "Great-circle"],
  ["road", "Road"],
  ["both", "Side by side"],
];

const TRIPS_HINT = "A pair in each row: the data's id, site, and one of km, miles, minutes or cost";

/** Road is among the distances once there is an extract. */
export function DistanceChoice() {
  const recipe = useRecipe((state) => state.recipe);
  const held = useExtract((state) => state.held);
  const { distance, travel, minutes, trips } = recipe;
  if (trips) {
    return (
      <div className="control distance">
        <div className="hint extract">
          <span title={trips.name}>Trips: {trips.name}</span>
          <CloseButton label="Close the trips" onClick={() => changeRecipe({ trips: null })} />
        </div>
      </div>
    );
  }
  return (
    <div className="control distance">
      <Radios
        label="Distance"
        value={distance}
        options={DISTANCES.filter(([value]) => held || value !== "road")}
        onChange={chooseDistance}
      />
      {usesRoads(recipe) && (
        <>
          <Radios
            label="Travel"
            value={travel}
            options={[
              ["drive", "Driving"],
              ["walk", "Walking"],
            ]}
            onChange={(travel) => changeRecipe({ travel })}
          />
          <Radios
            label="Go by"
            value={minutes ? "minutes" : "distance"}
            options={[
              ["minutes", "Minutes"],
              ["distance", "Distance"],
            ]}
            onChange={(unit) => changeRecipe({ minutes: unit === "minutes" })}
          />
        </>
      )}
      {distance === "both" && <Verdict />}
      {usesRoads(recipe) && minutes ? (
        <p className="hint">{MINUTES_HINT}</p>
      ) : (
        distance !== "both" && <p className="hint">{HINTS[distance]}</p>
      )}
      {held && distance === "both" && !usesRoads(recipe) && (
        <p className="hint">To compare with the roads, choose "{GOALS[TRIPS_METHOD].label}".</p>
      )}
      {held ? (
        <div className="hint extract">
          <span title={held.name}>Roads: {held.name}</span>
          {recipe.within.every(({ by }) => !by?.roads) && (
            <CloseButton label="Close the extract" onClick={closeExtract} />
          )}
        </div>
      ) : (
        applies(recipe, "candidates") && (
          <p className="hint">
            By road:{" "}
            <button
              className="link"
              title="An OpenStreetMap extract (.osm.pbf)"
              onClick={() => chooseFiles(openExtract)}
            >
              add a file
            </button>{" "}
            from{" "}
            <a href="https://download.geofabrik.de/" target="_blank" rel="noreferrer">
              Geofabrik
            </a>
          </p>
        )
      )}
      {listOf(recipe).length > 0 && (
        <p className="hint">
          By your own trips:{" "}
          <button className="link" title={TRIPS_HINT} onClick={() => chooseFiles(openTrips)}>
            add a table
          </button>
        </p>
      )}
    </div>
  );
}
