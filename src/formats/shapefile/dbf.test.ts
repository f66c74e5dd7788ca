import { expect, test } from "vitest";
import { memorySource } from "../../table/testing/memorySource.ts";
import { wholeSpan } from "../format.ts";
import { heldFile, readHeld } from "../stored/heldFile.ts";
import { fuzz } from "../testing/fuzz.ts";
import { readDbf } from "./dbf.ts";

/** With one field of text. */
function dbf(hex, language) {
  const text = Buffer.from(hex, "hex");
  const bytes = Buffer.concat([Buffer.alloc(64), Buffer.from("\r "), text]);
  bytes.set([1, 0, 0, 0, 65, 0, 1 + text.length], 4);
  bytes.write("n\0\0\0\0\0\0\0\0\0\0C", 32);
  return Object.assign(bytes, { 29: language, 48: text.length });
}

// The bytes are Python's.
test.each([
  ["Łódź", "a3f364bc", "8859-2", 0],
  ["Łódź", "9da264ab", null, 31],
  ["Łódź", "c581c3b364c5ba", null, 200],
  ["Århus", "8f72687573", null, 102],
  ["Αθήνα", "809fe3a498", "OEM 737", 0],
  ["Besançon", "426573616ee76f6e", "UTF-8", 87],
])("%s is read from %s, with the .cpg %s and the language %i", async (text, hex, cpg, language) => {
  const context = { choice: {}, yieldIfDue: async () => {} };
  expect((await readDbf(memorySource(dbf(hex, language)), cpg, context)).valueAt(0, 0)).toBe(text);
});

const { runs, below, many, oneOf } = fuzz(32);

test("fields that are left in the file are those that would be held", async () => {
  const context = { choice: {}, sampleRows: 20, yieldIfDue: async () => {} };
  for (let run = 0; run < 3 * runs; run++) {
    const words = many(below(oneOf([30, 40_000])), () => `${oneOf(" *")}é${below(999)}`.padEnd(5));
    const bytes = Buffer.concat([
      dbf("00".repeat(5), 0).subarray(0, 65),
      Buffer.from(words.join("")),
    ]);
    bytes.writeUint32LE(words.length, 4);
    const source = { ...memorySource(bytes, "a.dbf", 50 + below(5000)), handle: {} };
    for (const mostHeldBytes of [0, Infinity]) {
      const table = await readDbf(source, null, context, mostHeldBytes);
      const { content, sample } = await heldFile(source, ["dbf", "dBase"], table, context);
      const request = { ...context, wanted: [{ index: 0, as: "text" }] };
      const found = [];
      for await (const { texts } of readHeld(source, { ...content, ...wholeSpan(0) }, request))
        for (const text of texts) found.push((table.isDeleted(found.length) ? "*" : " ") + text);
      expect(found.join()).toBe(words.map((word) => word.trimEnd()).join());
      expect(sample.rows.filter(([text]) => !text.startsWith("é"))).toEqual([]);
    }
  }
});
