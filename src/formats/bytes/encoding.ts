// Which encoding a text is in. The guesser is large, so it loads only for bytes that are not UTF-8.
import { InputError } from "../../base/inputError.ts";
import { listNames } from "../../base/wording.ts";
import type { YieldIfDue } from "../../base/yielding.ts";
import type { FormatChoice, FormatNotice } from "../formatChoice.ts";
import { byteString, COMMA, concatenate } from "./ascii.ts";
import { chosenEncoding, decoderOf, encodingNamed, isUtf8 } from "./decode.ts";

export interface Encoding {
  encoding: string;
  /** Of a guess: some cells as it reads them, and the likeliest encoding that reads them otherwise. */
  guess?: { sample: string[]; rival?: string };
}

type Chunks = AsyncIterable<Uint8Array> | Iterable<Uint8Array>;

/** Those that tables are saved in, by the guesser's names. Each rare one would steal some guesses. */
const OF_TEXT =
  "cp1250 cp1251 cp1252 cp1253 cp1254 cp1255 cp1256 cp1257 cp874 cp932 cp949 gb18030 big5hkscs euc_jis_2004 koi8-r cp866 cp850 iso8859-2 mac-roman";
/** Windows names an archive's files in the code page of its console. */
export const OF_ARCHIVES = "cp437 cp850 cp852 cp857 cp866 cp874 cp932 cp949 gb18030 big5hkscs";
/** A few Western names fit other code pages about as well, and are far more common. */
const PRIOR: Record<string, number> = { cp1252: 1.25, cp437: 1.25 };

const PIECE_BYTES = 2 ** 14;
/** The search ends with so many cells that are not UTF-8, or so many pieces after the first. */
const [ENOUGH_CELLS, ENOUGH_PIECES] = [2000, 2000];
// eslint-disable-next-line no-control-regex -- No encoding has these bytes inside a character.
const CELL_BREAK = /[\0-\x1f,;"<>]/;
/** Digits with the signs of degrees and minutes, which the guesser would take for letters of Thai. */
const ANGLE = /^[-+ NSEWO]*\d+ ?[\xb0\xba][\d .'\x92\x94\xb4NSEWO]*$/;

/** For a file that was taken to be UTF-8 by its start. */
export const notUtf8 = (file: string) =>
  new InputError("not-utf8", `${file} is not in UTF-8. Choose its encoding.`);

const bytesOf = (text: string) => Uint8Array.from(text, (character) => character.charCodeAt(0));

/** Cut between cells, and alike however the chunks were. */
async function* piecesOf(chunks: Chunks) {
  let rest = new Uint8Array();
  for await (const chunk of chunks) {
    for (rest = concatenate([rest, chunk]); rest.length > PIECE_BYTES;) {
      const piece = rest.subarray(0, PIECE_BYTES);
      const lastBreak = piece.findLastIndex((byte) => byte < 32 || byte === COMMA);
      const end = lastBreak + 1 || wholeCharacters(piece).length;
      yield rest.subarray(0, end);
      rest = rest.subarray(end);
    }
  }
  yield rest;
}

/** Without the last character, if that is beyond ASCII and so may be cut off. */
export function wholeCharacters(bytes: Uint8Array): Uint8Array {
  const last = bytes.findLastIndex((byte, at) => byte >> 6 !== 2 || at < bytes.length - 4);
  return bytes[last] > 127 ? bytes.subarray(0, last) : bytes;
}

/** By its mark, or else by the zeros in its digits, which the guesser takes for binary data. */
export function utf16Of(start: Uint8Array): string | null {
  const text = byteString(start.subarray(0, 512));
  if (/^(\xff\xfe|(..)*?([\t-~]\0){6})/s.test(text)) return "utf-16le";
  return /^(\xfe\xff|(..)*?(\0[\t-~]){6})/s.test(text) ? "utf-16be" : null;
}

/** The likeliest first. None for binary data. */
async function ranked(text: Uint8Array, among: string): Promise<string[]> {
  const { chardet } = await import("jschardet");
  const includeEncodings = among.split(" ");
  const found = chardet
    .detectAll(text, { includeEncodings, compatNames: false, ignoreThreshold: true })
    .flatMap(({ encoding: name, confidence }) =>
      name ? { name, score: confidence * (PRIOR[name] ?? 1) } : [],
    )
    .sort((a, b) => b.score - a.score);
  const names = found.map(({ name }) => encodingNamed(name));
  return (await Promise.all(names)).filter((name) => name !== null);
}

async function guessFrom(cells: string[], mostAreUtf8: boolean, among: string): Promise<Encoding> {
  const words = cells.filter((cell) => !ANGLE.test(cell));
  const likely =
    words.length > 0 ? await ranked(bytesOf(`${words.join("\n")}\n`), among) : ["windows-1252"];
  const [encoding = "utf-8", ...others] = mostAreUtf8 ? ["utf-8", ...likely] : likely;
  const sampleIn = async (name: string) => {
    const decode = await decoderOf(name);
    return cells.slice(0, 3).map((cell) => decode(bytesOf(cell)).trim());
  };
  const sample = await sampleIn(encoding);
  for (const rival of others)
    if (`${await sampleIn(rival)}` !== `${sample}`) return { encoding, guess: { sample, rival } };
  return { encoding, guess: { sample } };
}

/** Only the cells that are not UTF-8 are judged, as a table's digits would drown them. */
export async function guessEncoding(
  chunks: Chunks,
  yieldIfDue: YieldIfDue,
  among = OF_TEXT,
): Promise<Encoding> {
  const cells: string[] = [];
  const utf8 = await decoderOf("utf-8");
  let [isFirst, piecesLeft, utf8Letters] = [true, ENOUGH_PIECES, 0];
  for await (const piece of piecesOf(chunks)) {
    const wide = isFirst && utf16Of(piece);
    if (wide) return { encoding: wide };
    isFirst = false;
    for (const text of isUtf8(piece) ? [piece] : byteString(piece).split(CELL_BREAK).map(bytesOf)) {
      if (isUtf8(text)) utf8Letters += text.length - utf8(text).length;
      else cells.push(byteString(text));
    }
    if (cells.length >= ENOUGH_CELLS || (cells.length > 0 && --piecesLeft === 0)) break;
    await yieldIfDue();
  }
  if (cells.length === 0) return { encoding: "utf-8" };
  // Other text is valid UTF-8 only in places, by chance. Damaged UTF-8 is valid nearly throughout.
  return guessFrom([...new Set(cells)], utf8Letters > 2 * cells.length, among);
}

/** The user's choice, or what the file states, or else a guess. Many a file claims UTF-8 and is not. */
export async function encodingOf(
  chunks: Chunks,
  { choice, yieldIfDue }: { choice: FormatChoice; yieldIfDue: YieldIfDue },
  label?: string | null,
): Promise<Encoding> {
  if (choice.encoding) return { encoding: await chosenEncoding(choice.encoding) };
  const stated = label && (await encodingNamed(label));
  return stated && !stated.startsWith("utf")
    ? { encoding: stated }
    : guessEncoding(chunks, yieldIfDue);
}

export function encodingNotices(file: string, { encoding, guess }: Encoding): FormatNotice[] {
  if (!guess) return [];
  const { sample, rival } = guess;
  const text =
    encoding === "utf-8"
      ? `${file} is in UTF-8, but for some letters that cannot be read: ${listNames(sample)}.`
      : `${file} is not in UTF-8, and its encoding is a guess: ${encoding}, which gives ${listNames(sample)}.`;
  const fix = { label: `Read it as ${rival}`, change: { format: { encoding: rival } } };
  return [rival ? { text, fix } : { text }];
}
