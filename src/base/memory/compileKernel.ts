/** A module whose one function makes a vector. */
const USES_SIMD = Uint8Array.of(
  ...[0, 97, 115, 109, 1, 0, 0, 0, 1, 5, 1, 96, 0, 1, 123, 3, 2, 1, 0],
  ...[10, 8, 1, 6, 0, 65, 0, 253, 15, 11],
);

function mayUseSimd(): boolean {
  try {
    return typeof WebAssembly !== "undefined" && Boolean(new WebAssembly.Module(USES_SIMD));
  } catch (error) {
    // A host's Content Security Policy refuses it in the same way as an old browser.
    if (error instanceof WebAssembly.CompileError) return false;
    throw error;
  }
}

const compiled = new WeakMap<Uint8Array, WebAssembly.Module>();

/** Null only where there is no WebAssembly, or none with SIMD. Any other failure is thrown. */
export function compileKernel(program: Uint8Array<ArrayBuffer>): WebAssembly.Module | null {
  if (!mayUseSimd()) return null;
  if (!compiled.has(program)) compiled.set(program, new WebAssembly.Module(program));
  return compiled.get(program) ?? null;
}
