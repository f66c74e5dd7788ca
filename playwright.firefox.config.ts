import { defineConfig } from "@playwright/test";
import shared from "./playwright.config.ts";
import { findFirefox } from "./scripts/firefox.ts";

// Here, so that an installation does not count towards a test's time.
process.env.FIREFOX_PATH = findFirefox();

export default defineConfig({
  ...shared,
  testMatch: "*.firefox.ts",
  // Each test walks two browsers, and under its driver Firefox may stall a worker, which the page waits out.
  timeout: 360_000,
  expect: { timeout: 60_000 },
});
