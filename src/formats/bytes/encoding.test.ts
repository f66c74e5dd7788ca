import { gzipSync } from "node:zlib";
import { expect, test } from "vitest";
import { concatenate } from "./ascii.ts";
import { encodingNamed } from "./decode.ts";
import { encode, EUROPE, fileOf } from "../../table/testing/fixtures.ts";
import { memorySource } from "../../table/testing/memorySource.ts";
import { read, refusal } from "../../table/testing/read.ts";

const fileIn = (encoding, header, name) =>
  encode(
    fileOf(header, (lat, lon) => `${name}|${lon}|${lat}`),
    encoding,
  );

test.each([
  ["utf-8", "Ort|Länge|Breite", "Zürich"],
  ["utf-8", "\ufeffOrt|Länge|Breite", "Zürich"],
  ["utf-16le", "\ufeffOrt|Länge|Breite", "Zürich"],
  ["utf-16be", "\ufeffOrt|Länge|Breite", "Zürich"],
  ["utf-16le", "Ort|Länge|Breite", "Zürich"],
  ["utf-16be", "Ort|Länge|Breite", "Zürich"],
  ["windows-1252", "Dépôt|longitude|latitude", "Besançon"],
  ["windows-1250", "Název|Zeměpisná délka|Zeměpisná šířka", "Plzeň"],
  ["windows-1250", "miasto|lon|lat", "Wrocław Główny"],
  ["windows-1254", "ilçe|lon|lat", "Şişli Karşıyaka"],
  ["windows-1253", "name|lon|lat", "Θεσσαλονίκη"],
  ["windows-1251", "Название|Долгота|Широта", "Нижний Новгород"],
  ["windows-1251", "name|lon|lat", "Нижний Новгород"],
  ["koi8-r", "Название|Долгота|Широта", "Москва"],
  // The second byte of "ポ" is that of the delimiter.
  ["shift_jis", "名称|経度|緯度", "ポンプ場"],
  ["euc-jp", "名称|経度|緯度", "ポンプ場"],
  ["gb18030", "名称|经度|纬度", "北京西站"],
  ["big5", "名稱|經度|緯度", "台北車站"],
  ["euc-kr", "이름|경도|위도", "서울역"],
])("%s is told from %s", async (encoding, header, name) => {
  const { layout, names, points } = await read([
    memorySource(fileIn(encoding, header, name), "data.csv", 3),
  ]);
  expect(layout.encoding).toBe(encoding);
  expect(names).toEqual(header.replace("\ufeff", "").split("|"));
  expect(layout.preview[0][0]).toBe(name);
  expect(points).toEqual(EUROPE);
});

test("a Western letter in a UTF-8 file spoils nothing else, and is pointed out", async () => {
  const { layout, notices } = await read(
    concatenate([
      fileIn("utf-8", "name|lon|lat", "東京"),
      encode("Málaga|-4.4|36.7\n", "windows-1252"),
    ]),
  );
  expect(layout.preview.slice(3).map(([name]) => name)).toEqual(["東京", "M\ufffdlaga"]);
  expect(notices).toEqual([expect.stringMatching(/in UTF-8, but.*M\ufffdlaga/)]);
});

test.each([
  ["plain", "windows-1251", "Нижний Новгород", (bytes) => bytes],
  ["gzipped", "shift_jis", "ポンプ場", gzipSync],
])("an encoding that shows late in a %s file is found", async (_, encoding, name, pack) => {
  const start = Buffer.from(`name|lon|lat\n${"Bonn|7.1|50.7\n".repeat(60_000)}`);
  const end = encode(`${name}|37.6|55.7\n`, encoding);
  const where = [{ column: "name", op: "=", values: [name] }];
  const { points } = await read(pack(concatenate([start, end])), { where });
  expect(points).toEqual([[55.7, 37.6]]);
});

test("a long file in UTF-8 is no guess, wherever its head ends", async () => {
  for (const pad of ["", "a", "aa"]) {
    const { notices } = await read(
      `name${pad},lon,lat\n${"東京都東京都東京都,139.5,35.5\n".repeat(15_000)}`,
    );
    expect(notices).toEqual([]);
  }
});

test.each([
  ["8859-2", "iso-8859-2"],
  ["ISO 88595", "iso-8859-5"],
  ["28592", "iso-8859-2"],
  ["ANSI 1251", "windows-1251"],
  ["OEM 852", "cp852"],
  ["866", "ibm866"],
  ["65001", "utf-8"],
  ["UTF8", "utf-8"],
  ["SJIS", "shift_jis"],
  ["System", null],
])("%s names %s", async (label, name) => expect(await encodingNamed(label)).toBe(name));

test("a guess is shown with a sample and a rival, and can be overruled", async () => {
  const bytes = fileIn("gbk", "name,lon,lat", "北京西站").map((byte) => (byte === 124 ? 44 : byte));
  const { layout } = await read(bytes);
  expect(layout.notices).toEqual([
    {
      text: expect.stringContaining('is a guess: gb18030, which gives "北京西站"'),
      fix: { label: expect.any(String), change: { format: { encoding: expect.any(String) } } },
    },
  ]);
  const chosen = await read(bytes, { format: { encoding: "GB2312" } });
  expect(chosen.layout.preview[0][0]).toBe("北京西站");
  expect(chosen.notices).toEqual([]);
});

test("an unknown encoding is refused", async () => {
  const error = await refusal("lat,lon\n1,2", { format: { encoding: "klingon" } });
  expect(error.message).toContain("not a known encoding");
});

// The bytes are Python's.
test.each([
  ["cp949", "8c63b9e6b0a2c7cf", "똠방각하"],
  ["gbk", "9534b235d2b0bcd2", "𠮷野家"],
  ["big5", "9def9df7", "嘅咗"],
  ["iso-8859-16", "427261ba6f76", "Brașov"],
  ["koi8-u", "4ba7d7", "Kїв"],
])("%s is decoded as browsers do", async (encoding, hex, name) => {
  const bytes = Buffer.concat([Buffer.from("lat,lon,name\n1.5,2.5,"), Buffer.from(hex, "hex")]);
  const { layout } = await read([memorySource(bytes, "data.csv", 3)], { format: { encoding } });
  expect(layout.preview[0][2]).toBe(name);
});

test("degree signs alone are Western, and no letters of another script", async () => {
  const rows = Array.from({ length: 50 }, (_, i) => `50°${i}'34.9""N,13°20'${i}""E`);
  const text = `lat,lon\n${rows.map((row) => `"${row.replace(",", '","')}"`).join("\n")}\n`;
  const { layout, points } = await read([memorySource(Buffer.from(text, "latin1"))]);
  expect([layout.encoding, points.length]).toEqual(["windows-1252", 50]);
});
