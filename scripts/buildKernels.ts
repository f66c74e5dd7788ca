// Compiles each `kernel/` folder of AssemblyScript into `kernel.wasm.ts` beside it: the program's
// bytes, which every host can import as they are, and the types of what it exports.
import { createHash } from "node:crypto";
import { existsSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import path from "node:path";

/** No runtime and no heap: a kernel works in memory that its caller lays out. */
const FLAGS = "-O3 --converge --noAssert --runtime stub --enable simd --use abort= --bindings raw";

const hashOf = (files: string[]) =>
  files
    .reduce(
      (hash, file) => hash.update(existsSync(file) ? readFileSync(file) : ""),
      createHash("sha1"),
    )
    .digest("hex");

/** The first line of the output names its sources, so that the slow compiler can be left alone. */
const stampOf = (sources: string[]) => `// ${hashOf(sources)} ${sources.join(" ")}\n`;

function isCurrent(output: string): boolean {
  if (!existsSync(output)) return false;
  const text = readFileSync(output, "utf8");
  return text.startsWith(stampOf(text.slice(0, text.indexOf("\n")).split(" ").slice(2)));
}

async function compile(entry: string, output: string): Promise<void> {
  const { main } = await import("assemblyscript/asc");
  const sources = new Set(["scripts/buildKernels.ts"]);
  const made: Record<string, string | Uint8Array> = {};
  const { error, stderr } = await main([entry, "-o", "kernel.wasm", ...FLAGS.split(" ")], {
    readFile(name) {
      if (!existsSync(name)) return null;
      sources.add(name);
      return readFileSync(name, "utf8");
    },
    writeFile: (name, content) => void (made[name] = content),
  });
  if (error) throw new Error(`${entry} does not compile:\n${stderr.toString()}`);

  const declared = String(made["kernel.d.ts"]).split("/** Instantiates")[0];
  const head = `${stampOf([...sources])}${declared}export type Kernel = typeof __AdaptedExports;\n`;
  writeProgram(output, head, Buffer.from(made["kernel.wasm"]).toString("base64"));
}

function writeProgram(output: string, head: string, base64: string): void {
  // As a list of numbers, the bytes would take every thread milliseconds to parse.
  const decoder = path.posix.relative(path.posix.dirname(output), "src/base/memory/fromBase64.ts");
  writeFileSync(
    output,
    `${head}import { fromBase64 } from "${decoder}";\n` +
      `export default /* @__PURE__ */ fromBase64("${base64}");\n`,
  );
}

for (const name of readdirSync("src", { recursive: true, encoding: "utf8" })) {
  const entry = path.posix.join("src", ...name.split(path.sep));
  if (!entry.endsWith("/kernel/index.ts")) continue;
  const output = `${path.dirname(entry)}.wasm.ts`;
  if (!isCurrent(output)) await compile(entry, output);
}

const [ZSTD, ZSTDDEC] = [
  "src/formats/parquet/zstd.wasm.ts",
  "node_modules/zstddec/dist/zstddec.mjs",
];
if (!isCurrent(ZSTD)) {
  // Every WebAssembly program starts so, in base 64.
  const program = /"(AGFzbQ[^"]+)"/.exec(readFileSync(ZSTDDEC, "utf8"))?.[1];
  if (!program) throw new Error(`${ZSTDDEC} holds no program.`);
  writeProgram(ZSTD, stampOf([ZSTDDEC]), program);
}
