import { useMemo } from "react";
import type { Recipe } from "../../../recipe/schema.ts";
import { useData } from "../../../store/data/data.ts";
import { chooseLookup } from "../../../store/places/chooseLookup.ts";
import { changeReading } from "../../../store/study/edit.ts";
import { KIND_NAMES, type PlaceLocation } from "../../../table/locate/location.ts";
import { type Option, plainOptions, Select } from "../../parts/Select.tsx";

type Kind = keyof typeof KIND_NAMES;

interface Props {
  names: string[];
  location: PlaceLocation;
  recipe: Recipe;
}

/** Codes of the past, and of groups of countries, which the browser names too. */
const NO_COUNTRY =
  /^(AC|AN|BU|C[PQS]|D[DGY]|E[AUZ]|FX|HV|IC|NH|QO|RH|SU|T[AP]|U[KN]|VD|X[AB]|Y[DU]|Z[RZ])$/;

function countryOptions(): Option<string>[] {
  const names = new Intl.DisplayNames("en", { type: "region", fallback: "none" });
  const letters = [..."ABCDEFGHIJKLMNOPQRSTUVWXYZ"];
  return letters
    .flatMap((first) => letters.map((second) => first + second))
    .map((code): Option<string> => [code, names.of(code) ?? ""])
    .filter(([code, name]) => name && !NO_COUNTRY.test(code))
    .sort(([, a], [, b]) => a.localeCompare(b));
}

/** What the names are, and the columns that say where they lie. Each control acts at once. */
export function PlaceForm({ names, location, recipe }: Props) {
  const keys = useData((state) => state.report?.lookupKeys) ?? [];
  const { column, by = "town", within = [] } = location;
  const countries = useMemo(() => countryOptions(), []);
  const locate = (location: PlaceLocation) => changeReading({ location, features: null });
  const change = (part: Partial<PlaceLocation>) => locate({ ...location, within, ...part });
  const kinds = Object.entries(KIND_NAMES).filter(([kind]) => kind !== "lookup" || recipe.lookup);
  const others: Option<string>[] = [
    ["", "None"],
    ...plainOptions(names.filter((name) => name !== column)),
  ];
  const columnChoice = (
    label: string,
    value = "",
    set: (name?: string) => Partial<PlaceLocation>,
  ) => (
    <Select
      label={label}
      value={value}
      options={others}
      onChange={(name) => change(set(name || undefined))}
    />
  );
  const hasAreas = by !== "airport" && by !== "country";

  return (
    <div className="row">
      <Select
        label="They are"
        value={by}
        options={kinds as Option<Kind>[]}
        onChange={(by) => locate({ kind: "place", column, by })}
      />
      {by === "lookup" && (
        <Select
          label="Key in the lookup"
          value={location.key ?? ""}
          options={plainOptions(keys)}
          onChange={(key) => change({ key })}
        />
      )}
      {by === "zip" && columnChoice("Town in", location.town, (town) => ({ town }))}
      {hasAreas &&
        by !== "state" &&
        columnChoice("State or county in", within.at(-1), (name) => ({
          within: name ? [name] : [],
        }))}
      {hasAreas &&
        by !== "lookup" &&
        columnChoice("Country in", location.country, (country) => ({ country }))}
      {by !== "lookup" && by !== "country" && (
        <Select
          label="All in one country"
          value={recipe.country?.toUpperCase() ?? ""}
          options={[["", "As the names suggest"], ...countries]}
          onChange={(country) => changeReading({ country: country || null })}
        />
      )}
    </div>
  );
}

export function LookupChoice({ lookup }: Pick<Recipe, "lookup">) {
  const remove = () => changeReading({ lookup: null, location: null });
  return (
    <p>
      {lookup
        ? `Lookup: ${lookup.name}. `
        : "Postcodes, zones or stores are placed by a second file that has their coordinates or shapes. "}
      <button className="link" onClick={lookup ? remove : chooseLookup}>
        {lookup ? "Remove the lookup" : "Add a lookup file"}
      </button>
    </p>
  );
}
