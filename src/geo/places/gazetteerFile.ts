/**
 * The layout of `places.bin`, which is searched as it lies. After a header of 32-bit words (a mark,
 * then the length of each section in bytes) come the sections, widest element first so that each
 * is aligned:
 *
 * 1. a finished kdbush index, whose ids are the ranks of its own coordinates
 * 2. where each text starts (32 bits): the names of the places, then those of the regions
 * 3. the region of each place (16 bits)
 * 4. the prominence of each place (8 bits), on a logarithmic scale
 * 5. the texts, in UTF-8
 * 6. the major airports, as JSON
 */
import KDBush from "kdbush";
import { indexPositions, type NamedPlace, type PlacePosition } from "./gazetteerIndex.ts";

export interface Town extends PlacePosition {
  name: string;
  /** What follows the name in a label: "Basel-City, CH". */
  region: string;
  /** How well it is known, as a population. */
  prominence: number;
}

const MARK = 0x33_5a_41_47; // "GAZ3"
const HEADER_WORDS = 7;
const STEPS_PER_TENFOLD = 16;

function concatenate(parts: ArrayBufferView[]): Uint8Array {
  const bytes = new Uint8Array(parts.reduce((sum, part) => sum + part.byteLength, 0));
  let offset = 0;
  for (const { buffer, byteOffset, byteLength } of parts) {
    bytes.set(new Uint8Array(buffer, byteOffset, byteLength), offset);
    offset += byteLength;
  }
  return bytes;
}

export function encodePlaces(towns: Town[], airports: NamedPlace[] = []): Uint8Array {
  // Single precision keeps a position to a metre.
  const index = indexPositions(towns, Float32Array);
  // In the index's own order, its coordinates serve as the places' too.
  const sorted = Array.from(index.ids, (id) => towns[id]);
  index.ids.set(sorted.map((_, rank) => rank));

  const regions = [...new Set(sorted.map((town) => town.region))];
  const regionIds = new Map(regions.map((region, id) => [region, id]));
  const encoder = new TextEncoder();
  const texts = [...sorted.map((town) => town.name), ...regions].map((t) => encoder.encode(t));
  const starts = new Uint32Array(texts.length + 1);
  texts.forEach((text, i) => (starts[i + 1] = starts[i] + text.length));

  const sections = [
    new Uint8Array(index.data),
    starts,
    Uint16Array.from(sorted, (town) => regionIds.get(town.region) ?? 0),
    Uint8Array.from(sorted, (town) => Math.round(STEPS_PER_TENFOLD * Math.log10(town.prominence))),
    concatenate(texts),
    encoder.encode(JSON.stringify(airports)),
  ];
  const header = Uint32Array.of(MARK, ...sections.map((section) => section.byteLength));
  return concatenate([header, ...sections]);
}

/** A copy of each section, since `bytes` itself may start at any offset of its buffer. */
function splitSections(bytes: Uint8Array): ArrayBuffer[] {
  let offset = 0;
  const take = (length: number) => {
    offset += length;
    if (offset > bytes.length) throw new Error("The list of towns, places.bin, is cut short.");
    return new Uint8Array(bytes.subarray(offset - length, offset)).buffer;
  };
  const [mark, ...lengths] = new Uint32Array(take(4 * HEADER_WORDS));
  if (mark !== MARK) throw new Error("Expected the list of towns, places.bin, but got other data.");
  return lengths.map(take);
}

export function decodePlaces(bytes: Uint8Array) {
  const sections = splitSections(bytes);
  const index = KDBush.from(sections[0]);
  const starts = new Uint32Array(sections[1]);
  const regionIds = new Uint16Array(sections[2]);
  const prominences = new Uint8Array(sections[3]);
  const texts = new Uint8Array(sections[4]);

  const decoder = new TextDecoder();
  const text = (i: number) => decoder.decode(texts.subarray(starts[i], starts[i + 1]));
  // Thousands of hot spots may share a town.
  const labels: string[] = [];
  return {
    index,
    airports: JSON.parse(decoder.decode(sections[5])) as NamedPlace[],
    positionOf: (id: number) => ({ lon: index.coords[2 * id], lat: index.coords[2 * id + 1] }),
    /** The power of ten of its prominence. */
    magnitudeOf: (id: number) => prominences[id] / STEPS_PER_TENFOLD,
    labelOf: (id: number) =>
      (labels[id] ??= `${text(id)}, ${text(index.numItems + regionIds[id])}`),
  };
}
