import { useEffect } from "react";
import { count, percent } from "../../base/wording.ts";
import { distanceText, titleOf } from "../../engine/figures/format.ts";
import type { Cluster, Result } from "../../engine/run/result.ts";
import { useRecipe } from "../../store/recipe.ts";
import { useRun } from "../../store/run/run.ts";
import {
  changeClosedSite,
  closeSite,
  removeSite,
  rename,
  reopenSite,
  setPinned,
} from "../../store/study/sites.ts";
import { useView } from "../../store/view.ts";
import { chooseSites } from "../controls/goal/Sites.tsx";
import { Badge } from "../parts/Badge.tsx";
import { NameField } from "../parts/NameField.tsx";
import { Table } from "../parts/Table.tsx";
import type { PanelProps } from "./panelProps.ts";

/** A site of the result, or one that is closed. */
interface Row {
  cluster: Cluster | null;
  name: string | null;
  place: string;
  status: "Pinned" | "Free" | "Closed";
  rename(name: string): void;
  /** Null for what cannot be done just now. */
  actions: Record<string, (() => void) | null>;
}

function openRow(result: Result, cluster: Cluster, isLast: boolean): Row {
  const { name, pinned } = cluster;
  return {
    cluster,
    name,
    place: titleOf({ ...cluster, name: null }),
    status: pinned ? "Pinned" : "Free",
    rename: (typed) => rename(cluster, typed),
    actions: {
      [pinned ? "Unpin" : "Pin"]: () => setPinned(result, cluster, !pinned),
      Close: isLast ? null : () => closeSite(result, cluster),
      Remove: isLast ? null : () => removeSite(result, cluster),
    },
  };
}

const setPlacing = (isPlacing: boolean) => useView.setState({ isPlacing });

const subjectOf = ({ name, cluster }: Row) =>
  name ?? (cluster ? `site ${cluster.label}` : "the closed site");

/** The sites of the study. Side by side, those of the second map. */
export function SitesPanel({ result }: PanelProps) {
  const closed = useRecipe((state) => state.recipe.closed);
  const isPlacing = useView((state) => state.isPlacing);
  const { space, clusters } = result.sides[result.sides.length - 1];
  const colours = useRun((state) => state.resultColours[space]);
  useEffect(() => () => setPlacing(false), []);

  const rows = [
    ...clusters.map((cluster) => openRow(result, cluster, clusters.length === 1)),
    ...closed.map((site, i): Row => ({
      cluster: null,
      name: site.name ?? null,
      place: site.at.map((degrees) => `${degrees.toFixed(4)}°`).join(", "),
      status: "Closed",
      rename: (name) => changeClosedSite(i, { name: name.trim() || undefined }),
      actions: { Reopen: () => reopenSite(site), Remove: () => changeClosedSite(i, null) },
    })),
  ];
  const figure = (
    heading: string,
    of: (cluster: Cluster) => number,
    format: (value: number) => string,
  ) => ({
    heading,
    value: ({ cluster }: Row) => (cluster ? of(cluster) : 0),
    show: ({ cluster }: Row) => (cluster ? format(of(cluster)) : "–"),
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
        <p className="hint grows" role="status">
          {isPlacing
            ? "Click the map where the new site should stand."
            : "A pinned site stays, and free ones move. A closed one serves nobody until it is reopened."}
        </p>
      </div>
      <Table
        label="Sites"
        rows={rows}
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
            show: (row) => (
              <NameField
                label={`Name of ${row.cluster ? `site ${row.cluster.label}` : "the closed site"}`}
                placeholder="Name it"
                name={row.name}
                onChange={row.rename}
              />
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
                  aria-label={`${action} ${subjectOf(row)}`}
                  disabled={!act}
                  onClick={() => act?.()}
                >
                  {action}
                </button>
              )),
          },
          !result.features && { heading: "Place", value: ({ place }) => place },
          figure("Points", ({ points }) => points, count),
          figure("Share", ({ share }) => share, percent),
          figure(
            "Mean",
            ({ meanDistance }) => meanDistance,
            (value) => distanceText(value, result.features),
          ),
        ]}
      />
    </div>
  );
}
