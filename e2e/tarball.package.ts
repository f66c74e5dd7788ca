import { expect, test } from "@playwright/test";
import { execFileSync, execSync } from "node:child_process";
import {
  cpSync,
  existsSync,
  mkdirSync,
  mkdtempSync,
  readFileSync,
  rmSync,
  writeFileSync,
} from "node:fs";
import { tmpdir } from "node:os";
import path from "node:path";
import { stripVTControlCharacters } from "node:util";
import Papa from "papaparse";
import { hostPage } from "../scripts/staticHost.ts";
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

test.describe.configure({ mode: "serial", timeout: 180_000 });

let folder: string;
let project: string;
const write = (name: string, text: string) => writeFileSync(path.join(project, name), text);
const node = (...args: string[]) =>
  execFileSync(process.execPath, args, { cwd: project, encoding: "utf8", stdio: "pipe" });

test.beforeAll(() => {
  folder = mkdtempSync(path.join(tmpdir(), "centroid-atlas-pack-"));
  mkdirSync((project = path.join(folder, "project")));
});
test.afterAll(() => rmSync(folder, { recursive: true, force: true }));

test("installed from its tarball with no network, the command clusters and serves", async () => {
  const emptyCache = path.join(folder, "cache");
  await tryInstall(pack(folder), project, `--offline --no-update-notifier --cache "${emptyCache}"`);
});

test("the library's examples print what their comments say", () => {
  const examples = [...readFileSync("docs/library.md", "utf8").matchAll(/```js\n([^`]*)```/g)];
  expect(examples.length).toBeGreaterThan(2);
  for (const [, code] of examples) {
    write("example.mjs", code);
    const said = [...code.matchAll(/^console\.log.*; \/\/ (.*)$/gm)].map(([, line]) => line);
    expect(stripVTControlCharacters(node("example.mjs")).trim().split("\n")).toEqual(said);
  }
});

const HAIL = path.resolve("../shared/data/studies/hail_2016.csv");
const TABLES = [
  {
    file: path.resolve("dist/page/data/samples/us-airports.csv"),
    lat: "latitude",
    lon: "longitude",
  },
  ...(existsSync(HAIL) ? [{ file: HAIL, lat: "slat", lon: "slon" }] : []),
];
const rowsOf = (csv: string) =>
  Papa.parse<Record<string, unknown>>(csv, {
    header: true,
    dynamicTyping: true,
    skipEmptyLines: true,
  }).data;

for (const { file, lat, lon } of TABLES) {
  test(`the library gives the command line's table for ${path.basename(file)}`, () => {
    const rows = rowsOf(readFileSync(file, "utf8"));
    const points = {
      latitude: rows.map((row) => row[lat]),
      longitude: rows.map((row) => row[lon]),
    };
    write(
      "table.mjs",
      `import { cluster } from "centroid-atlas";
      console.log(JSON.stringify((await cluster(${JSON.stringify(points)}, { k: 7 })).centroids));`,
    );
    const printed = node(
      "node_modules/centroid-atlas/dist/cli/main.js",
      "cluster",
      file,
      "--k",
      "7",
    );
    expect(JSON.parse(node("table.mjs"))).toEqual(rowsOf(printed));
  });
}

test("the library's types hold under strict, and catch a wrong call", () => {
  write(
    "typed.mts",
    `import { type Centroid, cluster, indexPoints } from "centroid-atlas";
    const points = { latitude: new Float32Array(2), longitude: [1, null] };
    export const first: Centroid = (await cluster(points, { k: 2, distance: "both" })).centroids[0];
    export const label: number = (await (await indexPoints(points)).cluster()).labels[0];
    // @ts-expect-error
    await cluster(points, { distance: "haversine" });`,
  );
  const tsc = path.resolve("node_modules/typescript/bin/tsc");
  expect(node(tsc, "--strict", "--noEmit", "--module", "nodenext", "typed.mts")).toBe("");
});

test("the library runs in a page built with Vite, and in its worker", async ({ page }) => {
  const run = `import { cluster } from "centroid-atlas";
    const place = cluster({ latitude: [47.37], longitude: [8.55] }, { k: 1 })
      .then(({ centroids }) => centroids[0].place);`;
  write("worker.js", `${run} place.then(postMessage);`);
  write(
    "index.html",
    `<p></p><p></p><script type="module">${run}
    const [own, workers] = document.querySelectorAll("p");
    place.then((name) => (own.textContent = name));
    new Worker(new URL("./worker.js", import.meta.url), { type: "module" }).onmessage =
      ({ data }) => (workers.textContent = data);
    </script>`,
  );
  node(path.resolve("node_modules/vite/bin/vite.js"), "build");

  const host = await hostPage("/", path.join(project, "dist"));
  try {
    await page.goto(host.url);
    await expect(page.locator("p")).toHaveText([/Zurich, CH/, /Zurich, CH/]);
  } finally {
    host.close();
  }
});

test("the library brings no page and no reader of files with it", () => {
  const licences = readFileSync("dist/library/licences.txt", "utf8");
  // What it does bundle is listed in the same form, so an empty or changed list cannot pass.
  expect(licences).toMatch(/^valibot \d/m);
  expect(licences).not.toMatch(/^(react|leaflet|zustand|comlink|papaparse)\S* \d/m);
});

test("cached bytecode serves only the Node that compiled it", () => {
  const cache = JSON.stringify(path.resolve("dist/cli/codeCache.js"));
  const load = (call: string, first = "") =>
    node(
      "--eval",
      `${first}; require(${cache}).${call}(); require("./cached/a-12345678.js")`,
    ).trim();
  mkdirSync(path.join(project, "cached"));
  write("cached/package.json", "{}");
  write("cached/a-12345678.js", 'console.log("cached")');
  load("fillCodeCache");
  // V8 checks only the length of a script, so the word tells which of the two ran.
  write("cached/a-12345678.js", 'console.log("source")');
  expect(load("useCodeCache")).toBe("cached");
  expect(load("useCodeCache", "process.execPath = 'cached/package.json'")).toBe("source");
});
