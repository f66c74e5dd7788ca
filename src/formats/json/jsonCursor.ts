import { InputError } from "../../base/inputError.ts";
import { MAX_COLUMNS, MAX_RECORD_BYTES, tooManyColumns } from "../../base/limits.ts";
import { CLOSE_BRACE, CLOSE_BRACKET, COMMA, CR, LF, SPACE } from "../bytes/ascii.ts";
import type { Decode } from "../bytes/decode.ts";
import { afterBreak, countBreaks, findLineEnd, LONGEST_BREAK } from "../bytes/lines.ts";
import type { ByteWindow } from "../bytes/window.ts";
import type { TableRecord } from "../cellBatch.ts";
import { Cursor } from "../cursor.ts";
import type { Json } from "../dialect.ts";
import { BetweenLists, isWantedList, listName } from "./betweenLists.ts";
import { splitIntoPoints } from "./geometries.ts";
import { splitInner } from "./innerLists.ts";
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
  private readonly between: BetweenLists;
  /** The name of the list that is being read, or null between lists. */
  private list: string | null;
  private listsRead: number;
  private readonly known: Set<string>;
  private readonly lateKeys: string[] = [];
  private named: Map<string, string> | null = null;
  /** The rows that the current record gives: one for each of its points. */
  private parts: unknown[] = [];
  private part = 0;
  /** The name that the current record has in the object around it. */
  private key: string | undefined;
  private rereader: JsonCursor | undefined;

  constructor(window: ByteWindow, file: string, decode: Decode, dialect: Json) {
    super(window, file, decode);
    this.dialect = dialect;
    this.known = new Set(dialect.keys);
    this.closer = CLOSERS[dialect.kind];
    const { path = [], only } = dialect.lists ?? {};
    this.between = new BetweenLists(path, file, decode);
    const isPassed =
      dialect.lists && only !== undefined && !isWantedList(dialect.lists, path, null);
    this.list = isPassed ? null : listName(path);
    this.listsRead = isPassed ? 0 : 1;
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
      const column = this.dialect.lists?.column;
      if (column && (this.listsRead > 1 || this.known.has(column)))
        this.named.set(column, this.list ?? "");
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

  plainRecordAt(start: number): TableRecord {
    const own = (this.rereader ??= new JsonCursor(
      this.window,
      this.file,
      this.decode,
      this.dialect,
    ));
    [own.position, own.stop, own.list] = [start, start + 1, ""];
    own.next();
    return own.snapshot();
  }

  override get rowsLeft(): number {
    return Math.max(0, this.parts.length - 1 - this.part);
  }

  override stepBack(): void {
    super.stepBack();
    this.parts = [];
  }

  /** How many lists have been entered, or NaN between two. */
  get listNumber(): number {
    return this.list === null ? NaN : this.listsRead;
  }

  override takeLateNames(): string[] {
    return this.lateKeys.splice(0);
  }

  override finish(): void {
    const { lists } = this.dialect;
    if (this.closer && (this.list !== null || (lists && !this.between.isWhole)))
      throw this.cutShort();
    if (this.listsRead === 0)
      throw new InputError(
        "missing-part",
        `${this.file} has no list "${lists?.only}". Check its name.`,
      );
  }

  private parse(): void {
    const isMember = this.dialect.kind === "json-members";
    const parsed = parseJson(isMember ? `{${this.source()}}` : this.source().trim());
    const [key, member] = (isMember && isObject(parsed) && Object.entries(parsed)[0]) || [];
    this.key = key;
    const record = isMember ? member : parsed;
    const { inner, hasBareShapes } = this.dialect;
    this.parts = inner
      ? splitInner(record, inner)
      : splitIntoPoints(hasBareShapes ? asFeature(record) : record, this.file);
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
      } else if (this.list === null || byte === this.closer) {
        if (!this.passBetween(start)) return this.starve();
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

  /** Passes a byte outside the records, and enters a list that is wanted. False if that cannot be told yet. */
  private passBetween(at: number): boolean {
    const { bytes, length, ended } = this.window;
    const { lists } = this.dialect;
    const path = lists && this.between.pathOf(bytes[at]);
    this.list = null;
    if (path) {
      const end = valueEnd(bytes, at + 1, Math.min(length, at + MAX_RECORD_BYTES), this.file);
      if (end === UNCLOSED && !ended && length < at + MAX_RECORD_BYTES) return false;
      const first = parseJson(this.decode(bytes.subarray(at + 1, Math.max(at, end))));
      if (isWantedList(lists, path, first)) this.list = listName(path);
      if (this.list !== null) this.listsRead++;
    }
    this.between.pass(bytes[at]);
    this.position++;
    return true;
  }

  private cutShort(): InputError {
    return new InputError(
      "damaged",
      `${this.file} is JSON that is cut short or has unbalanced brackets, so rows would be missing. Download or export it again.`,
    );
  }
}
