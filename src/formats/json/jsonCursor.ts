import { InputError } from "../../base/inputError.ts";
import { MAX_COLUMNS, tooManyColumns } from "../../base/limits.ts";
import {
  BACKSLASH,
  CLOSE_BRACE,
  CLOSE_BRACKET,
  COMMA,
  CR,
  LF,
  OPEN_BRACE,
  OPEN_BRACKET,
  QUOTE,
  SPACE,
} from "../bytes/ascii.ts";
import type { Decode } from "../bytes/decode.ts";
import { afterBreak, countBreaks, findLineEnd, LONGEST_BREAK } from "../bytes/lines.ts";
import type { ByteWindow } from "../bytes/window.ts";
import type { TableRecord } from "../cellBatch.ts";
import { Cursor } from "../cursor.ts";
import type { Json } from "../dialect.ts";
import { splitIntoPoints } from "./geometries.ts";
import { flatten, isFeature, isObject, parseJson, UNCLOSED, valueEnd } from "./jsonValues.ts";
import { asFeature } from "./shapes.ts";

const CLOSERS: Partial<Record<Json["kind"], number>> = {
  "json-list": CLOSE_BRACKET,
  "json-members": CLOSE_BRACE,
};

/** Reads JSON one record at a time, so that a document of any size needs little memory. */
export class JsonCursor extends Cursor {
  private readonly dialect: Json;
  /** The byte that ends the records, where they are inside something. */
  private readonly closer: number | undefined;
  /** Where the reading stands in what follows the closer. Null before it. */
  private tail: "closed" | "open" | "string" | "escape" | null = null;
  private readonly known: Set<string>;
  private readonly lateKeys: string[] = [];
  private named: Map<string, string> | null = null;
  /** The rows that the current record gives: one for each of its points. */
  private parts: unknown[] = [];
  private part = 0;
  /** The name that the current record has in the object around it. */
  private key: string | undefined;

  constructor(window: ByteWindow, file: string, decode: Decode, dialect: Json) {
    super(window, file, decode);
    this.dialect = dialect;
    this.known = new Set(dialect.keys);
    this.closer = CLOSERS[dialect.kind];
  }

  next(): boolean {
    this.named = null;
    if (++this.part < this.parts.length) return true;
    const found = this.dialect.kind === "json-lines" ? this.nextLine() : this.nextValue();
    if (found) this.parse();
    return found;
  }

  /** The current record, parsed. Undefined if it is not JSON. */
  record(): unknown {
    return this.parts[this.part];
  }

  namedCells(): Map<string, string> {
    if (!this.named) {
      this.named = flatten(this.record());
      if (this.key !== undefined && !this.named.has("key")) this.named.set("key", this.key);
    }
    return this.named;
  }

  cells(): string[] {
    return this.dialect.keys.map((_, column) => this.text(column));
  }

  override text(column: number): string {
    return this.namedCells().get(this.dialect.keys[column]) ?? "";
  }

  isMalformed(): boolean {
    return this.record() === undefined;
  }

  /** Whether the current record is a feature that is placed at its centroid. */
  isShape(): boolean {
    const record = this.record();
    const isOther =
      isFeature(record) && isObject(record.geometry) && record.geometry.type !== "Point";
    return isOther && this.namedCells().get("latitude") !== "";
  }

  snapshot(): TableRecord {
    const { start, end, known, window } = this;
    const [named, record] = [this.namedCells(), this.record()];
    for (const key of named.keys()) {
      if (known.has(key)) continue;
      if (known.add(key).size > MAX_COLUMNS) throw tooManyColumns(this.file);
      this.lateKeys.push(key);
    }
    return {
      cells: () => this.dialect.keys.map((key) => named.get(key) ?? ""),
      source: (maxBytes) =>
        this.decode(window.bytes.subarray(start, Math.min(end, start + maxBytes))),
      isComment: false,
      isMalformed: record === undefined,
      isShape: this.isShape(),
      isLast: false,
      breaksOff: false,
      mayHideRows: false,
    };
  }

  override takeLateNames(): string[] {
    return this.lateKeys.splice(0);
  }

  override finish(): void {
    if (this.closer && !this.tail) throw this.cutShort();
  }

  private parse(): void {
    const isMember = this.dialect.kind === "json-members";
    const parsed = parseJson(isMember ? `{${this.source()}}` : this.source().trim());
    const [key, member] = (isMember && isObject(parsed) && Object.entries(parsed)[0]) || [];
    this.key = key;
    const record = isMember ? member : parsed;
    this.parts = splitIntoPoints(
      this.dialect.hasBareShapes ? asFeature(record) : record,
      this.file,
    );
    this.part = 0;
  }

  private nextLine(): boolean {
    const { bytes, view, length, ended } = this.window;
    while (this.position < this.stop) {
      let start = this.position;
      const end = findLineEnd(view, start);
      this.checkLength(start, end);
      if (end + LONGEST_BREAK > length && !ended) return this.starve();
      this.line = this.linesPassed++;
      this.position = Math.min(afterBreak(bytes, end), length);
      while (start < end && bytes[start] <= SPACE) start++;
      if (start === end) continue;
      // Only for its check of the depth, which has to come before parsing.
      valueEnd(bytes, start, end, this.file);
      this.start = start;
      this.end = end;
      return true;
    }
    return false;
  }

  private nextValue(): boolean {
    const { bytes, length, ended } = this.window;
    while (this.position < this.stop) {
      const start = this.position;
      const byte = bytes[start];
      if (byte === LF || byte === CR) {
        if (start + LONGEST_BREAK > length && !ended) return this.starve();
        this.position = Math.min(afterBreak(bytes, start), length);
        this.linesPassed++;
      } else if (this.tail || byte === this.closer) {
        this.passTail(byte);
        this.position++;
      } else if (byte <= SPACE || byte === COMMA) this.position++;
      else {
        const end = valueEnd(bytes, start, length, this.file);
        this.checkLength(start, end === UNCLOSED ? length : end);
        if (end === UNCLOSED && ended) throw this.cutShort();
        if (end === UNCLOSED) return this.starve();
        this.start = start;
        this.position = this.end = end;
        this.line = this.linesPassed;
        this.linesPassed += countBreaks(bytes, start, end);
        return true;
      }
    }
    return false;
  }

  /** Within one document, no bracket opens right after one that closes. */
  private passTail(byte: number): void {
    if (this.tail === "escape") this.tail = "string";
    else if (this.tail === "string") {
      this.tail = byte === BACKSLASH ? "escape" : byte === QUOTE ? "open" : "string";
    } else if (this.tail === "closed" && (byte === OPEN_BRACE || byte === OPEN_BRACKET)) {
      throw new InputError(
        "unsupported-format",
        `${this.file} holds several JSON documents, one after another. Save each in a file of its own, and open them together.`,
      );
    } else if (byte === CLOSE_BRACE || byte === CLOSE_BRACKET) this.tail = "closed";
    else if (byte > SPACE) this.tail = byte === QUOTE ? "string" : "open";
  }

  private cutShort(): InputError {
    return new InputError(
      "damaged",
      `${this.file} is JSON that is cut short or has unbalanced brackets, so rows would be missing. Download or export it again.`,
    );
  }
}
