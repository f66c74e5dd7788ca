// Holds the first screen to its budget of script. It opens the built page and weighs what is
// asked for, so workers and lazy imports count if they start at once.
import { chromium } from "@playwright/test";
import { readFileSync } from "node:fs";
import { gzipSync } from "node:zlib";
import { findChromium } from "./chromium.ts";
import { hostPage } from "./staticHost.ts";

const BUDGET_KB = 250;

async function firstScreenScripts(): Promise<Set<string>> {
  const browser = await chromium.launch({ executablePath: findChromium() });
  const host = await hostPage("/");
  try {
    const page = await browser.newPage();
    await page.goto(host.url);
    await page.getByRole("main").waitFor();
    // The server is watched, since the page does not report all that its workers ask for.
    for (let seen = 0; seen < host.requests.length; await page.waitForTimeout(1000)) {
      seen = host.requests.length;
    }
    return new Set(host.requests.map(({ path }) => path).filter((path) => path.endsWith(".js")));
  } finally {
    await browser.close();
    host.close();
  }
}

let totalKb = 0;
for (const script of await firstScreenScripts()) {
  const kb = gzipSync(readFileSync(`dist/page${script}`)).length / 1000;
  console.log(`${kb.toFixed(1).padStart(7)} KB  ${script}`);
  totalKb += kb;
}
console.log(`${totalKb.toFixed(1).padStart(7)} KB  of gzipped script on the first screen`);

if (totalKb > BUDGET_KB) {
  console.error(`That is over the budget of ${BUDGET_KB} KB. Load more of it on demand.`);
  process.exitCode = 1;
}
