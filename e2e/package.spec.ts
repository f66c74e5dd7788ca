import { test } from "@playwright/test";
import { execSync } from "node:child_process";
import { cpSync, existsSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import path from "node:path";
import { tryInstall } from "../scripts/tryInstall.ts";

/**
 * Packs a copy that has no scripts. In place, npm 10 would run `prepare` even when told not to,
 * and rebuild the page under the other tests.
 */
function pack(folder: string): string {
  const manifest = JSON.parse(readFileSync("package.json", "utf8"));
  for (const entry of [...manifest.files, ".gitignore"].filter(existsSync)) {
    cpSync(entry, path.join(folder, entry), { recursive: true });
  }
  writeFileSync(path.join(folder, "package.json"), JSON.stringify({ ...manifest, scripts: {} }));
  execSync("npm pack --offline --no-update-notifier", { cwd: folder, stdio: "pipe" });
  return path.join(folder, `${manifest.name}-${manifest.version}.tgz`);
}

test("installed from its tarball with no network, the command clusters and serves", async () => {
  test.slow();
  const folder = mkdtempSync(path.join(tmpdir(), "centroid-atlas-pack-"));
  try {
    const emptyCache = path.join(folder, "cache");
    await tryInstall(pack(folder), `--offline --no-update-notifier --cache "${emptyCache}"`);
  } finally {
    rmSync(folder, { recursive: true, force: true });
  }
});
