import { useEffect, useMemo } from "react";
import { amount, count, percent } from "../../base/wording.ts";
import { meanTripOf } from "../../engine/describe.ts";
import { lengthText } from "../../engine/figures/format.ts";
import type { Cluster } from "../../engine/run/result.ts";
import { applies, hasLimits } from "../../recipe/goals.ts";
import type { Terms } from "../../recipe/siteTable.ts";
import { chooseFiles } from "../../store/open/chooseFiles.ts";
import { openSiteTable } from "../../store/open/siteFiles.ts";
import { useRecipe } from "../../store/recipe.ts";
import { useRun } from "../../store/run/run.ts";
import { useView } from "../../store/view.ts";
import { chooseSites } from "../controls/goal/Sites.tsx";
import { Badge } from "../parts/Badge.tsx";
import { NameField } from "../parts/NameField.tsx";
import { Table, type TableColumn } from "../parts/Table.tsx";
import type { PanelProps } from "./panelProps.ts";
import { type SiteRow, siteRows } from "./siteRows.ts";

const setPlacing = (isPlacing: boolean) => useView.setState({ isPlacing });

/** A site's own capacity or cost. Left empty, it has that of all sites. */
const termColumn = (
  heading: string,
  term: keyof Terms,
  shared: number | null,
): TableColumn<SiteRow> => ({
  heading,
  hint: "Its own. Only a pinned site or a candidate can have one",
  value: ({ terms }) => terms[term] ?? shared ?? Infinity,
  show: ({ terms, subject, setTerms }) =>
    setTerms ? (
      <input
        key={terms[term]}
        type="number"
        min={0}
        step="any"
        aria-label={`${heading} of ${subject}`}
        placeholder={shared === null ? "any" : String(shared)}
        defaultValue={terms[term]}
        onKeyDown={({ key, currentTarget }) => key === "Enter" && currentTarget.blur()}
        onBlur={({ target }) => {
          const typed = target.value === "" ? undefined : target.valueAsNumber;
          if (!target.validity.valid) target.value = String(terms[term] ?? "");
          else if (typed !== terms[term]) setTerms({ [term]: typed });
        }}
      />
    ) : (
      (shared ?? "–")
    ),
});

/** The sites of the study. Side by side, those of the second map. */
export function SitesPanel({ result }: PanelProps) {
  const recipe = useRecipe((state) => state.recipe);
  const isPlacing = useView((state) => state.isPlacing);
  const { space, clusters } = result.sides[result.sides.length - 1];
  const colours = useRun((state) => state.resultColours[space]);
  useEffect(() => () => setPlacing(false), []);

  const rows = useMemo(() => siteRows(result, clusters, recipe), [result, clusters, recipe]);
  const hasTerms = applies(recipe, "ownTerms") && rows.some(({ setTerms }) => setTerms);
  const figure = (
    heading: string,
    of: (cluster: Cluster) => number,
    format: (value: number) => string,
  ) => ({
    heading,
    value: ({ cluster }: SiteRow) => (cluster ? of(cluster) : 0),
    show: ({ cluster }: SiteRow) => (cluster ? format(of(cluster)) : "–"),
  });

  return (
    <div className="editable">
      <div className="toolbar footnote">
        {!result.features && (
          <button aria-pressed={isPlacing} onClick={() => setPlacing(!isPlacing)}>
            Add on the map
          </button>
        )}
        <button onClick={() => chooseSites(true)}>Add from a file</button>
        {!result.features && (
          <button
            title="With any of the columns name, status, capacity and cost"
            onClick={() => chooseFiles(openSiteTable, { multiple: true })}
          >
            Open a table of sites
          </button>
        )}
        <p className="hint grows" role="status">
          {isPlacing
            ? "Click the map where the new site should stand."
            : "A pinned site stays, and free ones move. A closed one serves nobody until it is reopened."}
        </p>
      </div>
      <Table
        label="Sites"
        rows={rows}
        keyOf={({ key }) => key}
        columns={[
          {
            heading: "Site",
            value: ({ cluster }) => cluster?.label ?? "closed",
            show: ({ cluster }) =>
              cluster && <Badge colour={colours?.[cluster.slot]} label={cluster.label} />,
          },
          {
            heading: "Name",
            value: ({ name }) => name ?? "",
            show: ({ cluster, name, rename }) =>
              rename ? (
                <NameField
                  label={`Name of ${cluster ? `site ${cluster.label}` : "the closed site"}`}
                  placeholder="Name it"
                  name={name}
                  onChange={rename}
                />
              ) : (
                name
              ),
          },
          { heading: "Status", value: ({ status }) => status },
          {
            heading: "Change",
            value: () => "",
            show: (row) =>
              Object.entries(row.actions).map(([action, act], i) => (
                <button
                  key={i}
                  className="link"
                  aria-label={`${action} ${row.subject}`}
                  disabled={!act}
                  onClick={() => act?.()}
                >
                  {action}
                </button>
              )),
          },
          hasTerms && termColumn("Capacity", "capacity", recipe.capacity),
          hasTerms && applies(recipe, "siteCost") && termColumn("Cost", "cost", recipe.siteCost),
          hasLimits(result.recipe) && figure("Load", ({ load }) => load ?? 0, amount),
          !result.features && { heading: "Place", value: ({ place }) => place },
          figure("Points", ({ points }) => points, count),
          figure("Share", ({ share }) => share, percent),
          figure("Mean", meanTripOf, (value) => lengthText(result, value)),
        ]}
      />
    </div>
  );
}
