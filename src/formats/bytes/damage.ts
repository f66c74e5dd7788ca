import { InputError } from "../../base/inputError.ts";
import { problemOf } from "../../base/problem.ts";

/** `what` is the kind of file, with its article. */
export const damaged = (file: string, what: string) =>
  new InputError(
    "damaged",
    `${file} is ${what} that is cut short or damaged, so rows would be missing. Download or export it again.`,
  );

export const encrypted = (file: string, what: string) =>
  new InputError(
    "unsupported-format",
    `${file} is ${what} that is encrypted. Save a copy without its password, and open that.`,
  );

/** An error of a decoder is all that most damage shows as. */
export const mayBeDamage = (error: unknown): boolean =>
  !(error instanceof DOMException && error.name === "AbortError") &&
  problemOf(error).code === "fault";

export const asDamage = (error: unknown, file: string, what: string): unknown =>
  mayBeDamage(error) ? damaged(file, what) : error;
