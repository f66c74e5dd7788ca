import { gzipSync, strToU8, zipSync } from "fflate";
import { expect, test } from "vitest";
import { MAX_ARCHIVE_BYTES, MAX_HELD_BYTES } from "../../base/limits.ts";
import { read, refusal } from "../../table/testing/read.ts";
import { expectStops } from "../testing/expectStops.ts";
import { fixtureBytes, SHAPEFILE, STOPS } from "../testing/stops.ts";

const CSV = fixtureBytes("stops.csv");
/** Where a record of the directory has its flags, and the size that its file inflates to. */
const [FLAGS, SIZE] = [8, 24];

/** An archive with one field of each directory record overwritten. */
function altered(files, offset, value) {
  const zip = Buffer.from(zipSync(files));
  const record = "PK\x01\x02";
  for (let at = zip.indexOf(record); at >= 0; at = zip.indexOf(record, at + 1))
    zip.writeUIntLE(value, at + offset, offset === SIZE ? 4 : 2);
  return new Uint8Array(zip);
}

test("tables that are alike are joined, and notes and Mac clutter are passed over", async () => {
  const { points, notices } = await read(
    zipSync({
      "README.txt": strToU8("lat,lon\n1.5,2.5\n"),
      "Terms of use.txt": strToU8("Use it freely.\nName the source.\n"),
      "__MACOSX/data/._a.csv": Uint8Array.of(0, 5, 22, 7),
      "data/a.csv": CSV,
      "data/b.csv": [CSV, { level: 0 }],
    }),
  );
  expectStops(points, [...STOPS, ...STOPS]);
  expect(notices).toEqual([]);
});

test("among layers the points are taken, and an archive inside is opened too", async () => {
  const parts = Object.fromEntries(SHAPEFILE.map((name) => [name, fixtureBytes(name)]));
  const zip = zipSync({ ...parts, "areas.zip": fixtureBytes("areas.shp.zip") });
  expect((await read(zip)).layout.part).toMatchObject({
    read: ["stops"],
    names: ["stops", "areas"],
  });
  expect((await read(zip, { format: { layer: "areas" } })).notices.join()).toContain("centroid");
});

test("a KMZ may keep its layers in files that its first one links to, as GDAL's do", async () => {
  const links = "<kml><NetworkLink><Link><href>layers/a.kml</href></Link></NetworkLink></kml>";
  const kmz = zipSync({ "doc.kml": strToU8(links), "layers/a.kml": fixtureBytes("stops.kml") });
  expectStops((await read(kmz)).points);
  expect((await refusal(zipSync({ "doc.kml": strToU8(links) }))).message).toContain("link");
});

test("a file geodatabase is named as such", async () => {
  const zip = zipSync({ "a.gdb/gdb": Uint8Array.of(5), "a.gdb/a1.gdbtable": Uint8Array.of(3) });
  expect((await refusal(zip)).message).toMatch(/geodatabase.*GeoPackage/);
});

test("an encrypted archive, and one of no data, are refused", async () => {
  expect((await refusal(altered({ "a.csv": CSV }, FLAGS, 1))).message).toContain("encrypted");
  expect((await refusal(zipSync({ "README.md": CSV }))).code).toBe("empty");
});

test("sizes past the limits are refused by the directory alone", async () => {
  const six = Object.fromEntries([1, 2, 3, 4, 5, 6].map((i) => [`${i}.csv`, CSV]));
  const archive = await refusal(altered(six, SIZE, MAX_ARCHIVE_BYTES / 5));
  expect(archive.message).toContain("inflates to more than 20 GB");
  const gpkg = { "a.gpkg": fixtureBytes("layers.gpkg") };
  expect((await refusal(altered(gpkg, SIZE, MAX_HELD_BYTES + 1))).message).toContain("1,000 MB");
});

test("a file may not inflate past its stated size", async () => {
  const long = strToU8(`lat,lon\n${"52.5,5.5\n".repeat(100_000)}`);
  const { message } = await refusal(altered({ "a.csv": long }, SIZE, 100));
  expect(message).toMatch(/in a zip archive.*damaged/);
});

/** As old archivers write names: in a code page, without the flag for UTF-8. */
function namedIn(files) {
  const stand = (name, i) => `${i}`.padEnd(name.length, "_");
  let zip = Buffer.from(zipSync(Object.fromEntries(files.map((name, i) => [stand(name, i), CSV]))));
  for (const [i, name] of files.entries())
    zip = Buffer.from(zip.toString("latin1").replaceAll(stand(name, i), name), "latin1");
  return new Uint8Array(zip);
}

// The bytes are Python's. The last of 表 is a backslash.
test.each([
  ["大阪一覧表.csv", "\x91\xe5\x8d\xe3\x88\xea\x97\x97\x95\x5c.csv"],
  ["Zürich Süd.csv", "Z\x81rich S\x81d.csv"],
  ["Остановки.csv", "\x8e\xe1\xe2\xa0\xad\xae\xa2\xaa\xa8.csv"],
])("%s is read, and can be chosen, though its name is in a code page", async (name, bytes) => {
  const zip = namedIn([bytes, "others.csv"]);
  expectStops((await read(zip)).points, [...STOPS, ...STOPS]);
  expect((await read(zip, { format: { layer: name } })).layout.part.read).toEqual([name]);
});

test.each([0, 6])("a changed byte is refused at compression level %i", async (level) => {
  const zip = zipSync({ "a.csv": [CSV, { level }] });
  zip[200] ^= 1;
  expect((await refusal(zip)).code).toBe("damaged");
});

test("gzip inside an archive is streamed", async () => {
  expectStops((await read(zipSync({ "a.csv.gz": gzipSync(CSV) }))).points);
});

test("an archive that is cut short after one inside it is refused", async () => {
  const zip = zipSync({ "a.zip": [zipSync({ "a.csv": CSV }), { level: 0 }], "b.csv": CSV });
  const end = Buffer.from(zip).indexOf("PK\x05\x06") + 22;
  expect((await refusal(zip.subarray(0, end))).code).toBe("damaged");
});
