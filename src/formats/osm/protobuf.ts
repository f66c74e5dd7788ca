import type { PbfReader } from "pbf";

/** Bytes that are not the message that they should be. */
export class Malformed extends Error {}

/** Visits the fields of a message, which must fill it exactly. Those that `read` leaves are skipped. */
export function eachField(pbf: PbfReader, read: (field: number) => void, end = pbf.length): void {
  for (let field; (field = pbf.nextField(end));) read(field);
  if (pbf.pos !== end) throw new Malformed();
}

/** The same for the message that the current field holds. */
export const eachInnerField = (pbf: PbfReader, read: (field: number) => void): void =>
  eachField(pbf, read, pbf.readVarint() + pbf.pos);
