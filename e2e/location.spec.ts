import { gzipSync } from "node:zlib";
import { expect, test } from "./support/atlas.ts";
import { csv, groups } from "./support/tables.ts";

test("a notice's button makes its change, and the report shows and changes the notation", async ({
  atlas,
  page,
}) => {
  await atlas.open(
    csv(["from_latE7", "from_lonE7", "to_lat", "to_lon"], [482e6, 164e6, 47.5, 19.1]),
  );
  await expect(atlas.centroids).toContainText(["48.2000°16.4000°"]);
  await page.getByTitle("Data report").click();
  await expect(atlas.select("Written as")).toHaveValue("e7");
  await atlas.select("Written as").selectOption("e8");
  await expect(page.getByRole("main", { includeHidden: true })).toContainText("4.8200°1.6400°");
  await page.getByRole("checkbox", { name: "Positive is west" }).click();
  await page.keyboard.press("Escape");
  await expect(atlas.centroids).toContainText([/4.8200°[-−]1.6400°/]);
  await atlas.button('Use "to_lat", "to_lon"').click();
  await expect(atlas.centroids).toContainText(["47.5000°19.1000°"]);
});

test("a padded gzip file in CP949 is read, and its placeholder is left out with a click", async ({
  atlas,
  page,
}) => {
  const rows = groups([[37.5, 127]], 20_000, 0.2).replace(/^id/, "\x8c\x63\xb9\xe6");
  const text = Buffer.from(`${rows}999999,37.5,127\n`, "latin1");
  await atlas.open(Buffer.concat([gzipSync(text), Buffer.alloc(512)]), "padded.gz");
  await atlas.shows("20,001 points");
  await page.getByTitle("Data report").click();
  await atlas.select("Encoding").selectOption("euc-kr");
  await expect(page.getByRole("columnheader", { name: "똠방" })).toBeVisible();
  await page.keyboard.press("Escape");

  await atlas.unfold("Columns and filters");
  await atlas.select("Weight").selectOption("똠방");
  await atlas.button("Leave it out").click();
  await atlas.shows("20,000 points · 1 filtered out");
  await expect(atlas.button("Leave it out")).toHaveCount(0);
});

test("a pile is left out and taken back, and a file of sites shows its notice", async ({
  atlas,
  page,
}) => {
  await atlas.open(groups([[48.2, 16.4]], 100, 0.4) + "0,-1,-1\n".repeat(20));
  await expect(page.getByRole("note")).toContainText("20 rows lie at exactly -1, -1");
  await atlas.button("Leave them out").click();
  await atlas.shows("100 points · 20 filtered out");

  await atlas.unfold("Advanced");
  await atlas.pickFile("Pin…", "16.3,48.1\n");
  await expect(page.getByRole("note").first()).toContainText(
    "order that puts its points by the data",
  );

  await atlas.unfold("Columns and filters");
  await atlas.button("Remove Left out: -1, -1").click();
  await atlas.shows("120 points");
});
