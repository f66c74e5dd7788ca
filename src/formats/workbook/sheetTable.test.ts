import { utils, write } from "@e965/xlsx";
import { strFromU8, strToU8, unzipSync, zipSync } from "fflate";
import { describe, expect, test } from "vitest";
import { read } from "../../table/testing/read.ts";

function workbook(bookType) {
  const rows = ["North", null, null, "South", null, null].map((name, i) => [name, 50.5 + i, 5.25]);
  const sheet = utils.aoa_to_sheet([["Depots"], ["region", "lat", "lon"], ...rows]);
  sheet["!merges"] = ["A1:C1", "A3:A5", "A6:A7"].map(utils.decode_range);
  sheet["!rows"] = [{}, {}, { hidden: true }];
  const bytes = new Uint8Array(write(utils.book_new(sheet), { type: "array", bookType }));
  if (bookType !== "ods") return bytes;
  // The library writes no hidden rows in this format.
  const parts = unzipSync(bytes);
  let row = 0;
  const hide = (tag) => (++row === 3 ? `${tag} table:visibility="filter"` : tag);
  const content = strFromU8(parts["content.xml"]).replace(/<table:table-row/g, hide);
  return zipSync({ ...parts, "content.xml": strToU8(content) });
}

describe.each(["xlsx", "xlsb", "ods"])("in %s", (type) => {
  const regions = ({ layout }) => layout.preview.map(([region]) => region).join();

  test("merged cells hold for all their rows, and no others", async () => {
    expect(regions(await read(workbook(type)))).toBe("North,North,North,South,South,");
  });

  test("hidden rows are counted, and the notice's fix leaves them out", async () => {
    const [{ text, fix }] = (await read(workbook(type))).layout.notices;
    expect(text).toContain("hides 1 row of 6");
    const shown = await read(workbook(type), fix.change);
    expect([regions(shown), shown.lineOf(0).line]).toEqual(["North,North,South,South,", 4]);
  });
});
