import { expect, test } from "vitest";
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
  expect((await readDbf("a.dbf", dbf(hex, language), cpg, context)).valueAt(0, 0)).toBe(text);
});
