import type { Column } from "../../columns/column.ts";
import type { Report } from "../../engine/dataset/dataReport.ts";
import { MAX_ONE_HOT_VALUES } from "../../recipe/choices.ts";
import type { Recipe } from "../../recipe/schema.ts";
import { openReport } from "../../store/data/data.ts";
import { useRecipe } from "../../store/recipe.ts";
import { changeRecipe } from "../../store/study/edit.ts";
import { KIND_NAMES, type Location, swapped } from "../../table/locate/location.ts";
import type { TableLayout } from "../../table/table.ts";
import { Check, toggled } from "../parts/Check.tsx";
import { Radios } from "../parts/Radios.tsx";
import { plainOptions, Select } from "../parts/Select.tsx";
import { WeightChoice } from "./WeightChoice.tsx";

export function DataControls({ report }: { report: Report }) {
  const { layout } = report;
  const features = useRecipe((state) => state.recipe.features);
  const location = useRecipe((state) => state.recipe.location);
  return (
    <>
      {location && (
        <Radios
          label="Cluster by"
          value={features ? "columns" : "location"}
          options={[
            ["location", "Location"],
            ["columns", "Columns"],
          ]}
          onChange={(by) =>
            changeRecipe(
              by === "columns"
                ? { features: { columns: [], standardise: true } }
                : { features: null, ...(location.kind === "place" && { location }) },
            )
          }
        />
      )}
      {features && <FeatureChoice columns={layout.columns} features={features} />}
      {location && !features && <LocationChoice layout={layout} location={location} />}
      {!location && (
        <button className="link" onClick={openReport}>
          Choose coordinates by hand
        </button>
      )}
      <WeightChoice report={report} factor />
    </>
  );
}

function nameOf(location: Location): string {
  if (location.kind === "pair") return `${location.lat}, ${location.lon}`;
  if (location.kind === "place")
    return `${location.column} (${location.by ? KIND_NAMES[location.by] : "places"})`;
  return `${location.column} (${location.order.replace("-", ", ")})`;
}

function LocationChoice({ layout, location }: { layout: TableLayout; location: Location }) {
  const keepZeroZero = useRecipe((state) => state.recipe.keepZeroZero);
  const offered = new Map([...layout.locations, location].map((one) => [nameOf(one), one]));
  const isPlace = location.kind === "place";
  const locate = (location: Location | undefined) => changeRecipe({ location });
  return (
    <>
      <Select
        label={isPlace ? "Places in" : "Latitude, longitude"}
        value={nameOf(location)}
        options={plainOptions([...offered.keys()])}
        onChange={(name) => locate(offered.get(name))}
      />
      <div className="row">
        {!isPlace && <button onClick={() => locate(swapped(location))}>Swap</button>}
        <button onClick={openReport}>Other columns…</button>
      </div>
      {!isPlace && (
        <Check checked={keepZeroZero} onChange={(keepZeroZero) => changeRecipe({ keepZeroZero })}>
          Keep points at exactly 0,0
        </Check>
      )}
    </>
  );
}

interface FeatureProps {
  columns: Column[];
  features: NonNullable<Recipe["features"]>;
}

function FeatureChoice({ columns, features }: FeatureProps) {
  const chosen = features.columns;
  return (
    <>
      <fieldset className="choices">
        <legend>Columns to cluster by</legend>
        <div>
          {columns.map(({ name, kind }) => (
            <Check
              key={name}
              checked={chosen.includes(name)}
              disabled={chosen.length === 1 && chosen[0] === name}
              onChange={(on) =>
                changeRecipe({ features: { ...features, columns: toggled(chosen, name, on) } })
              }
            >
              {name} {kind !== "number" && <small>category</small>}
            </Check>
          ))}
        </div>
        <p className="hint">A category of up to {MAX_ONE_HOT_VALUES} values can join.</p>
      </fieldset>
      <Check
        checked={features.standardise}
        onChange={(standardise) => changeRecipe({ features: { ...features, standardise } })}
      >
        Standardise <small>Each column counts alike, in standard deviations (SD).</small>
      </Check>
    </>
  );
}
