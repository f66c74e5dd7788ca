import type { TypeChoice } from "../../columns/column.ts";
import { type Evidence, evidenceOf } from "../../columns/types/evidence.ts";
import type { ColumnUse } from "../../columns/types/inferKind.ts";
import { inferType, type Typing } from "../../columns/types/inferType.ts";
import type { Table, TableFile } from "../table.ts";

/** All that the user or a recipe says about how cells are read. */
export interface TypeChoices {
  /** By their columns' exact names. */
  types: TypeChoice[];
  /** For every column of dates that has no order in `types`. */
  dateOrder: "day-first" | "month-first" | null;
}

export const NO_CHOICES: TypeChoices = { types: [], dateOrder: null };

/** A choice for one file goes by its name alone, so that it holds wherever the file lies. */
export const fileName = ({ source }: TableFile): string => source.name.replace(/^.*[\\/]/, "");

export function choiceFor(name: string, file: TableFile, { types, dateOrder }: TypeChoices) {
  const own = types.filter(({ column }) => column === name);
  const choice = {
    ...own.findLast((one) => one.file === undefined),
    ...own.findLast((one) => one.file === fileName(file)),
  };
  return { ...(dateOrder && { order: dateOrder }), ...choice } as Partial<TypeChoice>;
}

/** What each file's sample shows. */
export const sampleEvidence = ({ files }: Table, column: number, digitDates: number): Evidence[] =>
  files.map(({ sampleRows, columnOf }) =>
    evidenceOf(
      sampleRows.map((cells) => cells[columnOf[column]] ?? ""),
      digitDates,
    ),
  );

export const typingKey = (name: string, use: ColumnUse): string => `${use} ${name}`;

/** A column's type, by the evidence of each file. */
export const typeColumn = (
  { files, whole }: Table,
  name: string,
  use: ColumnUse,
  evidence: Evidence[],
  choices: TypeChoices,
): Typing =>
  whole?.typings.get(typingKey(name, use)) ??
  inferType(
    files.map((file, i) => ({
      evidence: evidence[i],
      markHint: file.markHint,
      choice: choiceFor(name, file, choices),
    })),
    use,
  );
