import { lastAtOrBefore } from "../base/arithmetic.ts";
import { shift } from "../base/memory/gather.ts";
import { allocate } from "../base/limits.ts";
import { release } from "../base/memory/release.ts";
import type { Work } from "../base/work.ts";

/** Many texts in one string, which is far lighter to keep and to send than a list of them. */
export interface PackedTexts {
  /** The code of the first. */
  firstCode: number;
  joined: string;
  ends: Uint32Array<ArrayBuffer>;
}

/** A column's cells, one for each row. Numbers and dates have values, and text has codes. */
export interface TypedCells {
  /** NaN where a cell is missing or unreadable. */
  values: Float64Array<ArrayBuffer>;
  forms: Uint8Array<ArrayBuffer>;
  /** Equal texts may have different codes, if they are in different packs. */
  codes: Uint32Array<ArrayBuffer>;
  texts: PackedTexts[];
}

export function packTexts(texts: string[]): PackedTexts {
  let end = 0;
  const ends = Uint32Array.from(texts, ({ length }) => (end += length));
  return { firstCode: 0, joined: texts.join(""), ends };
}

export function codeCount({ texts }: TypedCells): number {
  const last = texts.at(-1);
  return last ? last.firstCode + last.ends.length : 0;
}

const unpack = ({ joined, ends }: PackedTexts, index: number) =>
  joined.slice(index > 0 ? ends[index - 1] : 0, ends[index]);

export function textOf({ texts }: TypedCells, code: number): string {
  const pack = texts[lastAtOrBefore(code, texts.length, (i) => texts[i].firstCode)];
  return unpack(pack, code - pack.firstCode);
}

/** Calls `visit` with the text of each code, and yields now and then. */
export function* eachText(
  { texts }: TypedCells,
  visit: (text: string, code: number) => void,
): Work<void> {
  for (const pack of texts) {
    for (let i = 0; i < pack.ends.length; i++) {
      visit(unpack(pack, i), pack.firstCode + i);
      if (i % 8192 === 8191) yield;
    }
    yield;
  }
}

export const bytesOf = ({ values, forms, codes, texts }: TypedCells): number =>
  texts.reduce(
    (sum, { joined, ends }) => sum + joined.length + ends.byteLength,
    values.byteLength + forms.byteLength + codes.byteLength,
  );

/** Joins the cells of consecutive rows, and frees the parts on the way. */
export function* joinCells(parts: TypedCells[]): Work<TypedCells> {
  const lengthOf = (array: "values" | "forms" | "codes") =>
    parts.reduce((sum, part) => sum + part[array].length, 0);
  const all: TypedCells = allocate(() => ({
    values: new Float64Array(lengthOf("values")),
    forms: new Uint8Array(lengthOf("forms")),
    codes: new Uint32Array(lengthOf("codes")),
    texts: [],
  }));

  let row = 0;
  for (const { values, forms, codes, texts } of parts) {
    const firstCode = codeCount(all);
    if (values.length > 0) all.values.set(values, row);
    if (forms.length > 0) all.forms.set(forms, row);
    if (codes.length > 0) all.codes.set(codes, row);
    shift(all.codes, row, row + codes.length, firstCode);
    all.texts.push(...texts.map((pack) => ({ ...pack, firstCode: firstCode + pack.firstCode })));
    row += values.length + codes.length;
    release(values, forms, codes);
    yield;
  }
  return all;
}
