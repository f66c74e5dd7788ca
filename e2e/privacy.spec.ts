import type { Page } from "@playwright/test";
import { expect, test } from "./support/atlas.ts";
import { groups } from "./support/tables.ts";

const CITY = groups([[40.7, -74]], 300, 0.1);

/** Answers for every tile server, and lists what was asked of it. */
async function stubTiles(page: Page, status = 200): Promise<{ url: string; referer: string }[]> {
  const body = await page.screenshot({ clip: { x: 0, y: 0, width: 1, height: 1 } });
  const asked: { url: string; referer: string }[] = [];
  await page.route(/\/\d+\/\d+\/\d+\.png$/, (route) => {
    asked.push({ url: route.request().url(), referer: route.request().headers().referer });
    return route.fulfill({
      status,
      body: status === 200 ? body : "",
      headers: { "access-control-allow-origin": "*" },
    });
  });
  return asked;
}

test("no request leaves the origin or carries anything, whatever is used", async ({
  atlas,
  context,
  baseURL,
}) => {
  const requests: string[] = [];
  context.on("request", (request) => requests.push(`${request.method()} ${request.url()}`));
  await atlas.open(CITY, "secret.csv");
  await atlas.choose("Side by side");
  for (const tab of ["Choose k", "Profile", "Time", "Scenarios"]) await atlas.openTab(tab);
  for (const item of ["Labelled rows", "Centroids (GeoJSON)", "Picture", "Recipe"])
    await atlas.exportFile(item);
  await atlas.open("zip\n10001\n");

  const own = new RegExp(`^GET ${baseURL}(favicon|assets/|data/)[\\w./-]+$|^GET (blob|data):`);
  expect(requests).toContain(`GET ${baseURL}data/names/zip.txt`);
  expect(requests.filter((request) => !own.test(request))).toEqual([]);
});

test("the security policy stops a script that the page did not bring", async ({ page }) => {
  await page.goto("./");
  await expect(page.addScriptTag({ content: "document.title = 'ran'" })).rejects.toThrow(
    /Content Security Policy/,
  );
  await expect(page).toHaveTitle("Centroid Atlas");
});

test("the street map is suggested at city zoom, credited and remembered", async ({
  atlas,
  page,
  baseURL,
}) => {
  const asked = await stubTiles(page);
  await atlas.open(CITY);
  await expect(atlas.button("Show street map")).toBeVisible();
  expect(asked).toEqual([]);

  await atlas.button("Show street map").click();
  await expect(page.getByRole("link", { name: "OpenStreetMap" })).toBeVisible();
  await expect
    .poll(() => asked[0])
    .toEqual({ url: expect.stringContaining("//tile.openstreetmap.org/"), referer: baseURL });
  expect((await atlas.exportFile("Picture")).toString("latin1", 1, 4)).toBe("PNG");
  await page.reload();
  await expect(page.getByRole("link", { name: "OpenStreetMap" })).toBeVisible();
});

test("tiles of the user's own that fail give a message, and the result stays", async ({
  atlas,
  page,
}) => {
  const asked = await stubTiles(page, 404);
  await atlas.open(CITY);
  await atlas.unfold("Map");
  await page.getByLabel("Tile address").fill("http://127.0.0.1/tiles/{z}/{x}/{y}.png");
  await page.getByRole("switch", { name: "Street map" }).check();
  await expect(atlas.alert).toContainText("tiles could not be loaded");
  expect(asked.every(({ url }) => url.startsWith("http://127.0.0.1/tiles/"))).toBe(true);
  await expect(atlas.centroids).toHaveCount(5);
});
