import { type Atlas, expect, test } from "./support/atlas.ts";
import { expectNothingSerious } from "./support/axe.ts";
import { csv } from "./support/tables.ts";

/** Along the equator, where 0.1° is 11.12 km: six homes at 10°, three at 11° and one at 12°. */
const LONS = [10, 10, 10, 10, 10, 10, 11, 11, 11, 12];
const HOMES = csv(["id", "lat", "lon"], ...LONS.map((lon, i) => [`h${i}`, 0, lon]));
const PLOTS = csv(
  ["name", "lat", "lon", "capacity", "cost"],
  ["Mill", 0, 10, 4, 100],
  ["Ford", 0, 11, 10, 100],
  ["Heath", 0, 12, 10, 500],
);

const sitesOf = async (atlas: Atlas) =>
  (await atlas.exportTable()).map(({ name, points }) => `${name} ${points}`).sort();

async function withPlots(atlas: Atlas): Promise<void> {
  await atlas.open(HOMES);
  await atlas.setK(2);
  await atlas.select("Goal").selectOption({ label: "Shortest trips" });
  await atlas.pickFile("Candidates from a file…", PLOTS);
  await expect(atlas.centroids).toContainText([/Mill/, /Ford/]);
}

test("capacities and costs are offered, edited in the tab, and the answer is proved", async ({
  atlas,
  page,
}) => {
  const worth = page.getByRole("note", { name: "How good it is" });
  await withPlots(atlas);
  expect(await sitesOf(atlas)).toEqual(["Ford 4", "Mill 6"]);
  await expect(worth).toHaveText("On these candidates, this is the best possible.");

  await atlas.button("Use them").click();
  await expect.poll(() => sitesOf(atlas)).toEqual(["Ford 6", "Mill 4"]);
  await atlas.button("Find the lowest cost").click();
  await expect(worth).toContainText(
    "2 sites cost 534 in all: 200 for the sites, and 334 for the trips",
  );

  await atlas.openTab("Sites");
  await page.getByLabel("Cost of Heath").fill("50");
  await page.keyboard.press("Enter");
  await expect(worth).toContainText("3 sites cost 472 in all");
  await page.getByLabel("Capacity of Mill").fill("");
  await page.keyboard.press("Enter");
  await expect(worth).toContainText("3 sites cost 250 in all");
  await expectNothingSerious(page);
  await atlas.button("Close Ford").click();
  await expect(worth).toContainText("2 sites cost 484 in all");
  await atlas.button("Undo").click();
  await expect(worth).toContainText("3 sites cost 250 in all");

  await atlas.openTab("Choose k");
  await expect(page.getByText("k = 3 costs least")).toBeVisible();
  const sweep = await atlas.exportTable("Export sweep");
  expect(sweep.map((row) => [row.k, row.site_cost, Math.round(+row.trip_cost)])).toEqual([
    ["2", "200", 111],
    ["3", "250", 0],
  ]);
});

test("a table of trips takes the place of distances, and what it lacks is said", async ({
  atlas,
  page,
}) => {
  await withPlots(atlas);
  // Nothing leads from the last home, and Heath is quick to reach from all others.
  const pairs = LONS.slice(0, -1).flatMap((_, i) => [
    [`h${i}`, "Heath", 5],
    [`h${i}`, "Mill", i === 0 ? 2 : 30],
  ]);
  await atlas.pickFile("add a table", csv(["id", "site", "minutes"], ...pairs, ["x", "Mill", 1]));
  await expect(atlas.centroids).toContainText([/Heath.*5 min/, /Mill.*2 min/]);
  await expect(page.getByLabel("Reach in min")).toBeVisible();
  await atlas.button(/more/).click();
  await expect(page.getByText(/has 1 id that the data's column "id" lacks/)).toBeVisible();
  await expect(page.getByText(/1 point is not served/)).toBeVisible();

  await atlas.button("Close the trips").click();
  await expect(atlas.centroids).toContainText([/Mill/, /Ford/]);
});
