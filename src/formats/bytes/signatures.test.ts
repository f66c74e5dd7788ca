import { gzipSync } from "node:zlib";
import { expect, test } from "vitest";
import { read, refusal } from "../../table/testing/read.ts";

const bytesOf = (text) => Uint8Array.from(text, (character) => character.charCodeAt(0));

test.each([
  ["ARROW1\0\0", /Arrow.*Export/],
  ["7z\xbc\xaf\x27\x1c", /7z.*Unpack/],
  ['<?xml version="1.0"?>\n<osm version="0.6">', /OpenStreetMap file in XML.*osmium cat/],
  ['<?xml version="1.0"?>\n<rows>', /XML.*Export/],
  ["fgb\x03fgb\x01", /FlatGeobuf.*GeoPackage/],
  ['Version 300\nCharset "Neutral"', /MapInfo.*GeoPackage/],
  ['<?xml version="1.0"?>\n<Features xmlns:gml="urn:gml">', /GML.*GeoPackage/],
  ["version https://git-lfs.github.com/spec/v1\noid sha256:4d7a", /LFS.*Download/],
  ["<!DOCTYPE html><title>Sign in</title>", /web page.*Download/],
  ["\x01\x02\x03\x04\x05\x06abc".repeat(20), /binary data.*Choose/],
])("%j is refused with its cause and cure, whatever its name", async (start, message) => {
  const error = await refusal(bytesOf(start));
  expect(error.code).toBe("unsupported-format");
  expect(error.message).toMatch(message);
});

test("the format inside a gzip file is named", async () => {
  expect((await refusal(gzipSync(bytesOf("PAR1\x15\x04")))).message).toContain("Parquet");
});

test("a first column called PAR1 is no Parquet file", async () => {
  expect((await read("PAR1,lat,lon\n1,10.5,20.5")).points).toEqual([[10.5, 20.5]]);
});
