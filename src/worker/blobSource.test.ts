import { expect, test } from "vitest";
import { blobSource } from "./blobSource.ts";

async function textFrom(source, start) {
  let text = "";
  for await (const chunk of source.chunks(start)) text += new TextDecoder().decode(chunk);
  return text;
}

test("a blob is read from any offset, over several chunks", async () => {
  const text = "0123456789".repeat(250_000);
  const source = blobSource(new Blob([text]), "a.csv");
  for (const start of [0, 7, text.length])
    expect(await textFrom(source, start)).toBe(text.slice(start));
});

test("a file that has shrunk is refused, not read in part", async () => {
  const shrunk = { size: 10, slice: () => new Blob(["01234"]) };
  await expect(textFrom(blobSource(shrunk, "a.csv"), 0)).rejects.toThrow("has been changed");
});
