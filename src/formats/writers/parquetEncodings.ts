// Parquet's encodings of values, from typed arrays. Each appends to a page.
import type { ByteWriter } from "hyparquet-writer/src/bytewriter.js";
import { copyText, type TextBytes, totalLength, WORD_BYTES } from "./textBytes.ts";

/** Makes room at the end of a page, and returns where it starts. */
export function reserve(page: ByteWriter, bytes: number): number {
  page.ensure(bytes + WORD_BYTES);
  page.offset += bytes;
  return (page.index += bytes) - bytes;
}

/** Values of at most 16 bits, in groups of eight. */
function packBits(page: ByteWriter, values: Uint16Array, width: number): void {
  let at = reserve(page, width * Math.ceil(values.length / 8));
  const { view, index: end } = page;
  let [held, bits] = [0, 0];
  for (let i = 0; i < values.length; i++) {
    held |= values[i] << bits;
    if ((bits += width) < 16) continue;
    view.setUint16(at, held, true);
    at += 2;
    held >>>= 16;
    bits -= 16;
  }
  for (; at < end; held >>>= 8) view.setUint8(at++, held);
}

/** One bit-packed run of the hybrid encoding. */
export function appendPacked(page: ByteWriter, values: Uint16Array, width: number): void {
  page.appendVarInt(2 * Math.ceil(values.length / 8) + 1);
  packBits(page, values, width);
}

/** The plain encoding of each physical type but byte arrays. */
export const PLAIN = {
  BOOLEAN: (page: ByteWriter, values: Float64Array) => packBits(page, new Uint16Array(values), 1),
  DOUBLE: (page: ByteWriter, values: Float64Array) =>
    page.appendBytes(new Uint8Array(values.buffer, values.byteOffset, values.byteLength)),
  INT32: (page: ByteWriter, values: Float64Array) =>
    page.appendBuffer(new Int32Array(values).buffer),
  INT64(page: ByteWriter, values: Float64Array) {
    const start = reserve(page, 8 * values.length);
    const { view } = page;
    for (let i = 0; i < values.length; i++) {
      view.setInt32(start + 8 * i, values[i], true);
      view.setInt32(start + 8 * i + 4, Math.floor(values[i] * 2 ** -32), true);
    }
  },
};

export function appendTexts(page: ByteWriter, indexes: Float64Array, texts: TextBytes): void {
  let at = reserve(page, 4 * indexes.length + totalLength(texts, indexes));
  const { view } = page;
  for (let i = 0; i < indexes.length; i++) {
    const end = copyText(texts, indexes[i] | 0, view, at + 4);
    view.setUint32(at, end - at - 4, true);
    at = end;
  }
}

const POINT_BYTES = 21;

/** As WKB. Rows with no place are left out. */
export function appendPoints(page: ByteWriter, latDeg: Float64Array, lonDeg: Float64Array): void {
  const start = reserve(page, (4 + POINT_BYTES) * latDeg.length);
  const { view } = page;
  for (let i = 0, at = start; i < latDeg.length; i++, at += 4 + POINT_BYTES) {
    view.setUint32(at, POINT_BYTES, true);
    // Little-endian, and a point.
    view.setUint8(at + 4, 1);
    view.setUint32(at + 5, 1, true);
    view.setFloat64(at + 9, lonDeg[i], true);
    view.setFloat64(at + 17, latDeg[i], true);
  }
}

const DICTIONARY_BITS = 14;

/** The distinct values, and each value's index among them. Null where there are too many to pay. */
export function dictionaryOf(values: Float64Array) {
  const most = Math.min(2 ** DICTIONARY_BITS, values.length >> 2);
  const words = new Int32Array(values.buffer, values.byteOffset, 2 * values.length);
  const shift = Math.clz32(4 * most + 1);
  // A slot holds an index plus one, so that 0 is free.
  const slots = new Uint16Array(2 ** (32 - shift));
  const distinct = new Float64Array(most);
  const indexes = new Uint16Array(values.length);
  let count = 0;
  for (let i = 0; i < values.length; i++) {
    const mixed = Math.imul(words[2 * i], 0x85ebca6b) ^ words[2 * i + 1];
    let slot = Math.imul(mixed ^ (mixed >>> 15), 0x9e3779b1) >>> shift;
    while (slots[slot] > 0 && distinct[slots[slot] - 1] !== values[i])
      slot = (slot + 1) & (slots.length - 1);
    if (slots[slot] === 0) {
      // After a thousand values with no repeat, few are to be expected.
      if (count === most || (count === i && i === 1024)) return null;
      distinct[count] = values[i];
      slots[slot] = ++count;
    }
    indexes[i] = slots[slot] - 1;
  }
  return count > 0 ? { distinct: distinct.subarray(0, count), indexes } : null;
}
