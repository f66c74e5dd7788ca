import react from "@vitejs/plugin-react";
import { defineConfig } from "vitest/config";
import { contentSecurityPolicy } from "./scripts/vite/contentSecurityPolicy.ts";
import { embeddedData } from "./scripts/vite/embeddedData.ts";
import { KEEP_CONSTANTS } from "./scripts/vite/keepConstants.ts";
import { DATA_PACKAGES, licences } from "./scripts/vite/licences.ts";

const pageLicences = licences(DATA_PACKAGES);

export default defineConfig({
  // Relative addresses let the page live under any path of a static host.
  base: "./",
  plugins: [
    react(),
    embeddedData(),
    contentSecurityPolicy(),
    pageLicences.collect(),
    pageLicences.write(),
  ],
  worker: {
    format: "es",
    plugins: () => [pageLicences.collect()],
    // What a pool worker loads on demand, the engine's worker has from the start.
    rolldownOptions: { output: KEEP_CONSTANTS, checks: { ineffectiveDynamicImport: false } },
  },
  // What counts is the gzipped size of the first screen, which scripts/checkSize.ts holds down.
  build: { outDir: "dist/page", chunkSizeWarningLimit: 800 },
  test: {
    include: ["{src,scripts,bench}/**/*.test.ts"],
    testTimeout: 60_000,
    // Vitest would leave one core idle, and load and warm up the engine anew for each file.
    maxWorkers: "100%",
    isolate: false,
  },
});
