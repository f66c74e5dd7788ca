// Matches a record against the templates that ../templates.ts has laid out as a tree.
import {
  ATTRIBUTE_HOLE,
  CDATA_HOLE,
  JSON_HOLE,
  LIST_HOLE,
  NO_HOLE,
  NODE_BYTES,
  NODE_HOLE,
  NODE_LENGTH,
  NODE_NEXT,
  NODE_SIBLING,
  NUMBER_HOLE,
  TEMPLATES,
} from "../kernelLayout";
import { digitAt, MINUS, POINT } from "./values/numbers";
import { QUOTE } from "./rows";

const PLUS: u32 = 43;
const BACKSLASH: u32 = 92;
/** As they lie in memory: "null", "true", "alse", "NaN", "Infinity" and "]]>". */
const NULL: u32 = 0x6c6c756e;
const TRUE: u32 = 0x65757274;
const ALSE: u32 = 0x65736c61;
const NAN: u32 = 0x4e614e;
const INFINITY: u64 = 0x7974696e69666e49;
const CDATA_END: u32 = 0x3e5d5d;

/** Of the record last matched: its end, and whether a hole has an entity or is CDATA. */
export let recordEnd: usize = 0;
export let hasMarkup = false;

function equalTo(bytes: v128, byte: u32): v128 {
  return i8x16.eq(bytes, i8x16.splat(byte as u8));
}

function digitsEnd(start: usize): usize {
  for (let at = start; ; at += 16) {
    const values = i8x16.sub(v128.load(at), i8x16.splat(48));
    const others = i8x16.bitmask(i8x16.gt_u(values, i8x16.splat(9)));
    if (others != 0) return at + ctz(others);
  }
  return unreachable();
}

/** The length of a valid escape in a JSON string, or 0. */
function escapeLength(at: usize): usize {
  const letter = load<u8>(at, 1) as u32;
  if (letter == 117) {
    for (let i = at + 2; i < at + 6; i++)
      if (digitAt(i) > 9 && ((load<u8>(i) as u32) | 32) - 97 > 5) return 0;
    return 6;
  }
  const isSign = letter == QUOTE || letter == BACKSLASH || letter == 47;
  // b, f, n, r or t.
  return isSign || (letter - 98 < 19 && (0x51011 >> (letter - 98)) & 1) ? 2 : 0;
}

// Each of these gives the end of what starts at `start`, or `start` itself if that is something else.

function stringEnd(start: usize): usize {
  // The window ends in a line feed.
  for (let at = start + 1; ;) {
    const bytes = v128.load(at);
    const marks = v128.or(equalTo(bytes, QUOTE), equalTo(bytes, BACKSLASH));
    const stops = i8x16.bitmask(v128.or(marks, i8x16.lt_u(bytes, i8x16.splat(32))));
    at += ctz(stops | 0x10000);
    if (stops == 0) continue;
    if (load<u8>(at) == QUOTE) return at + 1;
    const length = load<u8>(at) == BACKSLASH ? escapeLength(at) : 0;
    if (length == 0) return start;
    at += length;
  }
  return unreachable();
}

function jsonNumberEnd(start: usize): usize {
  const first = start + ((load<u8>(start) == MINUS) as usize);
  let at = digitAt(first) == 0 ? first + 1 : inline.always(digitsEnd(first));
  if (at == first) return load<u64>(first) == INFINITY ? first + 8 : start;
  if (load<u8>(at) == POINT && digitAt(at + 1) <= 9) at = inline.always(digitsEnd(at + 1));
  if ((load<u8>(at) | 32) != 101) return at;
  at += load<u8>(at, 1) == MINUS || load<u8>(at, 1) == PLUS ? 2 : 1;
  return digitAt(at) <= 9 ? digitsEnd(at) : start;
}

