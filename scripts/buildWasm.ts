// Assembles each WebAssembly source into a module of bytes, which every host can import as it is.
import { readdirSync, readFileSync, writeFileSync } from "node:fs";
import path from "node:path";
import loadWabt from "wabt";

const wabt = await loadWabt();

for (const name of readdirSync("src", { recursive: true, encoding: "utf8" })) {
  if (!name.endsWith(".wat")) continue;
  const source = path.join("src", name);
  const assembled = wabt.parseWat(source, readFileSync(source, "utf8"));
  assembled.validate();
  writeFileSync(
    source.replace(/wat$/, "wasm.ts"),
    `// Made by scripts/buildWasm.ts.\nexport default new Uint8Array([${assembled.toBinary({}).buffer.join()}]);\n`,
  );
}
