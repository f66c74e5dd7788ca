// Assembles the reader's WebAssembly into a module of bytes, which every host can import as it is.
import { readFileSync, writeFileSync } from "node:fs";
import loadWabt from "wabt";

const SOURCE = "src/read/bytes/byteMap.wat";

const assembled = (await loadWabt()).parseWat(SOURCE, readFileSync(SOURCE, "utf8"));
assembled.validate();
writeFileSync(
  SOURCE.replace(/wat$/, "wasm.ts"),
  `// Made by scripts/buildWasm.ts.\nexport default new Uint8Array([${assembled.toBinary({}).buffer.join()}]);\n`,
);