function scalarEnd(start: usize): usize {
  const first = load<u8>(start);
  if (first == QUOTE) return inline.always(stringEnd(start));
  if (first <= 73) return inline.always(jsonNumberEnd(start));
  if (load<u32>(start) == NULL || load<u32>(start) == TRUE) return start + 4;
  if ((load<u32>(start) & 0xffffff) == NAN) return start + 3;
  return first == 102 && load<u32>(start, 1) == ALSE ? start + 5 : start;
}

function afterSpaces(start: usize): usize {
  let at = start;
  while (load<u8>(at) == 32) at++;
  return at;
}

/** Scalars in square brackets, on one line. */
function listEnd(start: usize): usize {
  if (load<u8>(start) != 91) return start;
  let at = afterSpaces(start + 1);
  if (load<u8>(at) == 93) return at + 1;
  for (let end: usize; (end = scalarEnd(at)) > at; at = afterSpaces(at + 1)) {
    at = afterSpaces(end);
    if (load<u8>(at) != 44) return load<u8>(at) == 93 ? at + 1 : start;
  }
  return start;
}

/** Digits, signs and points. */
function numeralEnd(start: usize): usize {
  let at = start;
  while (true) {
    at = inline.always(digitsEnd(at));
    const byte = load<u8>(at);
    if (byte != POINT && byte != MINUS && byte != PLUS) return at;
    at++;
  }
}

/** XML's text up to markup, a zero or the limit. It must be more than white space. */
function textEnd(start: usize, limit: usize, hole: i32): usize {
  const closer: u32 = hole == CDATA_HOLE ? 93 : hole == ATTRIBUTE_HOLE ? QUOTE : 60;
  let at = start;
  while (at < limit) {
    const bytes = v128.load(at);
    const marks = v128.or(equalTo(bytes, 60), equalTo(bytes, 38));
    const stops = i8x16.bitmask(v128.or(marks, v128.or(equalTo(bytes, 0), equalTo(bytes, closer))));
    at += ctz(stops | 0x10000);
    if (stops == 0) continue;
    const byte = load<u8>(at);
    const isEnd = hole == CDATA_HOLE ? (load<u32>(at) & 0xffffff) == CDATA_END : byte != 38;
    if (isEnd || byte == 0) break;
    hasMarkup = true;
    at++;
  }
  let filled = start;
  while (filled < at && load<u8>(filled) <= 32) filled++;
  return filled < at ? at : start;
}

function startsWith(at: usize, literal: usize, length: usize): bool {
  for (let i: usize = 0; ; i += 16) {
    const unlike = i8x16.bitmask(i8x16.ne(v128.load(at + i), v128.load(literal + i)));
    if (unlike != 0 || i + 16 >= length) return i + ctz(unlike | 0x10000) >= length;
  }
  return unreachable();
}

/**
 * Writes the start and the end of each hole from `holes` on. Returns the address of the template's own
 * integers, or 0 if none fits a record that ends before `limit`.
 */
export function matchRecord(start: usize, limit: usize, holes: usize): usize {
  let at = start;
  hasMarkup = false;
  for (let node = load<usize>(TEMPLATES, NODE_NEXT); node != 0;) {
    const length = load<usize>(node, NODE_LENGTH);
    const from = at + length;
    if (from < limit && inline.always(startsWith(at, node + NODE_BYTES, length))) {
      const hole = load<i32>(node, NODE_HOLE);
      if (hole == NO_HOLE) {
        recordEnd = from;
        return load<usize>(node, NODE_NEXT);
      }
      const end =
        hole == JSON_HOLE
          ? inline.always(scalarEnd(from))
          : hole == NUMBER_HOLE
            ? inline.always(numeralEnd(from))
            : hole == LIST_HOLE
              ? listEnd(from)
              : inline.always(textEnd(from, limit, hole));
      if (end > from) {
        store<usize>(holes, from);
        store<usize>(holes, (at = end), 4);
        holes += 8;
        node = load<usize>(node, NODE_NEXT);
        continue;
      }
    }
    node = load<usize>(node, NODE_SIBLING);
  }
  return 0;
}
