import { gzipSync } from "node:zlib";
import { expect, test } from "vitest";
import { gunzip } from "../formats/bytes/gzip.ts";
import { blobSource } from "./blobSource.ts";

const TEXT = Array.from({ length: 60_000 }, (_, i) => `${i % 89}.5,${i % 179}.25\n`).join("");

async function textOf(...parts) {
  let text = "";
  for await (const chunk of gunzip(blobSource(new Blob(parts), "a.gz"))) text += Buffer.from(chunk);
  return text;
}

test("what the browser's inflater refuses is finished with no row lost or doubled", async () => {
  expect((await textOf(gzipSync(TEXT), "\r\n", gzipSync(TEXT))) === TEXT + TEXT).toBe(true);
});

test("a file that is cut short is refused", async () => {
  await expect(textOf(gzipSync(TEXT).subarray(0, -9))).rejects.toThrow("cut short");
});
