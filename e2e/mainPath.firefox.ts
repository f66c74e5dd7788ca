import { firefox, type Locator, type Page } from "@playwright/test";
import { createHash } from "node:crypto";
import { mkdirSync, readdirSync, readFileSync, rmSync, statSync, writeFileSync } from "node:fs";
import path from "node:path";
import { findFirefox } from "../scripts/firefox.ts";
import { fixturePath } from "../src/formats/testing/stops.ts";
import { Atlas, expect, rowsOf, test } from "./support/atlas.ts";
import { groups, samplePath } from "./support/tables.ts";

/** Playwright hears of no download from a link in Firefox, so this waits for the file itself. */
class FirefoxAtlas extends Atlas {
  private readonly downloads: string;

  constructor(page: Page, downloads: string) {
    super(page);
    this.downloads = downloads;
  }

  override async download(button: Locator): Promise<Buffer> {
    const files = () => readdirSync(this.downloads).map((name) => path.join(this.downloads, name));
    await button.click();
    // An empty file holds the name until the ".part" beside it is whole.
    await expect(() => {
      expect(files()).toEqual([expect.stringMatching(/\.csv$/)]);
      expect(statSync(files()[0]).size).toBeGreaterThan(0);
    }).toPass({ intervals: [100], timeout: 60_000 });
    const [file] = files();
    const content = readFileSync(file);
    rmSync(file);
    return content;
  }
}

/** Drop a file, move k, compare the distances, change the goal, open other formats, go by road. */
async function walk(atlas: Atlas, largeFile: string): Promise<Record<string, string>> {
  const table = async () => String(await atlas.exportFile("Export centroids"));
  async function drop(file: string, title: string): Promise<void> {
    await atlas.page.locator("input[type=file]").setInputFiles(file);
    await atlas.shows(title);
  }
  async function tableFor(goal: string): Promise<string> {
    await atlas.select("Goal").selectOption({ label: goal });
    await atlas.settled();
    return table();
  }

  await drop(samplePath("us-airports"), "us-airports.csv");
  await atlas.setK(7);
  await expect.poll(() => atlas.colours()).toHaveLength(7);
  const rows = String(await atlas.exportFile("Labelled rows (CSV)"));
  await atlas.choose("Side by side");
  const sideBySide = await table();
  await atlas.choose("Great-circle");
  const trips = await tableFor("Shortest trips");
  const hotSpots = await tableFor("Hot spots");

  await drop(fixturePath("sheets.xlsx"), "sheets.xlsx");
  const workbook = await tableFor("Compact groups");
  await drop(fixturePath("zstd.parquet"), "zstd.parquet");
  const parquet = await table();

  await drop(largeFile, path.basename(largeFile));
  const streamed = await atlas.exportFile("Labelled rows (CSV)");
  const large = `${streamed.length} bytes, ${createHash("sha1").update(streamed).digest("hex")}`;

  await (await atlas.menuItem("Open", "Gothenburg")).click();
  await atlas.shows("Gothenburg");
  return { rows, sideBySide, trips, hotSpots, workbook, parquet, large, byRoad: await table() };
}

test("Firefox exports the same tables as Chromium, byte for byte", async ({
  atlas,
  baseURL,
  viewport,
}, info) => {
  // Large enough for its export to be streamed.
  const largeFile = info.outputPath("large.csv");
  writeFileSync(largeFile, groups([[40, -100]], 200_000).replaceAll("\n", `,${"x".repeat(200)}\n`));
  const inChromium = await walk(atlas, largeFile);
  expect(rowsOf(inChromium.sideBySide)).toHaveLength(14);
  expect(rowsOf(inChromium.byRoad)[0].distance).toBe("road");

  const downloadsPath = info.outputPath("downloads");
  mkdirSync(downloadsPath);
  // This channel drives a stock Firefox by WebDriver BiDi, in place of Playwright's patched build.
  const browser = await firefox.launch({
    channel: "moz-firefox",
    executablePath: findFirefox(),
    downloadsPath,
    // After a minute the crash reporter calls home, whatever the preferences. Our server is a dead end.
    env: { ...process.env, https_proxy: baseURL, no_proxy: "", NO_PROXY: "" },
    // With no names and no proxy, Firefox's own services reach nothing.
    firefoxUserPrefs: {
      "network.dns.disabled": true,
      "intl.accept_languages": "en-IE",
      "network.proxy.type": 0,
      "ui.prefersReducedMotion": 1,
    },
  });
  const faults: string[] = [];
  async function open(): Promise<FirefoxAtlas> {
    const page = await browser.newPage({ baseURL, viewport });
    page.on("pageerror", (error) => faults.push(error.message));
    await page.goto("./");
    expect(await page.evaluate(() => navigator.userAgent)).toContain("Firefox/");
    return new FirefoxAtlas(page, downloadsPath);
  }
  try {
    expect(await walk(await open(), largeFile)).toEqual(inChromium);
    expect(faults).toEqual([]);
  } finally {
    await browser.close();
  }
});
