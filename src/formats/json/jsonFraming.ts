import { InputError } from "../../base/inputError.ts";
import { MAX_JSON_DEPTH, nestedTooDeep } from "../../base/limits.ts";
import { searchNames } from "../../columns/columnNames.ts";
import { pairsByName } from "../../columns/namedPairs.ts";
import { byteString, COMMA, OPEN_BRACE, OPEN_BRACKET, QUOTE, SPACE } from "../bytes/ascii.ts";
import type { Head } from "../bytes/head.ts";
import { findLineEnd } from "../bytes/lines.ts";
import type { Json, JsonLists } from "../dialect.ts";
import { freshNames } from "../outputTable.ts";
import { isWantedList, keyOf, listName } from "./betweenLists.ts";
import { isObject, parseJson, UNCLOSED, valueEnd } from "./jsonValues.ts";

export interface Framing {
  kind: Json["kind"];
  dataStart: number;
  lists?: JsonLists;
  /** The names of the lists in the head, and of those that are read. */
  names?: string[];
  read?: string[];
}

interface Member {
  key: string;
  start: number;
  /** The end of the head, for a value that goes on past it. */
  end: number;
}

/** Comment lines, a Markdown fence, or the assignment that makes a script of the data. */
const PRELUDE = /^(?:(?:\/\/|#|```)[^\r\n]*[\r\n]\s*)*(?:(?:var|let|const) [\w$]+ ?= ?)?/;
const POSTLUDE = /^[;`\s]*$/;
/** An object with a key, or a list of objects or lists. A bracketed title is neither. */
const OPENS_JSON = /^(\{\s*["}]|\[\s*([{[]|]\s*$))/;
/** Enough to tell what kind of object this is. */
const PROBED_MEMBERS = 200;

const peek = ({ window }: Head, at: number, count = 500) =>
  byteString(window.bytes.subarray(at, Math.min(at + count, window.length)));

function skipSpace({ window: { bytes, length } }: Head, from: number): number {
  let at = from;
  while (at < length && bytes[at] <= SPACE) at++;
  return at;
}

function* membersOf(head: Head, object: number): Generator<Member> {
  const { bytes, length } = head.window;
  for (let at = skipSpace(head, object + 1); at < length && bytes[at] === QUOTE;) {
    const [opening, key] = /^"((?:[^"\\]|\\.)*)"\s*:\s*/.exec(peek(head, at)) ?? [];
    if (!opening) return;
    const start = at + opening.length;
    const end = valueEnd(bytes, start, length, head.file);
    yield {
      key: keyOf(bytes.subarray(at + 1, at + 1 + key.length), head.decode),
      start,
      end: end === UNCLOSED ? length : end,
    };
    if (end === UNCLOSED) return;
    at = skipSpace(head, end);
    if (bytes[at] !== COMMA) return;
    at = skipSpace(head, at + 1);
  }
}

function firstMembers(head: Head, object: number): Member[] {
  const members: Member[] = [];
  for (const member of membersOf(head, object)) if (members.push(member) === PROBED_MEMBERS) break;
  return members;
}

const listsObjects = (head: Head, at: number) =>
  head.window.bytes[at] === OPEN_BRACKET &&
  head.window.bytes[skipSpace(head, at + 1)] === OPEN_BRACE;

type List = Member & { path: string[] };

/** The lists of objects inside a wrapping object, and any "features". */
function listsIn(head: Head, object: number, above: string[] = []): List[] {
  if (above.length > MAX_JSON_DEPTH) throw nestedTooDeep(head.file);
  const { bytes } = head.window;
  return [...membersOf(head, object)].flatMap((member) => {
    const { key, start } = member;
    const path = [...above, key];
    if (bytes[start] === OPEN_BRACE) return listsIn(head, start, path);
    const isFeatures = key === "features" && bytes[start] === OPEN_BRACKET;
    return isFeatures || listsObjects(head, start) ? [{ ...member, path }] : [];
  });
}

function firstRecord({ window, file, decode }: Head, { start }: List): unknown {
  const end = valueEnd(window.bytes, start + 1, window.length, file);
  return parseJson(decode(window.bytes.subarray(start + 1, Math.max(start, end))));
}

/** The records are those of the chosen list, or the features, or else the longest list and all that are like it. */
function wrappedList(head: Head, wrapper: number, layer: string | undefined): Framing | null {
  const all = listsIn(head, wrapper);
  const names = all.map(({ path }) => listName(path));
  const chosen = layer === undefined ? undefined : all[searchNames(names, layer)];
  const [longest] = all.toSorted((a, b) => b.end - b.start - (a.end - a.start));
  const main = chosen ?? all.find(({ key }) => key === "features") ?? longest;
  if (!main) return null;
  const { path, start } = main;
  if (listName(path) === "features" && !chosen) return { kind: "json-list", dataStart: start + 1 };

  const like = Object.keys(firstRecord(head, main) ?? {});
  const [column] = freshNames(like, ["list"]);
  const lists = { path, like, column, ...(chosen && { only: listName(path) }) };
  const read = all.filter(
    (one) => one === main || isWantedList(lists, one.path, firstRecord(head, one)),
  );
  return {
    kind: "json-list",
    dataStart: read[0].start + 1,
    lists: { ...lists, path: read[0].path },
    names,
    read: read.map((one) => listName(one.path)),
  };
}

/** pandas writes all of one column and then the next, unless it is told otherwise. */
function refuseIfByColumn(head: Head, members: Member[]): void {
  const columns = members.filter(({ start }) => /^(\[\s*[^\s{]|\{\s*"\d)/.test(peek(head, start)));
  if (pairsByName(columns.map(({ key }) => key)).length === 0) return;
  throw new InputError(
    "unsupported-format",
    `${head.file} is JSON that is arranged by column, not by row. Save it as CSV, or with one record for each point (orient="records" in pandas).`,
  );
}

/** Whether an object holds records under their identifiers: objects, two of which share keys. */
function holdsRecords(head: Head, members: Member[]): boolean {
  if (members.some(({ start }) => head.window.bytes[start] !== OPEN_BRACE)) return false;
  const [first, second] = members
    .slice(0, 2)
    .map(({ start, end }) => parseJson(peek(head, start, end - start)));
  if (!isObject(first) || !isObject(second)) return false;
  const keys = Object.keys(first);
  return keys.filter((key) => Object.hasOwn(second, key)).length > keys.length / 2;
}

/** Where the JSON starts, or null if the content is something else. */
export function jsonStart(head: Head): number | null {
  const text = skipSpace(head, head.start);
  const start = text + (PRELUDE.exec(peek(head, text, 2 ** 14))?.[0].length ?? 0);
  return OPENS_JSON.test(peek(head, start)) ? start : null;
}

/** How the records of the JSON at `start` follow each other. */
export function framingOf(head: Head, start: number, layer?: string): Framing {
  const { bytes, view, length } = head.window;
  const end = valueEnd(bytes, start, length, head.file);
  const lineEnd = findLineEnd(view, start);
  const next = end === UNCLOSED ? length : skipSpace(head, end);
  const isCollection =
    listsObjects(head, start) || /^[^[]*"FeatureCollection"/.test(peek(head, start));
  if (!isCollection && !POSTLUDE.test(peek(head, next))) {
    const isOnOneLine = end <= lineEnd && next > lineEnd;
    return { kind: isOnOneLine ? "json-lines" : "json-sequence", dataStart: start };
  }
  if (bytes[start] === OPEN_BRACKET) return { kind: "json-list", dataStart: start + 1 };

  const members = firstMembers(head, start);
  refuseIfByColumn(head, members);
  if (holdsRecords(head, members)) return { kind: "json-members", dataStart: start + 1 };
  const list = wrappedList(head, start, layer);
  // A first line that is cut off leaves its brackets open, though the lines after it are whole.
  if (list === null && end === UNCLOSED && bytes[skipSpace(head, lineEnd)] === OPEN_BRACE) {
    return { kind: "json-lines", dataStart: start };
  }
  const keys = members.map(({ key }) => key);
  const isLoneFeature =
    keys.includes("geometry") && keys.includes("properties") && !keys.includes("features");
  return list && !isLoneFeature ? list : { kind: "json-sequence", dataStart: start };
}
