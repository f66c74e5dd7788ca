/** Texts in UTF-8, end to end. */
export interface TextBytes {
  view: DataView;
  /** Where each starts, and then where the last ends. */
  starts: Uint32Array;
}

/** `copyText` moves whole words, and so reads and writes up to this much past a text's end. */
export const WORD_BYTES = 8;

const encoder = new TextEncoder();

export function textBytes(texts: string[], all = texts.join("")): TextBytes {
  const starts = new Uint32Array(texts.length + 1);
  const isAscii = !/[\x80-\uffff]/.test(all);
  const bytes = new Uint8Array((isAscii ? 1 : 3) * all.length + WORD_BYTES);
  if (isAscii) encoder.encodeInto(all, bytes);
  for (let i = 0; i < texts.length; i++) {
    const at = starts[i];
    starts[i + 1] =
      at + (isAscii ? texts[i].length : encoder.encodeInto(texts[i], bytes.subarray(at)).written);
  }
  return { view: new DataView(bytes.buffer), starts };
}

/** Returns the copy's end. No eight bytes of UTF-8 spell a NaN, so a double carries them unchanged. */
export function copyText({ view, starts }: TextBytes, index: number, into: DataView, to: number) {
  const from = starts[index];
  const length = starts[index + 1] - from;
  for (let i = 0; i < length; i += WORD_BYTES)
    into.setFloat64(to + i, view.getFloat64(from + i, true), true);
  return to + length;
}

/** The length of all the texts that the `indexes` name. NaN names none. */
export function totalLength({ starts }: TextBytes, indexes: Float64Array): number {
  let total = 0;
  for (let i = 0; i < indexes.length; i++)
    if (indexes[i] >= 0) total += starts[(indexes[i] | 0) + 1] - starts[indexes[i] | 0];
  return total;
}
