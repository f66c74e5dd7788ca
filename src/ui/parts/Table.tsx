import { type HTMLAttributes, type ReactNode, useState } from "react";
import { count } from "../../base/wording.ts";

export interface TableColumn<Row> {
  heading: string;
  hint?: string;
  /** What the column sorts by. Numbers are set to the right. */
  value(row: Row): number | string;
  show?(row: Row): ReactNode;
}

interface Props<Row> {
  label: string;
  rows: Row[];
  /** `false` stands for a column that is left out. */
  columns: (TableColumn<Row> | false)[];
  /** For rows with fields, which must stay with their row when the order changes. */
  keyOf?(row: Row): string;
  rowProps?(row: Row): HTMLAttributes<HTMLTableRowElement>;
}

/** More rows than this at once would hold up the slider. */
const PAGE_ROWS = 200;

const compare = (a: number | string, b: number | string) =>
  typeof a === "number" && typeof b === "number"
    ? a - b
    : String(a).localeCompare(String(b), undefined, { numeric: true });

export function Table<Row>({ label, rows, columns: offered, keyOf, rowProps }: Props<Row>) {
  const [sort, setSort] = useState<{ heading: string; sign: number } | null>(null);
  const [limit, setLimit] = useState(PAGE_ROWS);
  const columns = offered.filter((column) => column !== false);
  const sorter = columns.find(({ heading }) => heading === sort?.heading);
  const sorted =
    sort && sorter
      ? rows.toSorted((a, b) => sort.sign * compare(sorter.value(a), sorter.value(b)))
      : rows;
  const classes = columns.map(({ value }) =>
    rows.length > 0 && typeof value(rows[0]) === "number" ? "number" : undefined,
  );

  return (
    <>
      <table aria-label={label}>
        <thead>
          <tr>
            {columns.map((column, i) => {
              const { heading, hint } = column;
              const sign = column === sorter ? sort?.sign : undefined;
              const order = sign === 1 ? "ascending" : "descending";
              return (
                <th key={i} className={classes[i]} aria-sort={sign ? order : undefined}>
                  <button title={hint} onClick={() => setSort({ heading, sign: -(sign ?? -1) })}>
                    {heading}
                  </button>
                </th>
              );
            })}
          </tr>
        </thead>
        <tbody>
          {sorted.slice(0, limit).map((row, index) => (
            <tr key={keyOf?.(row) ?? index} {...rowProps?.(row)}>
              {columns.map(({ show, value }, i) => (
                <td key={i} className={classes[i]}>
                  {(show ?? value)(row)}
                </td>
              ))}
            </tr>
          ))}
        </tbody>
      </table>
      {rows.length > limit && (
        <button className="link" onClick={() => setLimit(limit + PAGE_ROWS)}>
          Show more of the {count(rows.length)} rows
        </button>
      )}
    </>
  );
}
