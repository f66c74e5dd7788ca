import { useEffect } from "react";
import { plural } from "../../base/wording.ts";
import type { Region } from "../../engine/analyses/regions/regions.ts";
import { describeOutside, ROUGH_BORDERS } from "../../engine/describe.ts";
import { regionTable } from "../../engine/export/analysisTables.ts";
import { type Figure, leadingFigure, regionFigures } from "../../engine/figures/regionCharts.ts";
import { BUILT_IN_REGIONS } from "../../recipe/choices.ts";
import { NO_REGIONS } from "../../recipe/edits.ts";
import type { RegionChoice } from "../../recipe/schema.ts";
import {
  clearRegions,
  openRegions,
  startRegions,
  useRegions,
} from "../../store/analyses/regions.ts";
import { saveTable } from "../../store/exports.ts";
import { chooseFiles } from "../../store/open/chooseFiles.ts";
import { useRecipe } from "../../store/recipe.ts";
import { useRun } from "../../store/run/run.ts";
import { changeRecipe } from "../../store/study/edit.ts";
import { Badge } from "../parts/Badge.tsx";
import { type Option, plainOptions, Select } from "../parts/Select.tsx";
import { Table, type TableColumn } from "../parts/Table.tsx";
import type { PanelProps } from "./panelProps.ts";

const BUILT_IN_TITLES = { counties: "US counties", states: "US states", countries: "Countries" };

const keyOf = ({ file, builtIn, column }: RegionChoice) => JSON.stringify([file, builtIn, column]);

export function RegionsPanel({ report: { layout }, result }: PanelProps) {
  const choice = useRecipe((state) => state.recipe.regions);
  const { shown, running, problem, opened } = useRegions();
  useEffect(() => void startRegions(result), [result, opened]);
  useEffect(() => clearRegions, []);

  const files = [...opened.map(({ file }) => file), ...(choice?.file ? [choice.file] : [])];
  const sources = new Map(
    [
      ...files.map((file) => ({ title: file.name, file })),
      ...BUILT_IN_REGIONS.map((builtIn) => ({ title: BUILT_IN_TITLES[builtIn], builtIn })),
      ...layout.columns.map(({ name }) => ({ title: `Column ${name}`, column: name })),
    ].map(({ title, ...source }) => {
      const regions = { ...NO_REGIONS, ...source };
      return [keyOf(regions), { title, regions }];
    }),
  );
  const change = (part: Partial<RegionChoice>) =>
    choice && changeRecipe({ regions: { ...choice, ...part } });
  const fields = choice?.column ? layout.columns : (shown?.shapes?.fields ?? []);
  const fieldSelect = (label: string, key: "field" | "per", none: string, names: string[]) => (
    <Select
      label={label}
      value={choice?.[key] ?? ""}
      options={[["", none], ...plainOptions([...new Set([...names, choice?.[key] ?? []].flat())])]}
      onChange={(name) => change({ [key]: name || null })}
    />
  );
  const figures = shown ? regionFigures(shown.result, shown) : [];
  const shades: Option<NonNullable<RegionChoice["shade"]>>[] = figures.map(({ name, title }) => [
    name,
    title,
  ]);

  return (
    <div className="padded">
      <div className="toolbar">
        <Select
          label="Sum up by"
          value={choice ? keyOf(choice) : ""}
          options={[
            ["", "Nothing"],
            ...[...sources].map(([key, { title }]): Option<string> => [key, title]),
          ]}
          onChange={(key) => changeRecipe({ regions: sources.get(key)?.regions ?? null })}
        />
        <button onClick={() => chooseFiles(openRegions, { multiple: true })}>Open polygons…</button>
        {choice?.file &&
          fieldSelect(
            "Join by",
            "field",
            "Keep apart",
            fields.map(({ name }) => name),
          )}
        {choice &&
          fieldSelect(
            "Rate per",
            "per",
            "No rate",
            fields.flatMap(({ name, kind }) => (kind === "number" ? name : [])),
          )}
        {shown && (
          <Select
            label="Shade by"
            value={
              choice?.shade === "nothing"
                ? "nothing"
                : leadingFigure(figures, choice?.shade ?? null).name
            }
            options={[...shades, ["nothing", "Nothing"]]}
            onChange={(shade) => change({ shade })}
          />
        )}
        <p className="grows hint" role="status">
          {running ? "Summing up…" : shown && describeOutside(shown)}
        </p>
        {shown && (
          <button
            disabled={running}
            onClick={() => saveTable("regions", regionTable(shown, shown.result.recipe))}
          >
            Export regions
          </button>
        )}
      </div>
      {!choice && (
        <p className="hint">
          See which county, zone or district is served worst. Polygons of your own may be GeoJSON, a
          shapefile, GeoPackage or KML.
        </p>
      )}
      {problem && (
        <p role="alert" className="notice alert">
          {problem.message}
        </p>
      )}
      <RegionTable figures={figures} />
    </div>
  );
}

function RegionTable({ figures }: { figures: Figure[] }) {
  const shown = useRegions((state) => state.shown);
  const colours = useRun((state) => state.resultColours);
  if (!shown) return null;
  const { regions, outside, result } = shown;
  const isBuiltIn = !!result.recipe.regions?.builtIn;
  const rows = regions.filter(({ points }) => points > 0 || !isBuiltIn);
  const own = colours[result.sides[result.sides.length - 1].space];
  const columnOf = ({ name, title: heading, of, format }: Figure): TableColumn<Region> =>
    name === "site"
      ? {
          heading,
          hint: "The one that has most of its demand",
          value: ({ main }) => main?.label ?? "",
          show: ({ main }) =>
            main && (
              <>
                <Badge colour={own?.[main.slot]} label={main.label} /> {main.name}
              </>
            ),
        }
      : {
          heading,
          value: (region) => of(region) ?? -1,
          show: (region) => (of(region) === null ? "–" : format(of(region) ?? 0)),
        };
  return (
    <>
      <Table
        label="Regions"
        rows={outside.points > 0 ? [...rows, outside] : rows}
        columns={[{ heading: "Region", value: ({ name }) => name }, ...figures.map(columnOf)]}
      />
      {isBuiltIn && (
        <p className="hint">
          Only the export lists the {plural(regions.length - rows.length, "region")} without points.{" "}
          {ROUGH_BORDERS}
        </p>
      )}
    </>
  );
}
