// `--type COL=KIND`, and after a colon any options: `--type people=number:decimal-comma`.
import { COLUMN_KINDS, DATE_ORDERS, SPLITS, type TypeChoice } from "../../columns/column.ts";
import { UsageError } from "./flags.ts";

type Options = Partial<TypeChoice>;

const NUMBER_OPTIONS = new Map<string, Options>([
  ["decimal-point", { decimalMark: "." }],
  ["decimal-comma", { decimalMark: "," }],
  ["open-ended", { openEnded: true }],
]);

function optionOf(kind: string, word: string): Options | undefined {
  if (kind === "number") return NUMBER_OPTIONS.get(word);
  if (kind !== "date")
    return SPLITS.map((split) => ({ split })).find(({ split }) => split === word);
  const order = DATE_ORDERS.find((known) => known === word);
  const [, year] = /^from-([12]\d{3})$/.exec(word) ?? [];
  return order ? { order } : year ? { firstYear: Number(year) } : undefined;
}

export function parseTypeFlag(text: string): TypeChoice {
  const [, column, type = ""] = /^(.+)=([^=]*)$/s.exec(text) ?? [];
  const [word, ...words] = type.trim().split(":");
  const kind = COLUMN_KINDS.find((known) => known === word);
  if (!kind) throw new UsageError(`--type takes COL=${COLUMN_KINDS.join("|")}, not "${text}".`);

  const options = words.map((option) => optionOf(kind, option));
  if (options.includes(undefined)) {
    throw new UsageError(
      `--type has an unknown option in "${text}". A number takes ${[...NUMBER_OPTIONS.keys()].join(", ")}; a date takes ${DATE_ORDERS.join(", ")}, or a century such as from-1930; text takes ${SPLITS.join(" or ")}.`,
    );
  }
  return Object.assign({ column: column.trim(), kind }, ...options) as TypeChoice;
}

export function typeFlagText({
  column,
  kind,
  decimalMark,
  openEnded,
  order,
  firstYear,
  split,
}: TypeChoice): string {
  const mark = decimalMark && (decimalMark === "." ? "decimal-point" : "decimal-comma");
  const words = [
    kind,
    mark,
    openEnded && "open-ended",
    order,
    firstYear && `from-${firstYear}`,
    split,
  ];
  return `${column}=${words.filter(Boolean).join(":")}`;
}
