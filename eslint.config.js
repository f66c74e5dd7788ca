import js from "@eslint/js";
import reactHooks from "eslint-plugin-react-hooks";
import { defineConfig, globalIgnores } from "eslint/config";
import globals from "globals";
import tseslint from "typescript-eslint";

const core = ["read", "cluster", "write", "geo"];

/** Each layer of `src/`, with the layers that it may import. */
const layers = {
  ui: ["store", "worker", "engine", ...core],
  store: ["worker", "engine", ...core],
  worker: ["engine", ...core],
  cli: ["engine", ...core],
  engine: core,
  read: ["geo"],
  cluster: ["geo"],
  write: ["geo"],
  geo: [],
};

const hostPackages = {
  regex: "^(node:|react|leaflet|zustand|comlink)",
  message: "From the engine down, code runs in the page and on the command line alike.",
};
const hostGlobals = ["window", "document", "navigator", "self", "fetch", "process", "Buffer"];

function layerRules([layer, allowed]) {
  const barred = Object.keys(layers).filter((other) => other !== layer && !allowed.includes(other));
  const upward = {
    regex: `^(\\.\\./)+(${barred.join("|")})/`,
    message: "Imports go one way: see docs/architecture.md.",
  };
  const portable = layer === "engine" || core.includes(layer);
  return {
    files: [`src/${layer}/**`],
    ignores: ["**/*.test.ts", "**/testing/**"],
    rules: {
      "no-restricted-imports": [
        "error",
        { patterns: portable ? [upward, hostPackages] : [upward] },
      ],
      "no-restricted-globals": ["error", ...(portable ? hostGlobals : [])],
    },
  };
}

export default defineConfig(
  globalIgnores(["dist", "public", "test-results", "playwright-report", ".venv*"]),
  js.configs.recommended,
  tseslint.configs.strict,
  { files: ["**/*.js"], languageOptions: { globals: globals.node } },
  {
    files: ["src/**/*.{ts,tsx}"],
    ignores: ["**/*.test.ts"],
    languageOptions: { parserOptions: { projectService: true } },
    rules: {
      "@typescript-eslint/no-floating-promises": "error",
      "@typescript-eslint/await-thenable": "error",
    },
  },
  { files: ["src/ui/**"], extends: [reactHooks.configs.flat.recommended] },
  Object.entries(layers).map(layerRules),
);
