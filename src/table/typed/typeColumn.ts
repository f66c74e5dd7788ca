import { isText, type TypeChoice } from "../../columns/column.ts";
import { guessSplit } from "../../columns/conditions/terms.ts";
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
export function typeColumn(
  { files, sample, whole }: Table,
  name: string,
  use: ColumnUse,
  evidence: Evidence[],
  choices: TypeChoices,
): Typing {
  const known = whole?.typings.get(typingKey(name, use));
  if (known) return known;
  const typing = inferType(
    files.map((file, i) => ({
      evidence: evidence[i],
      markHint: file.markHint,
      choice: choiceFor(name, file, choices),
    })),
    use,
  );
  if (!isText(typing.byFile[0])) return typing;
  // A column whose kind was chosen is split only if that was chosen too.
  const chosen = choiceFor(name, files[0], choices);
  const column = sample.names.indexOf(name);
  const split = chosen.kind
    ? chosen.split
    : guessSplit(sample.rows.map((row) => row[column] ?? ""));
  return split ? { ...typing, byFile: typing.byFile.map((type) => ({ ...type, split })) } : typing;
}
