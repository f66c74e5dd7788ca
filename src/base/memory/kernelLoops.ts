import { allocate } from "../limits.ts";
import { compileKernel } from "./compileKernel.ts";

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
  const module = compileKernel(program);
  if (!module) {
    const buffer = allocate(() => new ArrayBuffer(bytes));
    return { loops: plainLoops(buffer), buffer };
  }
  return allocate(() => {
    const { exports } = new WebAssembly.Instance(module);
    const memory = exports.memory as WebAssembly.Memory;
    memory.grow(Math.ceil(bytes / PAGE_BYTES));
    return { loops: exports as Loops, buffer: memory.buffer };
  });
}
