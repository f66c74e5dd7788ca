import type { ByteWriter } from "hyparquet-writer/src/bytewriter.js";
import { snappyCompress } from "hyparquet-writer/src/snappy.js";
import { compileKernel } from "../../base/memory/compileKernel.ts";
import program, { type Kernel } from "./kernel.wasm.ts";
import { BLOCK_BYTES, INPUT, OUTPUT } from "./kernelLayout.ts";

const MEMORY_PAGES = 3;

function openKernel(): Kernel | null {
  const module = compileKernel(program);
  if (!module) return null;
  const kernel = new WebAssembly.Instance(module).exports as Kernel;
  kernel.memory.grow(MEMORY_PAGES);
  return kernel;
}

const kernel = openKernel();

/** Appends the bytes in Snappy's raw format. The library's own compressor is several times as slow. */
export function appendSnappy(output: ByteWriter, bytes: Uint8Array): void {
  if (!kernel) return output.appendBytes(snappyCompress(bytes));
  const memory = new Uint8Array(kernel.memory.buffer);
  output.appendVarInt(bytes.length);
  for (let from = 0; from < bytes.length; from += BLOCK_BYTES) {
    const block = bytes.subarray(from, from + BLOCK_BYTES);
    memory.set(block, INPUT);
    output.appendBytes(memory.subarray(OUTPUT, OUTPUT + kernel.compressBlock(block.length)));
  }
}
