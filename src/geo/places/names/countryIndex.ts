// Which countries have a town of some name, so that only their pieces are loaded. Each entry of
// `names/index.bin` is 22 bits of a key's hash and 10 of a country's code. They are in order.
import { lastAtOrBefore } from "../../../base/arithmetic.ts";
import { hashOf } from "../../../base/hash.ts";

const CODES = 1024;
const firstEntry = (key: string) => (hashOf(key) % 2 ** 22) * CODES;
const numberOf = (code: string) => 32 * (code.charCodeAt(0) - 64) + code.charCodeAt(1) - 64;
const codeOf = (number: number) => String.fromCharCode(64 + (number >> 5), 64 + (number & 31));

export function encodeCountryIndex(keys: [key: string, country: string][]): Uint8Array {
  const entries = new Set(keys.map(([key, country]) => firstEntry(key) + numberOf(country)));
  return new Uint8Array(Uint32Array.from(entries).sort().buffer);
}

/** Now and then it names a country too many. */
export function openCountryIndex(bytes: Uint8Array): (key: string) => string[] {
  const entries = new Uint32Array(new Uint8Array(bytes).buffer);
  return (key) => {
    const [first, codes] = [firstEntry(key), [] as string[]];
    let i = lastAtOrBefore(first + CODES - 1, entries.length, (at) => entries[at]);
    for (; entries[i] >= first && entries[i] < first + CODES; i--)
      codes.push(codeOf(entries[i] - first));
    return codes;
  };
}
