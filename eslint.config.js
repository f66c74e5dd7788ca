import js from "@eslint/js";
import reactHooks from "eslint-plugin-react-hooks";
import { defineConfig, globalIgnores } from "eslint/config";
import globals from "globals";
import tseslint from "typescript-eslint";
import { noImportCircles } from "./scripts/eslint/noImportCircles.js";

/** The layers of `src/` that run anywhere. Each may import those before it. */
const portable = [
  "base",
  "geo",
  "spatial",
  "columns",
  "formats",
  "table",
  "metrics",
  "methods",
  "stats",
  "recipe",
  "engine",
];

/** Each layer, with the layers that it may import. */
const layers = {
  ...Object.fromEntries(portable.map((layer, i) => [layer, portable.slice(0, i)])),
  library: portable,
  cli: portable,
  spark: ["cli", ...portable],
  worker: portable,
  store: ["worker", ...portable],
  ui: ["store", "worker", ...portable],
};

const behindFacade = {
  regex:
    "/engine/(?!(engine|poolTasks|describe|findings|verdict|shards/shardedTable|export/(sparkLimits|outputTables|analysisTables|totalsTable|fileNames))\\.ts)",
  allowTypeImports: true,
  message: "Ask the engine for a job: see src/engine/engine.ts.",
};

const hostPackages = {
  regex: "^(node:|react|leaflet|zustand|comlink)",
  message: "From the engine down, code runs in the page and on the command line alike.",
};
const hostGlobals = ["window", "document", "navigator", "self", "fetch", "process", "Buffer"];

function layerRules([layer, allowed]) {
  const barred = Object.keys(layers).filter((other) => other !== layer && !allowed.includes(other));
  const upward = {
    regex: `^(\\.\\./)+(${barred.join("|")})/(?!cluster\\.py)`,
    message: "Imports go one way: see docs/architecture.md.",
  };
  const isPortable = portable.includes(layer);
  const isHost = ["library", "cli", "spark", "worker"].includes(layer);
  const patterns = [upward, isHost && behindFacade, isPortable && hostPackages].filter(Boolean);
  return {
    files: [`src/${layer}/**`],
    ignores: ["**/*.test.ts", "**/testing/**"],
    rules: {
      "no-restricted-imports": ["error", { patterns }],
      "no-restricted-globals": ["error", ...(isPortable ? hostGlobals : [])],
    },
  };
}

const ASK_THE_GOAL =
  "Ask the goal's record, and never test a method's name: see src/methods/goal.ts.";
/** A column or a unit may be called "cost" too. */
const methodName = `Literal[value=/^(k-means|k-medians|coverage|dbscan)$/]`;
const method = ":matches([name=/method$/i], [property.name=/method$/i])";
const nameTests = [
  `BinaryExpression > ${methodName}`,
  `BinaryExpression[operator=/==|!=/]:has(> ${method}):has(> :matches(Literal[value="cost"], [name=/_METHOD$/]))`,
  `SwitchStatement > ${method}.discriminant`,
  `MemberExpression[property.name="includes"] > ArrayExpression > ${methodName}`,
  `Property > ${methodName}.key`,
].map((selector) => ({ selector, message: ASK_THE_GOAL }));

export default defineConfig(
  globalIgnores(["dist", "public", "test-results", "playwright-report", ".venv*", "**/*.wasm.ts"]),
  js.configs.recommended,
  tseslint.configs.strict,
  { files: ["**/*.js"], languageOptions: { globals: globals.node } },
  {
    files: ["src/**/*.{ts,tsx}"],
    ignores: ["**/*.test.ts", "**/kernel/**"],
    languageOptions: { parserOptions: { projectService: true } },
    rules: {
      "@typescript-eslint/no-floating-promises": "error",
      "@typescript-eslint/await-thenable": "error",
    },
  },
  {
    files: ["**/*.{ts,tsx}"],
    plugins: { own: { rules: { "no-import-circles": noImportCircles } } },
    rules: { "own/no-import-circles": "error" },
  },
  // AssemblyScript's compiler checks the kernels' types, and their integers have 64 bits.
  { files: ["**/kernel/**"], rules: { "no-loss-of-precision": "off" } },
  {
    files: ["src/**"],
    ignores: ["src/methods/**", "**/*.test.ts", "**/testing/**"],
    rules: { "no-restricted-syntax": ["error", ...nameTests] },
  },
  { files: ["src/ui/**"], extends: [reactHooks.configs.flat.recommended] },
  Object.entries(layers).map(layerRules),
);
