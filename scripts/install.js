// Installs the packages of the lock file if any is missing or of another version.
// It runs before anything is installed, so it uses Node alone.
import { spawnSync } from "node:child_process";
import { existsSync, readFileSync } from "node:fs";

/** @param {string} file */
const readJson = (file) => JSON.parse(readFileSync(file, "utf8"));

/** @param {[string, { version: string, optional?: boolean }]} lockEntry */
function isMissing([folder, { version, optional }]) {
  if (folder === "") return false;
  const manifest = `${folder}/package.json`;
  // Optional packages are mostly binaries for other systems.
  return existsSync(manifest) ? readJson(manifest).version !== version : !optional;
}

if (Object.entries(readJson("package-lock.json").packages).some(isMissing)) {
  console.error("Installing packages…");
  // No package needs its install script, and our own `prepare` would come back here.
  // The rest overrides what an outer npm command may have left in the environment.
  const command =
    "npm install --ignore-scripts --no-save --no-audit --no-fund" +
    " --include=dev --global=false --dry-run=false";
  process.exitCode = spawnSync(command, { shell: true, stdio: "inherit" }).status ?? 1;
}
