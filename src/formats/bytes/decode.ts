import { InputError } from "../../base/inputError.ts";

export type Decode = (bytes: Uint8Array, options?: { stream: boolean }) => string;

/** What Python, Windows and .cpg files call some encodings, and the web does not. */
const ALIASES: Record<string, string> = {
  cp874: "windows-874",
  cp932: "shift_jis",
  cp936: "gbk",
  cp949: "euc-kr",
  cp950: "big5",
  cp10000: "macintosh",
  cp10007: "x-mac-cyrillic",
  cp20866: "koi8-r",
  cp20932: "euc-jp",
  cp21866: "koi8-u",
  cp54936: "gb18030",
  cp65001: "utf-8",
  big5hkscs: "big5",
  euc_jis_2004: "euc-jp",
  "latin-1": "windows-1252",
  "mac-roman": "macintosh",
  "utf-8-sig": "utf-8",
};

/** The code pages of DOS and old Macs that the web lacks. Archivers and GIS programs still write them. */
const OLD_PAGE = /^cp(437|620|737|85[027]|86[15]|895|10006|10029)$/;

/** Encodings with one byte for each character, in which a byte below 128 is always ASCII. */
export const isSingleByte = (encoding: string): boolean =>
  /^(windows-|iso-8859-|koi8-|ibm866|macintosh|x-mac-|cp\d)/.test(encoding);

/** The standard name for a label such as "latin1", "ANSI 1251" or "88592", or null. */
export async function encodingNamed(label: string): Promise<string | null> {
  const name = label
    .trim()
    .toLowerCase()
    .replace(/^(?:(?:iso)?[ _-]?8859[ _-]?(?=\d)|(?:cp)?2859(?=\d$))/, "iso-8859-")
    .replace(/^(?:ansi|oem|cp|ibm|windows)?[ _-]?(?=\d+$)/, "cp");
  if (name === "utf-8" || OLD_PAGE.test(name)) return name;
  const { normalizeEncoding } = await import("@exodus/bytes/encoding.js");
  const known = normalizeEncoding(ALIASES[name] ?? name);
  return known === "replacement" ? null : known;
}

/** The standard name of an encoding that the user chose. */
export async function chosenEncoding(label: string): Promise<string> {
  const encoding = await encodingNamed(label);
  if (encoding) return encoding;
  throw new InputError(
    "bad-recipe",
    `"${label}" is not a known encoding. Use one such as utf-8, utf-16le, windows-1252, windows-1251, shift_jis or gbk.`,
  );
}

/** Decodes as the web's standard says, which Node's own decoder does only for UTF-8. A byte-order mark is kept. */
export async function decoderOf(encoding: string): Promise<Decode> {
  if (OLD_PAGE.test(encoding)) {
    const { cptable } = await import("@e965/xlsx/dist/cpexcel.full.mjs");
    const letters = cptable[+encoding.slice(2)].dec;
    return (bytes) => Array.from(bytes, (byte) => letters[byte]).join("");
  }
  const host = encoding === "utf-8" ? globalThis : await import("@exodus/bytes/encoding.js");
  const decoder = new host.TextDecoder(encoding, { ignoreBOM: true });
  return (bytes, options) => decoder.decode(bytes, options);
}

const STRICT_UTF8 = new TextDecoder("utf-8", { fatal: true });

export function isUtf8(bytes: Uint8Array): boolean {
  // Most text is ASCII, which is passed over sooner than it is decoded.
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  let at = 0;
  while (
    at + 8 <= bytes.length &&
    !((view.getInt32(at, true) | view.getInt32(at + 4, true)) & 0x80808080)
  )
    at += 8;
  try {
    STRICT_UTF8.decode(bytes.subarray(at));
    return true;
  } catch (error) {
    if (!(error instanceof TypeError)) throw error;
    return false;
  }
}
