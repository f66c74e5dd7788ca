import { useEffect, useState } from "react";
import { count, shorten } from "../../base/wording.ts";
import type { TypeChoice } from "../../columns/column.ts";
import type { ColumnSummary } from "../../engine/dataset/columns/columnSummary.ts";
import type { Report } from "../../engine/dataset/dataReport.ts";
import { describeType } from "../../engine/describe.ts";
import { setType, watchColumnTypes } from "../../store/data/columns.ts";
import { Table } from "../parts/Table.tsx";

const CHOICES: [text: string, choice: Omit<TypeChoice, "column">][] = [
  ["number", { kind: "number", decimalMark: "." }],
  ["number, decimal comma", { kind: "number", decimalMark: "," }],
  ["date", { kind: "date" }],
  ["date, day first", { kind: "date", order: "day-first" }],
  ["date, month first", { kind: "date", order: "month-first" }],
  ["category", { kind: "category" }],
  ["text", { kind: "text" }],
  ["lists of tags", { kind: "text", split: "tags" }],
  ["free text", { kind: "text", split: "words" }],
];

const typeText = ({ types, isSure }: ColumnSummary) =>
  types.map(describeType).join(" or ") + (isSure ? "" : " (a guess)");

function TypeSelect({ column }: { column: ColumnSummary }) {
  const current = typeText(column);
  const others = CHOICES.filter(([text]) => text !== current);
  return (
    <select
      aria-label={`Type of ${column.name}`}
      value={current}
      onChange={({ target }) =>
        setType({ column: column.name, ...others[target.selectedIndex - 1][1] })
      }
    >
      <option>{current}</option>
      {others.map(([text]) => (
        <option key={text}>{text}</option>
      ))}
    </select>
  );
}

const examplesOf = ({ examples }: ColumnSummary) =>
  examples.map(({ cell, value }) => shorten(value ?? cell, 28)).join(" · ");

function Unreadable({ column: { unreadable, unreadableExamples } }: { column: ColumnSummary }) {
  if (unreadable === null) return "…";
  return (
    <>
      {count(unreadable)} {unreadable > 0 && <code>{shorten(unreadableExamples[0], 16)}</code>}
    </>
  );
}

/** Each column's type, with a few cells as they are read, and the means to change it. */
export function ColumnTypes({ report }: { report: Report }) {
  const [columns, setColumns] = useState<ColumnSummary[]>([]);
  useEffect(() => watchColumnTypes(setColumns), [report]);

  return (
    <div className="column-types" role="region" aria-label="Types" tabIndex={0}>
      <Table
        label="Types of the columns"
        rows={columns}
        columns={[
          { heading: "Column", value: ({ name }) => name },
          { heading: "Type", value: typeText, show: (column) => <TypeSelect column={column} /> },
          {
            heading: "Missing",
            hint: 'Cells that are empty, or say "NA" or the like',
            value: ({ missing }) => missing ?? 0,
            show: ({ missing }) => (missing === null ? "…" : count(missing)),
          },
          {
            heading: "Unreadable",
            hint: "Cells that hold something, but nothing of this type. They count as missing",
            value: ({ unreadable }) => unreadable ?? 0,
            show: (column) => <Unreadable column={column} />,
          },
          { heading: "Read as", hint: "A few cells, as this type reads them", value: examplesOf },
        ]}
      />
    </div>
  );
}
