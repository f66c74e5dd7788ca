import { gzipSync } from "node:zlib";
import { expect, test } from "vitest";
import { EUROPE, fileOf } from "../../table/testing/fixtures.ts";
import { memorySource } from "../../table/testing/memorySource.ts";
import { read, refusal } from "../../table/testing/read.ts";
import { concatenate } from "./ascii.ts";
import { gunzip } from "./gzip.ts";

const TEXT = fileOf("lat,lon", (lat, lon) => `${lat},${lon}`);
const members = (...parts) => concatenate(parts.map((part) => gzipSync(part)));

test.each([1, 7, 4096])("members join, even within a row, in chunks of %i bytes", async (chunk) => {
  const bytes = members(TEXT.slice(0, 12), "", TEXT.slice(12, 40), TEXT.slice(40));
  expect((await read([memorySource(bytes, "no-extension", chunk)])).points).toEqual(EUROPE);
});

test("bytes inside a member that look like a header do not end it", async () => {
  const content = concatenate([new Uint8Array(50), gzipSync("inner"), new Uint8Array(50)]);
  const chunks = [];
  for await (const chunk of gunzip(memorySource(gzipSync(content, { level: 0 })), () => {})) {
    chunks.push(chunk.slice());
  }
  expect(concatenate(chunks)).toEqual(content);
});

test("a file cut at any byte within a member is refused", async () => {
  const firstLength = members(TEXT).length;
  const bytes = members(TEXT, "1.5,2.5\n");
  for (let length = 2; length < bytes.length; length++) {
    if (length === firstLength) continue;
    expect((await refusal(bytes.slice(0, length))).message).toMatch(/cut short.*again/);
  }
});

test("a cut far beyond the head is refused too, not read in part", async () => {
  const bytes = members(TEXT + "47.37689,8.54169\n".repeat(100_000));
  expect((await refusal(bytes.slice(0, -20))).code).toBe("damaged");
});

test("a wrong checksum is refused", async () => {
  const bytes = members(TEXT);
  bytes[bytes.length - 6] ^= 1;
  expect((await refusal(bytes)).code).toBe("damaged");
});

const zeros = (length) => new Uint8Array(length);
const ascii = (text) => new TextEncoder().encode(text);
const LONG = Array.from({ length: 60_000 }, (_, i) => `${i % 89}.5,${i % 179}.25\n`).join("");
/** From a system that has no number of its own. */
const oddMember = (text) => Uint8Array.from(gzipSync(text)).fill(99, 8, 10);

test.each([
  ["a zero", [members(TEXT, LONG), zeros(1)]],
  ["blocks of zeros", [members(TEXT, LONG), zeros(200_000)]],
  ["a line break", [members(TEXT + LONG), ascii("\r\n")]],
  ["zeros between members", [members(TEXT), zeros(700), members(LONG), zeros(3)]],
  ["an unusual second header", [members(TEXT), oddMember(LONG)]],
])("%s costs no row and adds none", async (_, parts) => {
  let text = "";
  for await (const chunk of gunzip(memorySource(concatenate(parts), "a.gz", 5000), () => {}))
    text += Buffer.from(chunk).toString();
  expect(text === TEXT + LONG).toBe(true);
});

test("rows behind the last member are not passed over", async () => {
  const { message } = await refusal(concatenate([members(TEXT), ascii(LONG)]));
  expect(message).toContain("goes on with other data");
});
