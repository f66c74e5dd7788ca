import { InputError } from "../../base/inputError.ts";
import { listNames } from "../../base/wording.ts";
import { searchNames } from "../../columns/columnNames.ts";
import type { OpenFile } from "../format.ts";
import type { Part } from "../formatChoice.ts";

/** The position of the part with this name, or this name loosely, or this number from 1. */
export function findPart(
  file: string,
  kind: Part["kind"],
  names: string[],
  wanted: string,
): number {
  const found = searchNames(names, wanted);
  if (found >= 0) return found;
  throw new InputError(
    "missing-part",
    `${file} has no ${kind} "${wanted}". Choose one of ${listNames(names)}.`,
  );
}

/** Which parts of `holder` were read, and which others might have been meant. */
interface Choice {
  holder: string;
  read: string[];
  unread: string[];
}

/** A file that has parts of its own, such as a workbook in an archive, keeps those. */
export function asPart(
  file: OpenFile,
  kind: Part["kind"],
  names: string[],
  { holder, read, unread }: Choice,
): OpenFile {
  const part: Part = { kind, read, names };
  const text = `Of ${holder}, ${listNames(read)} ${read.length === 1 ? "is" : "are"} read, but not ${listNames(unread)}.`;
  const fix = { label: `Read "${unread[0]}"`, change: { format: { [kind]: unread[0] } } };
  const notices = unread.length > 0 ? [{ text, fix }, ...file.notices] : file.notices;
  return { ...file, part: file.part ?? part, notices };
}
