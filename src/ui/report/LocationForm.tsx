import { useState } from "react";
import type { Column } from "../../columns/column.ts";
import {
  type AngleFormat,
  DEGREES,
  describeAngles,
  NOTATIONS,
} from "../../columns/places/notations.ts";
import { type Crs, crsTitle } from "../../geo/crs/crs.ts";
import type { Recipe } from "../../recipe/schema.ts";
import { ask, useData } from "../../store/data/data.ts";
import { currentRecipe } from "../../store/recipe.ts";
import { changeReading } from "../../store/study/edit.ts";
import { type Coordinates, type Location, sameColumns } from "../../table/locate/location.ts";
import { Check } from "../parts/Check.tsx";
import { plainOptions, Select } from "../parts/Select.tsx";
import { LookupChoice, PlaceForm } from "./places/PlaceForm.tsx";

type Form = "pair" | "lat-lon" | "lon-lat" | "place";

const formOf = (location: Location): Form =>
  location.kind === "point" ? location.order : location.kind;

function locationOf(form: Form, first: string, second: string): Location {
  if (form === "pair") return { kind: "pair", lat: first, lon: second };
  return form === "place"
    ? { kind: "place", column: first }
    : { kind: "point", column: first, order: form };
}

const locate = (location: Location) => changeReading({ location, features: null });

/** Of the files under review, if any, or else of those on screen. */
function chooseSystem(location: Location): void {
  const { review, input } = useData.getState();
  const shown = review ?? (input && { input, recipe: currentRecipe() });
  if (shown) ask({ ...shown, about: "system", recipe: { ...shown.recipe, location } });
}

/** Applies on a click, as a half-made choice of columns would be refused. */
export function LocationForm({
  columns,
  location,
  crs,
  recipe,
}: {
  columns: Column[];
  location: Location | null;
  crs: Crs | null;
  recipe: Recipe;
}) {
  const names = columns.map(({ name }) => name);
  const isPair = location?.kind === "pair";
  const [form, setForm] = useState(location ? formOf(location) : "pair");
  const [first, setFirst] = useState(isPair ? location.lat : (location?.column ?? names[0]));
  const [second, setSecond] = useState(isPair ? location.lon : (names[1] ?? names[0]));
  const chosen = locationOf(form, first, second);
  const isChosen =
    location?.kind === "place"
      ? form === "place" && first === location.column
      : location !== null && sameColumns(chosen, location);
  const options = plainOptions(names);
  const [north, east] = crs?.isProjected ? ["Northing", "Easting"] : ["Latitude", "Longitude"];

  return (
    <>
      <div className="row">
        <Select
          label="Location in"
          value={form}
          options={[
            ["pair", "Two columns"],
            ["lat-lon", "One column, latitude first"],
            ["lon-lat", "One column, longitude first"],
            ["place", "Names or codes of places"],
          ]}
          onChange={setForm}
        />
        <Select
          label={form === "pair" ? north : "Column"}
          value={first}
          options={options}
          onChange={setFirst}
        />
        {form === "pair" && (
          <Select label={east} value={second} options={options} onChange={setSecond} />
        )}
        <button disabled={isChosen} onClick={() => locate(chosen)}>
          Use these columns
        </button>
      </div>
      {isChosen && location && location.kind !== "place" && !crs?.isProjected && (
        <AnglesForm location={location} />
      )}
      {isChosen && location?.kind === "place" && <PlaceForm {...{ names, location, recipe }} />}
      {(form === "place" || !location) && <LookupChoice lookup={recipe.lookup} />}
      {form !== "place" && (
        <p>
          Coordinate system: {crs ? crsTitle(crs) : "WGS 84 degrees"}.{" "}
          <button className="link" onClick={() => chooseSystem(chosen)}>
            Choose another system
          </button>
        </p>
      )}
    </>
  );
}

function AnglesForm({ location }: { location: Coordinates }) {
  const { angles = DEGREES } = location;
  const change = (part: Partial<AngleFormat>) =>
    locate({ ...location, angles: { ...angles, ...part } });
  const notations = NOTATIONS.filter((one) => one !== "geohash" || location.kind === "point");
  return (
    <div className="row angles">
      <Select
        label="Written as"
        value={angles.notation}
        options={notations.map((notation) => [notation, describeAngles({ notation })])}
        onChange={(notation) => change({ notation })}
      />
      {angles.notation !== "geohash" &&
        (["south", "west"] as const).map((side) => (
          <Check
            key={side}
            checked={angles[side] ?? false}
            onChange={(on) => change({ [side]: on || undefined })}
          >
            Positive is {side}
          </Check>
        ))}
      {location.kind === "pair" && location.fallback && (
        <Check checked onChange={() => locate({ ...location, fallback: null })}>
          Or else {location.fallback.lat}, {location.fallback.lon}
        </Check>
      )}
    </div>
  );
}
