import { useEffect } from "react";
import { plural } from "../../base/wording.ts";
import type { Result } from "../../engine/run/result.ts";
import { useRun } from "../../store/run/run.ts";
import { selectCluster, useView } from "../../store/view.ts";
import { Table } from "../parts/Table.tsx";
import { useIsPhone } from "../parts/useIsPhone.ts";
import { columnsOf, type Row } from "./centroidColumns.tsx";
import type { PanelProps } from "./panelProps.ts";

const hover = (hovered: number | null) => useView.setState({ hovered });

function hintFor({ sides, features }: Result): string {
  const { noise } = sides[sides.length - 1];
  if (noise)
    return `${plural(noise.points, "point is", "points are")} in no hot spot, and drawn grey. Click a hot spot's row to name or open it.`;
  return `Click a cluster to name, pin or open it.${features ? "" : " Drag a centroid on the map to run from there."}`;
}

export function CentroidsPanel({ result }: PanelProps) {
  const colours = useRun((state) => state.resultColours);
  const isPhone = useIsPhone();
  const byNumber = new Map<number, Row>();
  for (const [i, { space, clusters }] of result.sides.entries()) {
    for (const cluster of clusters) {
      const bySide = byNumber.get(cluster.number)?.bySide ?? [];
      bySide[i] = cluster;
      byNumber.set(cluster.number, {
        ...cluster,
        space,
        colour: colours[space]?.[cluster.slot],
        bySide,
      });
    }
  }
  const rows = [...byNumber.values()].sort((a, b) => a.number - b.number);
  // A row that goes from under the pointer reports no leaving.
  useEffect(() => () => hover(null), [rows.length]);

  return (
    <>
      <Table
        label="Centroids"
        rows={rows}
        columns={columnsOf(result, isPhone)}
        rowProps={({ space, number }) => ({
          className: "clickable",
          onClick: () => selectCluster({ space, number }),
          onMouseEnter: () => hover(number),
          onFocus: ({ target }) => target.matches(":focus-visible") && hover(number),
          onMouseLeave: () => hover(null),
          onBlur: () => hover(null),
        })}
      />
      <p className="hint footnote">{hintFor(result)}</p>
    </>
  );
}
