import { gzipSync } from "node:zlib";
import { expect, test } from "./support/atlas.ts";
import { csv, groups, THREE_GROUPS } from "./support/tables.ts";

test("unusable files get a message with the cause, and the result stays", async ({ atlas }) => {
  await atlas.open(THREE_GROUPS);
  const before = await atlas.exportTable();
  const refusals: [string | Buffer, RegExp][] = [
    ["", /is empty/],
    [await atlas.page.screenshot(), /picture|image/],
    [csv(["name", "colour"], ["Ann", "red"], ["Bo", "blue"]), /latitude|coordinates/],
    [gzipSync(THREE_GROUPS).subarray(0, 900), /cut short/],
  ];
  for (const [content, cause] of refusals) {
    await atlas.give(content, "bad.csv");
    await expect(atlas.alert).toContainText(cause);
    await atlas.shows("points.csv");
    expect(await atlas.exportTable()).toEqual(before);
  }
  await atlas.setK(2);
  await expect(atlas.centroids).toHaveCount(2);
});

test("a drop and a paste open data", async ({ atlas, page }) => {
  const dataTransfer = await page.evaluateHandle((text) => {
    const transfer = new DataTransfer();
    transfer.items.add(new File([text], "dropped.csv"));
    return transfer;
  }, THREE_GROUPS);
  await page.getByRole("main").dispatchEvent("drop", { dataTransfer });
  await atlas.shows("dropped.csv · 300 points");

  await page.evaluate(() => {
    const clipboardData = new DataTransfer();
    clipboardData.setData("text/plain", "Breite\tLänge\n47,5\t7,6\n48,1\t11,6\n");
    document.body.dispatchEvent(new ClipboardEvent("paste", { clipboardData, bubbles: true }));
  });
  await atlas.shows("Pasted text · 2 points");
});

test("HTML in a name or a cell appears as text", async ({ atlas, page }) => {
  const [name, cell] = ["<img src=x id=injected>", "<b id=injected>bold</b>"];
  await atlas.open(
    csv([name, "lat", "lon"], [cell, 10, 10], [cell, 12, 30], [cell, 99, 0]),
    "<i id=injected>.csv",
  );
  await atlas.setK(1);
  await atlas.openTab("Profile");
  await atlas.select("Compare clusters by").selectOption(name);
  await expect(page.locator(".chart svg").last()).toContainText("<b id=injected>");
  await page.getByTitle("Data report").click();
  await expect(page.getByRole("columnheader", { name })).toBeVisible();
  await expect(page.getByLabel("First rows").getByRole("cell", { name: cell })).toHaveCount(3);
  await expect(page.locator("#injected")).toHaveCount(0);
});

test("the report counts skipped rows by reason, with their lines", async ({ atlas, page }) => {
  await atlas.open(`${THREE_GROUPS}301,0,0\n302,95,10\n`);
  await page.getByRole("button", { name: "300 points · 2 skipped" }).click();
  await expect(page.getByRole("dialog")).toContainText(/302 rows read.*300 kept/);
  await expect(page.getByRole("dialog")).toContainText(/1 at exactly 0,0.*line 302: 301,0,0/);
});

test("the reading of a refused file can be corrected over a preview", async ({ atlas, page }) => {
  await atlas.give("one#two\n10.5#20.5\n11.5#21.5\n");
  await atlas.button("Choose columns").click();
  await expect(page.getByRole("cell", { name: "10.5#20.5" })).toBeVisible();
  await page.keyboard.press("Escape");

  await atlas.open(csv(["id", "lat", "lon", "p", "q"], [1, 10, 20, 50, 60], [2, 12, 20, 52, 60]));
  await atlas.setK(1);
  await page.getByTitle("Data report").click();
  await atlas.select("Delimiter").selectOption("semicolon");
  await expect(page.getByRole("cell", { name: "1,10,20,50,60" })).toBeVisible();
  await expect(atlas.alert).toBeVisible();
  await atlas.select("Delimiter").selectOption("comma");
  await expect(atlas.alert).toHaveCount(0);
  await atlas.select("Latitude").selectOption("p");
  await atlas.select("Longitude").selectOption("q");
  await atlas.button("Use these columns").click();
  await page.keyboard.press("Escape");
  await expect(atlas.centroids).toContainText(["51.0000°60.0000°"]);
});

test("another pair of columns is on offer, and one click swaps a pair", async ({ atlas }) => {
  await atlas.open(
    csv(["pickup_lat", "pickup_lon", "dropoff_lat", "dropoff_lon"], [10, 20, 30, 40]),
  );
  await expect(atlas.centroids).toContainText(["10.0000°20.0000°"]);
  await atlas.unfold("Columns and filters");
  await atlas.select("Latitude, longitude").selectOption("dropoff_lat, dropoff_lon");
  await expect(atlas.centroids).toContainText(["30.0000°40.0000°"]);
  await atlas.button("Swap").click();
  await expect(atlas.centroids).toContainText(["40.0000°30.0000°"]);
});

test("ZIP codes locate rows", async ({ atlas }) => {
  await atlas.open(csv(["zip"], ["7102"], ["07102-1234"], ["00000"]));
  await atlas.shows("2 points · 1 skipped");
  await expect(atlas.centroids).toContainText(["New Jersey"]);
});

test("conditions and boxes filter rows, and one that keeps nothing can be undone", async ({
  atlas,
  page,
}) => {
  await atlas.open(
    csv(
      ["kind", "size", "lat", "lon"],
      ["a", -999, 10, 10],
      ["a", 2, 11, 11],
      ["b", 3, 12, 12],
      ["c", 4, 13, 13],
      ["b", 5, 14, 14],
    ),
  );
  await atlas.unfold("Columns and filters");
  const addAtLeast = async (value: string) => {
    await atlas.select("Filter by column").selectOption("size");
    await page.getByLabel("Value", { exact: true }).fill(value);
    await atlas.button("Add filter").click();
  };
  await addAtLeast("0");
  await atlas.shows("4 points · 1 filtered out");
  await atlas.select("Filter by column").selectOption("kind");
  await page.getByRole("checkbox", { name: "a 2" }).check();
  await page.getByRole("checkbox", { name: "b 2" }).check();
  await atlas.button("Add filter").click();
  await atlas.shows("3 points · 2 filtered out");

  await addAtLeast("100");
  await expect(atlas.alert).toBeVisible();
  await expect(atlas.button(/^Remove/)).toHaveCount(3);
  await atlas.button("Go back").click();
  await expect(atlas.button(/^Remove/)).toHaveCount(2);

  for (const [edge, deg] of Object.entries({ South: "0", West: "0", North: "12", East: "20" }))
    await page.getByLabel(edge, { exact: true }).fill(deg);
  await atlas.button("Apply").click();
  await atlas.shows("2 points · 3 filtered out");
});

test("far-off points are pointed out, left out of the view and dropped only when asked", async ({
  atlas,
  page,
}) => {
  await atlas.open(`${groups([[40.7, -74]], 500, 0.2)}501,-30,100\n502,5,7\n`);
  await expect(page.getByText("2 points lie far from the rest")).toBeVisible();
  await expect(page.getByText("showing 500 of 500 in view")).toBeVisible();
  await atlas.shows("502 points");
  await atlas.button("Keep the main area").click();
  await atlas.shows("500 points · 2 filtered out");

  await atlas.button("Zoom in").click();
  const inView = (await page.getByText(/showing \d+ of \d+ in view/).innerText()).split(" ")[1];
  await atlas.unfold("Columns and filters");
  await atlas.button("Use map view").click();
  await atlas.shows(`${inView} points`);
});
