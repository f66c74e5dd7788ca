import { CLOSE_BRACKET, COMMA, CR, LF, SPACE } from "../bytes/ascii.ts";
import { afterBreak, countBreaks, findLineEnd, LONGEST_BREAK } from "../bytes/lines.ts";
import type { ByteWindow } from "../bytes/window.ts";
import { InputError } from "../inputError.ts";
import { Cursor } from "./cursor.ts";
import type { Json } from "./dialect.ts";
import { flatten, parseJson, UNCLOSED, valueEnd } from "./jsonValues.ts";

/** Reads JSON one record at a time, so that a document of any size needs little memory. */
export class JsonCursor extends Cursor {
  private readonly dialect: Json;
  private listIsClosed = false;
  private named: Map<string, string> | null = null;
  private value: unknown;

  constructor(window: ByteWindow, file: string, encoding: string, dialect: Json) {
    super(window, file, encoding);
    this.dialect = dialect;
  }

  next(): boolean {
    const found = this.dialect.kind === "json-lines" ? this.nextLine() : this.nextValue();
    if (found) this.named = null;
    return found;
  }

  /** The current record, parsed. Undefined if it is not JSON. */
  record(): unknown {
    this.namedCells();
    return this.value;
  }

  namedCells(): Map<string, string> {
    if (!this.named) {
      this.value = parseJson(this.source().trim());
      this.named = flatten(this.value);
    }
    return this.named;
  }

  cells(): string[] {
    return this.dialect.keys.map((_, column) => this.text(column));
  }

  override text(column: number): string {
    return this.namedCells().get(this.dialect.keys[column]) ?? "";
  }

  override isMalformed(): boolean {
    return this.record() === undefined;
  }

  override finish(): void {
    if (this.dialect.kind === "json-list" && !this.listIsClosed) throw this.cutShort();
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
      } else if (byte <= SPACE || byte === COMMA || this.listIsClosed) this.position++;
      else if (byte === CLOSE_BRACKET && this.dialect.kind === "json-list")
        this.listIsClosed = true;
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

  private cutShort(): InputError {
    return new InputError(
      "damaged",
      `${this.file} is JSON that is cut short or has unbalanced brackets, so rows would be missing. Download or export it again.`,
    );
  }
}
