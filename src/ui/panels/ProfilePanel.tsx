import { useEffect, useMemo } from "react";
import { SPACE_NAMES } from "../../engine/describe.ts";
import { wordTable } from "../../engine/export/analysisTables.ts";
import { profileTable } from "../../engine/export/outputTables.ts";
import { CHARTED_CLUSTERS, profileCharts } from "../../engine/figures/profileCharts.ts";
import { clearProfile, startProfile, useProfile } from "../../store/analyses/profile.ts";
import { saveTable } from "../../store/exports.ts";
import { useRecipe } from "../../store/recipe.ts";
import { useRun } from "../../store/run/run.ts";
import { changeRecipe } from "../../store/study/edit.ts";
import { Chart } from "../parts/Chart.tsx";
import { CloseButton } from "../parts/CloseButton.tsx";
import { NoticeText } from "../parts/NoticeText.tsx";
import { plainOptions, Select } from "../parts/Select.tsx";
import { colourOf } from "./colourOf.ts";
import type { PanelProps } from "./panelProps.ts";

export function ProfilePanel({ report, result }: PanelProps) {
  const chosen = useRecipe((state) => state.recipe.profile);
  const colours = useRun((state) => state.resultColours);
  const { shown, running } = useProfile();
  useEffect(() => void startProfile(result), [result]);
  useEffect(() => clearProfile, []);

  const charts = useMemo(
    () =>
      shown?.profiles.flatMap((profile) =>
        profileCharts(profile, colourOf(shown.result, colours, profile.space)).map((chart) => ({
          ...chart,
          title:
            shown.result.sides.length > 1
              ? `${chart.title}, ${SPACE_NAMES[profile.space]}`
              : chart.title,
        })),
      ) ?? [],
    [shown, colours],
  );
  const others = report.layout.columns
    .map(({ name }) => name)
    .filter((name) => !chosen.includes(name));

  return (
    <div className="padded">
      <div className="toolbar">
        <Select
          label="Compare clusters by"
          value=""
          options={[["", "Add a column…"], ...plainOptions(others)]}
          onChange={(name) => changeRecipe({ profile: [...chosen, name] })}
        />
        {chosen.map((name) => (
          <div key={name} className="filter">
            <span>{name}</span>
            <CloseButton
              label={`Remove ${name}`}
              onClick={() => changeRecipe({ profile: chosen.filter((other) => other !== name) })}
            />
          </div>
        ))}
        <p className="grows hint" role="status">
          {running && chosen.length > 0 && "Reading the columns…"}
        </p>
        <button
          disabled={running || !shown?.profiles.length}
          onClick={() => shown && saveTable("profile", profileTable(shown.profiles))}
        >
          Export profile
        </button>
        {shown?.profiles.some(({ kind }) => kind === "text") && (
          <button disabled={running} onClick={() => saveTable("words", wordTable(shown.profiles))}>
            Export what is distinctive
          </button>
        )}
      </div>
      {chosen.length === 0 && (
        <p className="hint">
          Add a column to see how the clusters differ in it, over all their rows. Click a point to
          see its row.
        </p>
      )}
      {shown?.profiles
        .flatMap(({ notices }) => notices)
        .map((notice) => (
          <NoticeText key={notice.text} notice={notice} />
        ))}
      <div className="charts wide">
        {charts.map((chart) => (
          <Chart key={chart.title} {...chart} />
        ))}
      </div>
      {charts.length > 0 && result.sides[0].clusters.length > CHARTED_CLUSTERS && (
        <p className="hint">
          The {CHARTED_CLUSTERS} largest clusters are charted. The export has all.
        </p>
      )}
    </div>
  );
}
