import { amount, percent } from "../../base/wording.ts";
import {
  componentTable,
  standardCentroidTable,
  standardPosition,
} from "../../engine/export/outputTables.ts";
import { captionOf } from "../../engine/figures/format.ts";
import type { Cluster } from "../../engine/run/result.ts";
import type { Component } from "../../stats/pca.ts";
import { saveTable } from "../../store/exports.ts";
import { useView } from "../../store/view.ts";
import { type Option, Select } from "../parts/Select.tsx";
import { Table, type TableColumn } from "../parts/Table.tsx";
import type { PanelProps } from "./panelProps.ts";

type Row = Component & { name: string };

const decimals = <Row,>(heading: string, value: (row: Row) => number): TableColumn<Row> => ({
  heading,
  value,
  show: (row) => value(row).toFixed(3),
});

export function ComponentsPanel({ report: { features }, result }: PanelProps) {
  const [across, up] = useView((state) => state.components);
  if (!features) return null;
  const { names, components, standardised } = features;
  const rows = components.map((component, i): Row => ({ ...component, name: `PC${i + 1}` }));
  const options = rows.map(({ name }, i): Option<number> => [i, name]);
  const show = (...components: [number, number]) => useView.setState({ components });

  return (
    <>
      <div className="toolbar padded">
        <Select label="Across" value={across} options={options} onChange={(i) => show(i, up)} />
        {rows.length > 1 && (
          <Select label="Up" value={up} options={options} onChange={(i) => show(across, i)} />
        )}
        <p className="grows hint">
          Components are the directions in which the rows differ most. A loading is a column&apos;s
          part in one.
        </p>
        <button onClick={() => saveTable("components", componentTable(names, components))}>
          Export components
        </button>
      </div>
      <Table
        label="Principal components"
        rows={rows}
        columns={[
          { heading: "Component", value: (row) => row.name },
          {
            heading: "Standard deviation",
            value: (row) => row.deviation,
            show: (row) => amount(row.deviation),
          },
          {
            heading: "Variance share",
            value: (row) => row.share,
            show: (row) => percent(row.share),
          },
          ...names.map((name, axis) => decimals(name, (row: Row) => row.loadings[axis])),
        ]}
      />
      {standardised && (
        <>
          <div className="toolbar padded">
            <h3 className="grows">Centres, in standard deviations from the mean</h3>
            <button
              onClick={() =>
                saveTable("centroids-standardised", standardCentroidTable(result, features))
              }
            >
              Export standard centres
            </button>
          </div>
          <Table
            label="Standard centres"
            rows={result.sides[0].clusters}
            columns={[
              { heading: "Cluster", value: captionOf },
              ...names.map((name, axis) =>
                decimals(
                  name,
                  ({ position }: Cluster) => standardPosition(features, position)[axis],
                ),
              ),
            ]}
          />
        </>
      )}
    </>
  );
}
