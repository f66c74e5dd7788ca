import { isText, type TypeChoice } from "../../columns/column.ts";
import { guessSplit } from "../../columns/conditions/terms.ts";
import { type Evidence, evidenceOf } from "../../columns/types/evidence.ts";
import type { ColumnUse } from "../../columns/types/inferKind.ts";
import { inferType, type Typing } from "../../columns/types/inferType.ts";
import type { Table, TableFile } from "../table.ts";

/** A choice for one file goes by its name alone, so that it holds wherever the file lies. */
export const fileName = ({ source }: TableFile): string => source.name.replace(/^.*[\\/]/, "");

export function choiceFor(name: string, file: TableFile, types: TypeChoice[]): Partial<TypeChoice> {
  const own = types.filter(({ column }) => column === name);
  return {
    ...own.findLast((one) => one.file === undefined),
    ...own.findLast((one) => one.file === fileName(file)),
  };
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
  types: TypeChoice[],
): Typing {
  const known = whole?.typings.get(typingKey(name, use));
  if (known) return known;
  const typing = inferType(
    files.map((file, i) => ({
      evidence: evidence[i],
      markHint: file.markHint,
      choice: choiceFor(name, file, types),
    })),
    use,
  );
  if (!isText(typing.byFile[0])) return typing;
  // A column whose kind was chosen is split only if that was chosen too.
  const chosen = choiceFor(name, files[0], types);
  const column = sample.names.indexOf(name);
  const split = chosen.kind
    ? chosen.split
    : guessSplit(sample.rows.map((row) => row[column] ?? ""));
  return split ? { ...typing, byFile: typing.byFile.map((type) => ({ ...type, split })) } : typing;
}
