import { defineConfig } from "@playwright/test";
import { once } from "node:events";
import { createServer, type AddressInfo } from "node:net";
import { findChromium } from "./scripts/chromium.ts";

async function freePort(): Promise<string> {
  const server = createServer().listen(0, "127.0.0.1");
  await once(server, "listening");
  const { port } = server.address() as AddressInfo;
  await once(server.close(), "close");
  return String(port);
}

// Each test worker loads this file again, and inherits the port through the environment.
const port = (process.env.E2E_PORT ??= await freePort());
const baseURL = `http://127.0.0.1:${port}/`;

export default defineConfig({
  testDir: "e2e",
  // A run empties its folder first, so runs at the same time need one each.
  outputDir: `test-results/${port}`,
  fullyParallel: true,
  workers: 2,
  retries: 0,
  forbidOnly: Boolean(process.env.CI),
  timeout: 60_000,
  expect: { timeout: 15_000 },
  reporter: "list",
  use: {
    baseURL,
    // One that counts in km.
    locale: "en-IE",
    viewport: { width: 1360, height: 850 },
    // Otherwise each run is replayed for a second or two.
    contextOptions: { reducedMotion: "reduce" },
    screenshot: "only-on-failure",
    launchOptions: { executablePath: findChromium() },
  },
  webServer: { command: `node dist/cli/main.js --port ${port}`, url: baseURL },
});
