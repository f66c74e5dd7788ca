import { expect, test } from "vitest";
import { compileKernel } from "./compileKernel.ts";

/** The shortest that there is. */
const program = Uint8Array.of(0, 97, 115, 109, 1, 0, 0, 0);

test("a kernel is compiled once, and a broken one is an error, not a slow path", () => {
  expect(compileKernel(program)).toBeInstanceOf(WebAssembly.Module);
  expect(compileKernel(program)).toBe(compileKernel(program));
  expect(() => compileKernel(program.slice(0, 6))).toThrow(WebAssembly.CompileError);
});
