import { test as base, expect, type Locator, type Page } from "@playwright/test";
import { readFileSync } from "node:fs";
import Papa from "papaparse";
import { coloursOn } from "./colours.ts";

export type Row = Record<string, string>;

export const rowsOf = (csv: string): Row[] =>
  Papa.parse<Row>(csv, { header: true, skipEmptyLines: true }).data;

/** The page, as a user works it. */
export class Atlas {
  readonly page: Page;
  readonly alert: Locator;
  readonly centroids: Locator;
  readonly points: Locator;

  constructor(page: Page) {
    this.page = page;
    this.alert = page.getByRole("alert");
    this.centroids = page.getByRole("table", { name: "Centroids" }).locator("tbody tr");
    this.points = page.locator("canvas.points");
  }

  button = (name: string | RegExp) => this.page.getByRole("button", { name });
  slider = (name: string) => this.page.getByRole("slider", { name });
  select = (name: string) => this.page.getByRole("combobox", { name, exact: true });
  openTab = (name: string) => this.page.getByRole("tab", { name }).click();
  unfold = (name: string) => this.page.locator("summary", { hasText: name }).click();

  async openRuns(): Promise<void> {
    await this.openTab("Scenarios");
    await this.unfold("Runs");
  }

  async settled(): Promise<void> {
    await expect(this.page.getByRole("main")).toHaveAttribute("aria-busy", "false");
    await expect(this.points.last()).toHaveAttribute("data-final", "true");
  }

  /** Hands over a file, without waiting for what comes of it. */
  give(content: string | Buffer, name = "points.csv"): Promise<void> {
    const file = { name, mimeType: "text/plain", buffer: Buffer.from(content) };
    return this.page.locator("input[type=file]").setInputFiles(file);
  }

  async open(content: string | Buffer, name = "points.csv"): Promise<void> {
    await this.give(content, name);
    await this.shows(name);
  }

  async shows(title: string): Promise<void> {
    await expect(this.page.getByTitle("Data report")).toContainText(title);
    await this.settled();
  }

  async openSample(title: string): Promise<void> {
    await this.button(title).click();
    await this.shows(title);
  }

  async setK(k: number): Promise<void> {
    await this.slider("Clusters (k)").fill(String(k));
    await this.settled();
  }

  async choose(radio: string): Promise<void> {
    await this.page.getByRole("radio", { name: radio }).check();
    await this.settled();
  }

  /** Answers the file dialog that a button opens. */
  async pickFile(button: string, content: string): Promise<void> {
    const [chooser] = await Promise.all([
      this.page.waitForEvent("filechooser"),
      this.button(button).click(),
    ]);
    await chooser.setFiles({
      name: "chosen",
      mimeType: "text/plain",
      buffer: Buffer.from(content),
    });
  }

  async download(button: Locator): Promise<Buffer> {
    const [download] = await Promise.all([this.page.waitForEvent("download"), button.click()]);
    return readFileSync(await download.path());
  }

  /** The centroid table, or that of a panel's button. */
  async exportTable(button?: string): Promise<Row[]> {
    const file = button ? this.download(this.button(button)) : this.exportFile("Export centroids");
    return rowsOf(String(await file));
  }

  async menuItem(menu: "Open" | "Export", item: string): Promise<Locator> {
    await this.page.getByRole("button", { name: menu, exact: true }).click();
    return this.button(item);
  }

  async exportFile(item: string): Promise<Buffer> {
    return this.download(await this.menuItem("Export", item));
  }

  colours = (canvas = this.points.last()) => coloursOn(canvas);
}

/** Every test fails on an uncaught error, a breach of the security policy or a request elsewhere. */
export const test = base.extend<{ atlas: Atlas }>({
  atlas: async ({ page, context, baseURL }, run) => {
    const faults: string[] = [];
    await context.route(
      (url) => `${url.origin}/` !== baseURL,
      (route) => {
        faults.push(`left the origin: ${route.request().url()}`);
        return route.abort();
      },
    );
    page.on("pageerror", (error) => faults.push(error.message));
    page.on(
      "console",
      (line) => line.text().includes("Content Security Policy") && faults.push(line.text()),
    );
    await page.goto("./");
    await run(new Atlas(page));
    expect(faults).toEqual([]);
  },
});

export { expect };
