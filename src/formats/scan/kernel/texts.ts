// Keeps each distinct text of a batch once, behind a line feed, so that one call decodes them all.
import {
  ENTRIES,
  ENTRY_STRIDE,
  SLOT_COUNT,
  SLOTS,
  TEXT_BYTES,
  TEXT_COUNT,
  TEXTS,
} from "../kernelLayout";
import { LF } from "./rows";
import { setState, state } from "./state";

/** Up to eight bytes from `at`, with zeros for those from `end` on. */
function wordAt(at: usize, end: usize): u64 {
  const word = load<u64>(at);
  return end - at >= 8 ? word : word & ~(~(0 as u64) << ((8 * (end - at)) as u64));
}

function isSame(a: usize, b: usize, length: usize): bool {
  for (let i: usize = 0; i < length; i += 8)
    if (inline.always(wordAt(a + i, a + length) != wordAt(b + i, b + length))) return false;
  return true;
}

/** 53 bits that stand for a text with no comparison behind them, and so are mixed twice for each word. */
export function keyOf(start: usize, end: usize): f64 {
  let hash = ((end - start) as u64) * 0x9e3779b97f4a7c15;
  for (let at = start; at < end; at += 8) {
    hash = (hash ^ inline.always(wordAt(at, end))) * 0xbf58476d1ce4e5b9;
    hash = (hash ^ (hash >> 32)) * 0x94d049bb133111eb;
    hash ^= hash >> 29;
  }
  return (hash >> 11) as i64 as f64;
}

/** The text's index among those of the batch. */
export function codeOf(start: usize, end: usize): i32 {
  const length = end - start;
  let hash = length as u64;
  for (let at = start; at < end; at += 8)
    hash = (rotl<u64>(hash, 23) ^ inline.always(wordAt(at, end))) * 0x9e3779b97f4a7c15;

  let slot = (hash >> 48) as u32;
  // A slot holds a code plus one, so that 0 is free.
  for (let held: i32; (held = load<i32>(4 * (slot &= SLOT_COUNT - 1), SLOTS)) != 0; slot++) {
    const entry = ENTRIES + ENTRY_STRIDE * (held - 1);
    if (load<usize>(entry, 8) == length && isSame(load<u32>(entry, 4), start, length))
      return held - 1;
  }

  const code = state(TEXT_COUNT);
  const copy = (TEXTS + state(TEXT_BYTES)) as usize;
  const entry = ENTRIES + ENTRY_STRIDE * code;
  for (let i: usize = 0; i < length; i += 16) v128.store(copy + i, v128.load(start + i));
  store<u8>(copy + length, LF);
  store<i32>(4 * slot, code + 1, SLOTS);
  store<u32>(entry, slot);
  store<u32>(entry, copy, 4);
  store<u32>(entry, length, 8);
  setState(TEXT_COUNT, code + 1);
  setState(TEXT_BYTES, (copy + length + 1 - TEXTS) as i32);
  return code;
}

export function forgetTexts(): void {
  for (let code = state(TEXT_COUNT) - 1; code >= 0; code--)
    store<i32>(4 * load<u32>(ENTRY_STRIDE * code, ENTRIES), 0, SLOTS);
  setState(TEXT_COUNT, 0);
  setState(TEXT_BYTES, 0);
}
