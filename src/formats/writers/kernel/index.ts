// Snappy's compressor, in AssemblyScript: greedy matches of four bytes or more, found by a hash table.
import { INPUT, OUTPUT, TABLE, TABLE_BITS } from "../kernelLayout";

/** No match starts in so many last bytes, so that a word may always be loaded. */
const MARGIN: usize = 15;
const LONGEST_COPY: usize = 64;

function writeLiteral(from: usize, length: usize, start: usize): usize {
  let to = start;
  if (length <= 60) store<u8>(to++, (length - 1) << 2);
  else {
    store<u32>(to, (61 << 2) | ((length - 1) << 8));
    to += 3;
  }
  for (let i: usize = 0; i < length; i += 16) v128.store(to + i, v128.load(from + i));
  return to + length;
}

function writeCopy(offset: usize, length: usize, start: usize): usize {
  if (length < 12 && offset < 2048) {
    store<u16>(start, 1 | ((length - 4) << 2) | ((offset >> 8) << 5) | (offset << 8));
    return start + 2;
  }
  let to = start;
  for (let rest = length; rest > 0; to += 3) {
    const part = min(rest, LONGEST_COPY);
    store<u32>(to, 2 | ((part - 1) << 2) | (offset << 8));
    rest -= part;
  }
  return to;
}

function matchLength(earlier: usize, at: usize, end: usize): usize {
  for (let length: usize = 4; at + length < end; length += 8) {
    const differing = load<u64>(earlier + length) ^ load<u64>(at + length);
    if (differing != 0) return min(end - at, length + ((ctz(differing) >> 3) as usize));
  }
  return end - at;
}

/** Compresses the bytes at INPUT to OUTPUT, and returns their new length. */
export function compressBlock(length: usize): usize {
  // Fewer slots for a short block, as they must be cleared.
  const bits = min<u32>(TABLE_BITS, 32 - clz(length | 16));
  memory.fill(TABLE, 0, 2 << bits);
  const end = length + INPUT;
  let to: usize = OUTPUT;
  let written: usize = INPUT;
  // The longer nothing has matched, the more is skipped.
  for (let at: usize = INPUT + 1, misses: usize = 32; at + MARGIN < end;) {
    const word = load<u32>(at);
    const slot = 2 * ((word * 0x1e35a7bd) >> (32 - bits));
    const earlier = (load<u16>(slot, TABLE) as usize) + INPUT;
    store<u16>(slot, at - INPUT, TABLE);
    if (load<u32>(earlier) != word) {
      at += misses++ >> 5;
      continue;
    }
    if (at > written) to = inline.always(writeLiteral(written, at - written, to));
    const matched = inline.always(matchLength(earlier, at, end));
    to = inline.always(writeCopy(at - earlier, matched, to));
    written = at += matched;
    misses = 32;
  }
  return (end > written ? writeLiteral(written, end - written, to) : to) - OUTPUT;
}
