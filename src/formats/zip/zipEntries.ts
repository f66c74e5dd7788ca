import { InputError } from "../../base/inputError.ts";
import { byteString, concatenate } from "../bytes/ascii.ts";
import { asDamage, damaged, encrypted } from "../bytes/damage.ts";
import { contentDecoder } from "../bytes/decode.ts";
import type { Source } from "../bytes/source.ts";
import { viewOf } from "../bytes/unpacked.ts";

export interface ZipEntry {
  path: string;
  unzippedBytes: number;
  /** Throws for an entry that is encrypted, or compressed in a rare way. */
  open(name: string): Promise<Source>;
}

const WHAT = "a zip archive";
const [STORED, DEFLATED] = [0, 8];
/** The closing record, with the longest comment and the ZIP64 locator before it. */
const TAIL_BYTES = 20 + 22 + 0xffff;
const IN_ZIP64 = 0xffffffff;
const GZIP_HEADER = Uint8Array.of(0x1f, 0x8b, 8, 0, 0, 0, 0, 0, 0, 255);

/** Part of a file between a few other bytes. */
function framed(file: Source, start: number, length: number, [before, after]: Uint8Array[]) {
  const bytes = before.length + length + after.length;
  const read = async (offset: number, count: number) => {
    const [from, to] = [offset - before.length, Math.min(offset + count, bytes) - before.length];
    const clamp = (at: number) => Math.max(0, Math.min(at, length));
    return concatenate([
      before.subarray(offset, offset + count),
      await file.read(start + clamp(from), Math.max(0, clamp(to) - clamp(from))),
      after.subarray(Math.max(0, from - length), Math.max(0, to - length)),
    ]);
  };
  async function* chunks(from: number) {
    for (let at = from; at < bytes; at += 2 ** 20) yield await read(at, 2 ** 20);
  }
  return { bytes, read, chunks, handle: null, gunzip: file.gunzip };
}

async function directoryOf(zip: Source): Promise<Uint8Array> {
  const tail = await zip.read(Math.max(0, zip.bytes - TAIL_BYTES), TAIL_BYTES);
  const end = byteString(tail).lastIndexOf("PK\x05\x06");
  const view = viewOf(tail);
  let [size, offset] = [view.getUint32(end + 12, true), view.getUint32(end + 16, true)];
  if (end >= 20 && byteString(tail.subarray(end - 20, end - 16)) === "PK\x06\x07") {
    const record = viewOf(await zip.read(Number(view.getBigUint64(end - 12, true)), 56));
    [size, offset] = [40, 48].map((at) => Number(record.getBigUint64(at, true)));
  }
  // A file that is cut short may end in the closing record of a zip file inside it.
  if (end < 0 || Math.abs(zip.bytes - tail.length + end - offset - size) > 200)
    throw damaged(zip.name, WHAT);
  return zip.read(offset, size);
}

/** Replaces the numbers that did not fit in 32 bits. */
function widened(numbers: number[], extras: DataView): number[] {
  let at = 0;
  while (at + 4 <= extras.byteLength && extras.getUint16(at, true) !== 1)
    at += 4 + extras.getUint16(at + 2, true);
  return numbers.map((one) =>
    one === IN_ZIP64 ? Number(extras.getBigUint64((at += 8) - 4, true)) : one,
  );
}

function entryAt(zip: Source, record: Uint8Array, path: string, extras: DataView): ZipEntry {
  const view = viewOf(record);
  const [flags, method, checksum] = [
    view.getUint16(8, true),
    view.getUint16(10, true),
    view.getUint32(16, true),
  ];
  const [unzippedBytes, bytes, offset] = widened(
    [24, 20, 42].map((at) => view.getUint32(at, true)),
    extras,
  );

  async function open(name: string): Promise<Source> {
    if (flags & 1) throw encrypted(zip.name, WHAT);
    if (method !== STORED && method !== DEFLATED) {
      throw new InputError(
        "unsupported-format",
        `${name} is compressed by another method than deflate. Unpack the archive, and open the files inside.`,
      );
    }
    const header = await zip.read(offset, 30);
    if (header.length < 30 || !byteString(header).startsWith("PK\x03\x04"))
      throw damaged(zip.name, WHAT);
    const start =
      offset + 30 + viewOf(header).getUint16(26, true) + viewOf(header).getUint16(28, true);
    if (start + bytes > zip.bytes) throw damaged(zip.name, WHAT);
    // Framed as gzip, a deflated entry is streamed, and its checksum is tested, as any gzip file's is.
    const trailer = new Uint8Array(8);
    [checksum, unzippedBytes % 2 ** 32].forEach((word, i) =>
      viewOf(trailer).setUint32(4 * i, word, true),
    );
    const frame =
      method === DEFLATED ? [GZIP_HEADER, trailer] : [new Uint8Array(), new Uint8Array()];
    const inflatedBytes = method === DEFLATED ? unzippedBytes : undefined;
    return { name, inflatedBytes, ...framed(zip, start, bytes, frame) };
  }
  return { path, unzippedBytes, open };
}

/** The files of a zip archive, from its directory alone. */
export async function zipEntries(zip: Source): Promise<ZipEntry[]> {
  const decode = contentDecoder("utf-8");
  const entries: ZipEntry[] = [];
  try {
    for (let rest = await directoryOf(zip); rest.length > 0;) {
      if (byteString(rest.subarray(0, 4)) !== "PK\x01\x02") throw damaged(zip.name, WHAT);
      const [name, extra, comment] = [28, 30, 32].map((at) => viewOf(rest).getUint16(at, true));
      const path = decode(rest.subarray(46, 46 + name)).replaceAll("\\", "/");
      const extras = viewOf(rest.subarray(46 + name, 46 + name + extra));
      if (!path.endsWith("/")) entries.push(entryAt(zip, rest, path, extras));
      rest = rest.subarray(46 + name + extra + comment);
    }
  } catch (error) {
    throw asDamage(error, zip.name, WHAT);
  }
  return entries;
}
