import { defineConfig } from "@playwright/test";
import shared from "./playwright.config.ts";
import { findFirefox } from "./scripts/firefox.ts";

// Here, so that an installation does not count towards a test's time.
process.env.FIREFOX_PATH = findFirefox();

export default defineConfig({
  ...shared,
  testMatch: "*.firefox.ts",
  // Each test walks two browsers, and may have to wait out two stalls of Firefox.
  timeout: 360_000,
  expect: { timeout: 60_000 },
});
