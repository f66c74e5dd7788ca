import { execFileSync } from "node:child_process";
import { expect, test } from "vitest";
import { defaultRecipe } from "../../recipe/schema.ts";
import { flagsFor } from "./fixFlags.ts";
import { parseFlags } from "./flags.ts";
import { applyFlags } from "./recipeFlags.ts";

test.skipIf(process.platform === "win32").each([
  { location: { kind: "pair", lat: "it's $HOME", lon: "Länge (°)" } },
  { location: { kind: "place", column: "*", within: ["a b"] } },
  {
    leaveOut: [
      { south: -1, west: -1, north: -1, east: -1 },
      { south: 90, west: -180, north: 90, east: 180 },
    ],
  },
  { where: [{ column: "a<b", op: "!=", values: ["-9999"] }] },
])("a shell turns the flags for %j into that change", (change) => {
  const words = execFileSync("sh", ["-c", `printf '%s\\n' ${flagsFor(change)}`], {
    encoding: "utf8",
  });
  const { values } = parseFlags(words.trimEnd().split("\n"));
  expect(applyFlags(defaultRecipe(), values)).toMatchObject(change);
});
