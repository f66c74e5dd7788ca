import { defineConfig } from "@playwright/test";
import shared from "./playwright.config.ts";

export default defineConfig({ ...shared, testMatch: "*.package.ts", webServer: undefined });
