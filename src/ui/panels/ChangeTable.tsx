import { amount, percent } from "../../base/wording.ts";
import type { Change, ClusterChange } from "../../engine/analyses/time/change.ts";
import { describeLengths } from "../../engine/describe.ts";
import { changeTable } from "../../engine/export/analysisTables.ts";
import { titleOf } from "../../engine/figures/format.ts";
import type { Result } from "../../engine/run/result.ts";
import type { Direction } from "../../stats/change.ts";
import { saveTable } from "../../store/exports.ts";
import { useRun } from "../../store/run/run.ts";
import { Badge } from "../parts/Badge.tsx";
import { plainOptions, Select } from "../parts/Select.tsx";
import { Table, type TableColumn } from "../parts/Table.tsx";

interface Props {
  change: Change;
  labels: string[];
  result: Result;
  onChoose: (periods: [string, string]) => void;
}

function changeColumn(
  heading: string,
  unit: string,
  value: (row: ClusterChange) => number,
  direction: (row: ClusterChange) => Direction,
): TableColumn<ClusterChange> {
  function text(change: number): string {
    if (change === Infinity) return "new";
    return change ? `${change < 0 ? "−" : "+"}${Math.abs(100 * change).toFixed(1)}${unit}` : "–";
  }
  return {
    heading,
    value: (row) => value(row) || 0,
    show: (row) =>
      direction(row) ? (
        <strong>
          <span role="img" aria-label="beyond chance:">
            {direction(row) === "up" ? "▲" : "▼"}
          </span>{" "}
          {text(value(row))}
        </strong>
      ) : (
        <span className="faint">{text(value(row))}</span>
      ),
  };
}

/** How each cluster's members differ between two periods. Side by side, it goes by the second distance. */
export function ChangeTable({ change, labels, result, onChoose }: Props) {
  const { space, clusters } = result.sides[result.sides.length - 1];
  const colours = useRun((state) => state.resultColours[space]);
  const byLabel = new Map(clusters.map((cluster) => [cluster.label, cluster]));
  const [from, to] = change.periods;
  const options = plainOptions(labels);
  const share = (value: number | null) => (value === null ? "–" : percent(value));
  return (
    <>
      <div className="toolbar">
        <Select
          label="Change from"
          value={from}
          options={options}
          onChange={(one) => onChoose([one, to])}
        />
        <Select label="to" value={to} options={options} onChange={(one) => onChoose([from, one])} />
        <p className="grows hint">
          ▲ and ▼ mark more than chance would give. {describeLengths(change)}
        </p>
        <button onClick={() => saveTable("change", changeTable(change))}>Export change</button>
      </div>

      <Table
        label="Change"
        rows={change.clusters.filter((row) => row.space === space)}
        columns={[
          {
            heading: "Cluster",
            value: ({ label }) => label,
            show({ label }) {
              const cluster = byLabel.get(label);
              if (!cluster) return "All points";
              return (
                <>
                  <Badge colour={colours?.[cluster.slot]} label={label} /> {titleOf(cluster)}
                </>
              );
            },
          },
          {
            heading: result.recipe.weight.length > 0 ? "Weight" : "Points",
            value: ({ weights }) => weights[1],
            show: ({ weights }) => weights.map(amount).join(" → "),
          },
          changeColumn(
            "Change",
            "%",
            ({ weights: [a, b] }) => b / a - 1,
            (row) => row.byCount,
          ),
          {
            heading: "Share",
            value: ({ shares }) => shares[1] ?? 0,
            show: ({ shares }) => shares.map(share).join(" → "),
          },
          changeColumn(
            "Change of share",
            " pp",
            ({ shares: [a, b] }) => (b ?? NaN) - (a ?? NaN),
            (row) => row.byShare,
          ),
        ]}
      />
    </>
  );
}
