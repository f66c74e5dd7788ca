import { InputError, type InputErrorCode } from "./inputError.ts";

/** A failure as plain data, fit to show. */
export interface Problem {
  code: InputErrorCode | "fault";
  message: string;
  /** The number of sites that would do. */
  k?: number;
}

/** How browsers word a failure to get an array, or a WebAssembly memory. */
const NO_MEMORY =
  /allocation failed|out of memory|invalid typed array length|WebAssembly\.Memory|grow memory/i;

export function problemOf(error: unknown): Problem {
  if (error instanceof InputError) return { code: error.code, message: error.message, k: error.k };
  const message = error instanceof Error ? error.message : String(error);
  if (NO_MEMORY.test(message)) {
    return {
      code: "limit",
      message:
        'There is not enough memory for this data. Filter its rows, or explore a part of it and run the whole with "Advanced ▸ Spark job".',
    };
  }
  return {
    code: "fault",
    message: `Something went wrong: ${message}. Try again, and report it if it comes back.`,
  };
}
