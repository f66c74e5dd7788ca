import { crc32, gzipSync } from "node:zlib";
import { expect, test } from "vitest";
import { gunzip } from "../../formats/bytes/gzip.ts";
import { memorySource } from "../../table/testing/memorySource.ts";
import { zlibGunzip } from "./zlibMember.ts";

const A = Array.from({ length: 400 }, (_, i) => `${i % 89}.5,${i % 179}.25\n`).join("");
const B = "47.37689,8.54169\n".repeat(200_000);
const [a, b] = [gzipSync(A), gzipSync(B)];
const zeros = (length) => Buffer.alloc(length);
/** Some end just where a member or its padding does. */
const CHUNK_LENGTHS = [97, a.length, a.length + 1, a.length + 700, 2 ** 20];

function withFullHeader(member) {
  const parts = Buffer.from("\x02\0\0\0a.csv\0note\0", "latin1");
  const header = Buffer.concat([member.subarray(0, 10), parts]).fill(30, 3, 4);
  const checksum = Buffer.from(Uint16Array.of(crc32(header)).buffer);
  return Buffer.concat([header, checksum, member.subarray(10)]);
}

const sourceOf = (parts, chunkBytes) => ({
  ...memorySource(new Uint8Array(Buffer.concat(parts)), "a.gz", chunkBytes),
  gunzip: zlibGunzip,
});

async function textOf(chunks) {
  let text = "";
  for await (const chunk of chunks) text += Buffer.from(chunk).toString();
  return text;
}

test.each(CHUNK_LENGTHS)("members join, in chunks of %i bytes", async (length) => {
  expect((await textOf(gunzip(sourceOf([a, gzipSync(""), b], length)))) === A + B).toBe(true);
});

test.each([
  ["a zero", [a, b, zeros(1)]],
  ["a line break", [a, b, Buffer.from("\r\n")]],
  ["a line break between members", [a, Buffer.from("\r\n"), b]],
  ["a header with every optional part", [withFullHeader(a), b]],
  ["a zero between members", [a, zeros(1), b]],
  ["zeros between members", [a, zeros(700), b, zeros(3)]],
])("%s costs no row and adds none", async (_, parts) => {
  for (const length of CHUNK_LENGTHS)
    expect((await textOf(gunzip(sourceOf(parts, length), () => {}))) === A + B).toBe(true);
});

test.each([
  ["a cut", [a, b.subarray(0, -3)], "cut short"],
  ["a cut in the next header", [a, b.subarray(0, 1)], "cut short"],
  ["a wrong checksum", [a.subarray(0, -8), zeros(4), a.subarray(-4), b], "damaged"],
  ["rows behind a zero", [a, zeros(1), Buffer.from(A)], "goes on with other data"],
])("%s is refused", async (_, parts, message) => {
  for (const length of CHUNK_LENGTHS)
    await expect(textOf(gunzip(sourceOf(parts, length), () => {}))).rejects.toThrow(message);
});

test("a reader that leaves early closes the file", async () => {
  let isOpen = true;
  async function* chunks() {
    try {
      for (;;) yield b;
    } finally {
      isOpen = false;
    }
  }
  const output = gunzip({ ...sourceOf([]), chunks });
  await output.next();
  await output.return();
  expect(isOpen).toBe(false);
});
