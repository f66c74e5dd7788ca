import react from "@vitejs/plugin-react";
import { defineConfig } from "vitest/config";

export default defineConfig({
  // Relative addresses let the page live under any path of a static host.
  base: "./",
  plugins: [react()],
  worker: { format: "es" },
  build: { outDir: "dist/page" },
  test: { include: ["{src,scripts,bench}/**/*.test.ts"], testTimeout: 60_000 },
});
