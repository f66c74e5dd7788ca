// Zstandard's own decoder, as zstddec compiled it. That package's loader would fetch it from a data: address.
import { allocate } from "../../base/limits.ts";
import program from "./zstd.wasm.ts";

interface Decoder {
  memory: WebAssembly.Memory;
  malloc(bytes: number): number;
  free(address: number): void;
  ZSTD_decompress(to: number, room: number, from: number, bytes: number): number;
}

let decoder: Decoder | undefined;

export function decompressZstd(packed: Uint8Array, length: number): Uint8Array {
  const imports = { env: { emscripten_notify_memory_growth() {} } };
  decoder ??= new WebAssembly.Instance(new WebAssembly.Module(program), imports)
    .exports as unknown as Decoder;
  const { memory, malloc, free, ZSTD_decompress } = decoder;
  const from = malloc(packed.length + length);
  try {
    if (from === 0) throw new Error("A page is too long");
    const to = from + packed.length;
    new Uint8Array(memory.buffer).set(packed, from);
    if (ZSTD_decompress(to, length, from, packed.length) !== length)
      throw new Error("A page does not unpack to its length");
    return allocate(() => new Uint8Array(memory.buffer).slice(to, to + length));
  } finally {
    free(from);
  }
}
