export type InputErrorCode =
  | "empty"
  | "no-rows"
  | "unsupported-format"
  | "damaged"
  | "unreadable"
  | "not-utf8"
  | "columns-differ"
  | "missing-column"
  | "missing-part"
  | "unknown-crs"
  | "only-shapes"
  | "no-coordinates"
  | "no-lookup"
  | "no-key"
  | "projected"
  | "no-usable-points"
  | "limit"
  | "no-regions"
  | "bad-recipe"
  | "impossible"
  | "bad-condition"
  | "ambiguous-dates";

/** Input that cannot be used. The message names the cause and the cure, and is shown as it is. */
export class InputError extends Error {
  override name = "InputError";
  readonly code: InputErrorCode;
  /** The number of sites that would do, where the message names one. */
  readonly k: number | undefined;

  constructor(code: InputErrorCode, message: string, k?: number) {
    super(message);
    this.code = code;
    this.k = k;
  }
}
