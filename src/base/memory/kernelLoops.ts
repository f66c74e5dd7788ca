const PAGE_BYTES = 2 ** 16;

/** Hot loops, and the memory whose addresses they are given. */
export interface KernelLoops<Loops> {
  loops: Loops;
  buffer: ArrayBuffer;
}

/** A kernel's loops over at least so many bytes, or plain ones where there is no WebAssembly with SIMD. */
export function kernelLoops<Loops>(
  program: Uint8Array<ArrayBuffer>,
  plainLoops: (buffer: ArrayBuffer) => Loops,
  bytes: number,
): KernelLoops<Loops> {
  try {
    const { exports } = new WebAssembly.Instance(new WebAssembly.Module(program));
    const memory = exports.memory as WebAssembly.Memory;
    memory.grow(Math.ceil(bytes / PAGE_BYTES));
    return { loops: exports as Loops, buffer: memory.buffer };
  } catch {
    const buffer = new ArrayBuffer(bytes);
    return { loops: plainLoops(buffer), buffer };
  }
}
