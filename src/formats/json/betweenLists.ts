import { InputError } from "../../base/inputError.ts";
import { MAX_JSON_DEPTH, nestedTooDeep } from "../../base/limits.ts";
import { looseName } from "../../columns/columnNames.ts";
import {
  BACKSLASH,
  CLOSE_BRACE,
  CLOSE_BRACKET,
  OPEN_BRACE,
  OPEN_BRACKET,
  QUOTE,
  SPACE,
} from "../bytes/ascii.ts";
import type { Decode } from "../bytes/decode.ts";
import type { JsonLists } from "../dialect.ts";
import { isObject, parseJson } from "./jsonValues.ts";

const MAX_KEY_BYTES = 500;

/** From the bytes between its quotes. */
export const keyOf = (bytes: Uint8Array, decode: Decode): string =>
  String(parseJson(`"${decode(bytes)}"`) ?? "");

export const listName = (path: string[]): string => path.join(".");

/** Whether the list at `path`, which starts with this record, is to be read. */
export function isWantedList(lists: JsonLists, path: string[], first: unknown): boolean {
  const { only, like } = lists;
  if (only !== undefined) return looseName(listName(path)) === looseName(only);
  if (!isObject(first) || path.length !== lists.path.length) return false;
  const keys = Object.keys(first);
  return keys.filter((key) => like.includes(key)).length > Math.max(keys.length, like.length) / 2;
}

/** Follows a document byte by byte outside the lists that are read, and knows where in it it is. */
export class BetweenLists {
  /** For each open object, the key that was last met in it. Null for an open list. */
  private readonly open: (string | null)[];
  private state: "closed" | "open" | "string" | "escape" = "open";
  private readonly text: number[] = [];
  private readonly file: string;
  private readonly decode: Decode;

  /** It starts inside the list at `path`. */
  constructor(path: string[], file: string, decode: Decode) {
    this.open = [...path, null];
    this.file = file;
    this.decode = decode;
  }

  /** The keys that lead to the list that this byte opens, if that lies in nothing but objects. */
  pathOf(byte: number): string[] | null {
    const isList = byte === OPEN_BRACKET && this.state === "open" && this.open.length > 0;
    return isList && !this.open.includes(null) ? ([...this.open] as string[]) : null;
  }

  get isWhole(): boolean {
    return this.open.length === 0;
  }

  pass(byte: number): void {
    const { open, state, text } = this;
    if (state === "string" && byte === QUOTE) {
      // A value that is a string passes for a key too, until the next key comes.
      if (typeof open.at(-1) === "string")
        open[open.length - 1] = keyOf(Uint8Array.from(text), this.decode);
      this.state = "open";
    } else if (state === "string" || state === "escape") {
      if (text.length < MAX_KEY_BYTES) text.push(byte);
      this.state = state === "string" && byte === BACKSLASH ? "escape" : "string";
    } else if (byte === OPEN_BRACE || byte === OPEN_BRACKET) {
      // Within one document, no bracket opens right after one that closes.
      if (state === "closed") {
        throw new InputError(
          "unsupported-format",
          `${this.file} holds several JSON documents, one after another. Save each in a file of its own, and open them together.`,
        );
      }
      if (open.push(byte === OPEN_BRACE ? "" : null) > MAX_JSON_DEPTH)
        throw nestedTooDeep(this.file);
    } else if (byte === CLOSE_BRACE || byte === CLOSE_BRACKET) {
      open.pop();
      this.state = "closed";
    } else if (byte > SPACE) {
      this.state = byte === QUOTE ? "string" : "open";
      text.length = 0;
    }
  }
}
