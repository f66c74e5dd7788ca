import { chromium } from "@playwright/test";
import { spawnSync } from "node:child_process";
import { existsSync } from "node:fs";
import { createRequire } from "node:module";
import path from "node:path";

/** The headless shell comes first: it opens a page in a third of the time. */
const COMMANDS = [
  "chromium-headless-shell",
  "chromium",
  "chromium-browser",
  "google-chrome",
  "google-chrome-stable",
];

const ADVICE = `The browser tests need Chromium, and none was found or could be installed.
Install it (Debian: "sudo apt-get install chromium"; elsewhere: "npx playwright install --with-deps chromium"),
or set CHROMIUM_PATH to the executable of a Chromium or Chrome.`;

/** A file may be there and not start: a stub for a snap, or a download that lacks its libraries. */
function starts(file: string): boolean {
  if (!existsSync(file)) return false;
  // On Windows, --version opens a window.
  return process.platform === "win32" || spawnSync(file, ["--version"]).status === 0;
}

function findInstalled(): string | undefined {
  const folders = (process.env.PATH ?? "").split(path.delimiter);
  const onPath = COMMANDS.flatMap((name) => folders.map((folder) => path.join(folder, name)));
  return [...onPath, chromium.executablePath()].find(starts);
}

/** Output goes to stderr, to leave the caller's own alone. */
function run(command: string, ...args: string[]): boolean {
  const env = { ...process.env, DEBIAN_FRONTEND: "noninteractive" };
  return spawnSync(command, args, { env, stdio: ["ignore", 2, 2] }).status === 0;
}

function download(): string | undefined {
  console.error("No Chromium found. Trying Playwright's download…");
  const playwright = createRequire(import.meta.url).resolve("@playwright/test/cli");
  run(process.execPath, playwright, "install", "--no-shell", "chromium");
  return findInstalled();
}

function installDebianPackage(): string | undefined {
  if (process.getuid?.() !== 0) return undefined;
  console.error("Trying Debian's package of Chromium…");
  run("apt-get", "update");
  // Older releases have no headless shell.
  ["chromium-headless-shell", "chromium"].some((name) =>
    run("apt-get", "install", "--yes", "--no-install-recommends", name, "fonts-liberation"),
  );
  return findInstalled();
}

/** The path of a Chromium: CHROMIUM_PATH, one that is installed, or one that it installs. */
export function findChromium(): string {
  const chosen = process.env.CHROMIUM_PATH;
  if (chosen && !starts(chosen))
    throw new Error(`CHROMIUM_PATH is ${chosen}, which does not start.`);
  const found = chosen || findInstalled() || download() || installDebianPackage();
  if (!found) throw new Error(ADVICE);
  return found;
}
