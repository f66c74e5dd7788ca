import { execFileSync } from "node:child_process";
import { chmodSync } from "node:fs";
import { defineConfig, type Plugin } from "vite";
import { KEEP_CONSTANTS } from "./scripts/vite/keepConstants.ts";
import { licences } from "./scripts/vite/licences.ts";

const cliLicences = licences();

const executableMain: Plugin = {
  name: "executable-main",
  renderChunk: (code, { fileName }) =>
    fileName === "main.js" && !code.startsWith("#!") ? `#!/usr/bin/env node\n${code}` : null,
  writeBundle: ({ dir }) => chmodSync(`${dir}/main.js`, 0o755),
};

/**
 * CommonJS starts sooner than modules do, and its bytecode can be kept. One run on a sample compiles that.
 * Like any run, it needs the data of the built page.
 */
const codeCache: Plugin = {
  name: "code-cache",
  generateBundle() {
    this.emitFile({ type: "asset", fileName: "package.json", source: '{ "type": "commonjs" }\n' });
  },
  writeBundle({ dir }) {
    const script = 'require("./codeCache.js").fillCodeCache(); require("./main.js")';
    const call = ["main.js", "cluster", "../page/data/samples/world-towns.csv", "--k", "3"];
    execFileSync(process.execPath, ["--eval", script, ...call], { cwd: dir, stdio: "pipe" });
  },
};

export default defineConfig({
  publicDir: false,
  plugins: [executableMain, codeCache, cliLicences.collect(), cliLicences.write()],
  // With every dependency inside, the installed package needs no others.
  ssr: { noExternal: true },
  build: {
    ssr: true,
    target: "node20",
    outDir: "dist/cli",
    rolldownOptions: {
      input: ["src/cli/main.ts", "src/cli/host/poolThread.ts", "src/cli/host/codeCache.ts"],
      // All in one folder, so that `import.meta.url` leads to the same files from any chunk.
      output: {
        format: "cjs",
        dynamicImportInCjs: false,
        entryFileNames: "[name].js",
        chunkFileNames: "[name]-[hash].js",
        ...KEEP_CONSTANTS,
      },
    },
  },
});
