import { type Atlas, expect, rowsOf, test } from "./support/atlas.ts";
import { expectNothingSerious } from "./support/axe.ts";
import { GREY } from "./support/colours.ts";
import { csv } from "./support/tables.ts";

/** Points 0.01° apart along the equator, 1.11 km from one to the next. */
const row = (fromLon: number, count: number) =>
  Array.from({ length: count }, (_, i) => [0, +(fromLon + i / 100).toFixed(2)]);

/** A town of 30 from 10°, a village of 9 from 11°, and a farm at 12°. */
const VALLEY = csv(["lat", "lon"], ...row(10, 30), ...row(11, 9), [0, 12]);
const PLOTS = csv(
  ["name", "lat", "lon"],
  ["Mill", 0.02, 10.15],
  ["Ford", 0.02, 11.04],
  ["Heath", 0.1, 11.7],
);

async function choose(atlas: Atlas, select: string, label: string): Promise<void> {
  await atlas.select(select).selectOption({ label });
  await atlas.settled();
}

const column = async (atlas: Atlas, name: string) =>
  (await atlas.exportTable()).map((cells) => cells[name]);

/** Where a longitude of the valley is on the screen, from the marks of two centroids. */
async function pixelsOf(atlas: Atlas) {
  await atlas.setK(3);
  const [town, , farm] = await atlas.colours();
  const perDegree = (farm.x - town.x) / (12 - 10.145);
  return (lat: number, lon: number) =>
    [farm.x + (lon - 12) * perDegree, farm.y - lat * perDegree] as const;
}

test("sites stand on candidates, a click pins one, and the gain is shown", async ({
  atlas,
  page,
}) => {
  await atlas.open(VALLEY);
  const pixelOf = await pixelsOf(atlas);
  await atlas.setK(2);
  await choose(atlas, "Goal", "Shortest trips");
  await atlas.pickFile("Candidates from a file…", PLOTS);
  await expect(atlas.centroids).toContainText(["Mill (row 1)", "Ford (row 2)"]);

  await page.mouse.click(...pixelOf(0.1, 11.7));
  await expect(atlas.centroids).toContainText([/Mill/, /pinned.*Heath \(row 3\)/]);
  await expect(page.getByRole("note", { name: "What if" })).toContainText(
    /Adding 1 to 1 pinned site: mean trip 148 km to 2\d\.\d km/,
  );

  await atlas.openTab("Served");
  await expect(page.getByRole("table", { name: "Served by distance" })).toContainText(
    "1 pinned alone",
  );
  const shares = rowsOf(String(await atlas.download(atlas.button("Export shares"))));
  // The farm lies 35.2 km from Heath, and the village's far end 74 km. All the rest lies farther.
  const alone = shares.filter(({ sites }) => sites === "pinned");
  expect(alone.find(({ share }) => Number(share) > 0)).toMatchObject({
    within_km: "36",
    share: "0.025000",
  });
  await page.locator(".chart svg").waitFor();
  await expectNothingSerious(page);

  // A look at a goal that has no candidates or pins loses neither.
  await choose(atlas, "Goal", "Hot spots");
  await choose(atlas, "Goal", "Shortest trips");
  expect(await column(atlas, "candidate")).toEqual(["Mill", "Heath"]);
});

test("colours follow the loads, and an impossible capacity leaves the result", async ({
  atlas,
  page,
}) => {
  await atlas.open(VALLEY);
  await atlas.setK(2);
  const [town] = await atlas.colours();
  await atlas.unfold("Advanced");
  await choose(atlas, "Sizes", "Up to a capacity");
  await page.getByLabel("Capacity").fill("20");
  await atlas.settled();
  expect(await column(atlas, "load")).toEqual(["20", "20"]);
  // The town's east end is nearer to the town's site, but has the other's colour.
  await expect.poll(async () => (await atlas.colours())[0].pixels / town.pixels).toBeLessThan(0.75);
  // So it has in the step before the last.
  await atlas.slider("Iteration").press("ArrowLeft");
  await expect(page.locator("canvas[data-final=false]")).toBeAttached();
  expect((await atlas.colours())[0].pixels / town.pixels).toBeLessThan(0.75);

  await page.getByLabel("Capacity").fill("15");
  await expect(atlas.alert).toContainText("2 sites of 15 cannot serve 40; 3 can.");
  expect(await column(atlas, "load")).toEqual(["20", "20"]);
  await expectNothingSerious(page);
  await atlas.button("Use k = 3").click();
  await expect(atlas.centroids).toHaveCount(3);
  await expect(atlas.alert).toHaveCount(0);

  await atlas.setK(1);
  await atlas.button("Go back").click();
  await expect(atlas.slider("Clusters (k)")).toHaveValue("3");
  await expect(atlas.alert).toHaveCount(0);
});

test("the fewest sites follow the share, and a link keeps the goal", async ({ atlas, page }) => {
  await atlas.open(VALLEY);
  await choose(atlas, "Goal", "Most within reach");
  await expect(page.getByLabel("Reach in km")).not.toHaveValue("");
  await expect(atlas.select("Sizes").getByRole("option")).toHaveText(["Any", "Up to a capacity"]);
  await page.getByLabel("Reach in km").fill("20");
  await page.getByLabel("Fewest sites that cover a share").check();
  for (const [share, sites] of [
    [70, 1],
    [100, 3],
    [95, 2],
  ]) {
    await atlas.slider("Share to cover").fill(String(share));
    await expect(atlas.centroids).toHaveCount(sites);
  }
  await expect(page).toHaveURL(/method=coverage.*&reachKm=20&cover=95/);
  await page.getByLabel("Fewest sites that cover a share").uncheck();
  await expect(atlas.slider("Clusters (k)")).toHaveValue("2");

  await atlas.openTab("Choose k");
  await expect(page.getByText("k = 3 puts 100% within reach.")).toBeVisible();
});

test("hot spots have no k, leave lone points grey, and give area and density", async ({
  atlas,
  page,
}) => {
  await atlas.open(VALLEY);
  await choose(atlas, "Goal", "Hot spots");
  await expect(page.getByLabel("Smallest crowd, in points")).not.toHaveValue("");
  await expect(atlas.slider("Clusters (k)")).toHaveCount(0);
  await expect(page.getByRole("tab", { name: "Choose k" })).toHaveCount(0);
  await page.getByLabel("Reach in km").fill("1.5");
  await page.getByLabel("Smallest crowd, in points").fill("3");
  await atlas.settled();
  await expect(atlas.centroids).toContainText([/30.*km².*\/km²/, /9.*km².*\/km²/]);
  await expect
    .poll(async () => (await atlas.colours()).map(({ colour }) => colour === GREY))
    .toEqual([false, false, true]);
  const labelled = rowsOf(String(await atlas.exportFile("Labelled rows (CSV)")));
  expect(labelled.at(-1)?.cluster).toBe("0");
  await expectNothingSerious(page);

  await page.getByLabel("Smallest crowd, in points").fill("50");
  await expect(page.getByText("There are no hot spots")).toBeVisible();
  await atlas.choose("Side by side");
  await atlas.button("Guess both again").click();
  // The town is as even as it is long, so nothing in it stands out.
  await expect(page.getByText("no place is more crowded than chance").first()).toBeVisible();
});
