import {
  configure,
  type FileEntry,
  Reader,
  ZipReader,
} from "@zip.js/zip.js/lib/zip-core-custom.js";
import { InputError } from "../../base/inputError.ts";
import { problemOf } from "../../base/problem.ts";
import type { YieldIfDue } from "../../base/yielding.ts";
import { LF } from "../bytes/ascii.ts";
import { asDamage, damaged, encrypted } from "../bytes/damage.ts";
import { decoderOf } from "../bytes/decode.ts";
import { guessEncoding, OF_ARCHIVES } from "../bytes/encoding.ts";
import { gunzip } from "../bytes/gzip.ts";
import type { Source } from "../bytes/source.ts";
import { takeBytes } from "../bytes/unpacked.ts";

export interface ZipEntry {
  path: string;
  unzippedBytes: number;
  /** Throws for an entry that is encrypted, or compressed in a rare way. */
  open(name: string): Promise<Source>;
}

const WHAT = "a zip archive";
const [STORED, DEFLATED] = [0, 8];
const CHUNK_BYTES = 2 ** 20;
/** So much of a file is kept, as its start is looked at several times. */
const START_BYTES = 2 ** 12;
const GZIP_HEADER = Uint8Array.of(0x1f, 0x8b, 8, 0, 0, 0, 0, 0, 0, 255);

configure({ useWebWorkers: false, chunkSize: CHUNK_BYTES });

/** An entry's bytes as they lie in the archive. */
function packedPart(zip: Source, entry: FileEntry, name: string): Source {
  const [first, bytes] = [entry.localDirectory?.dataOffset ?? NaN, entry.compressedSize];
  const read = (offset: number, count: number) =>
    zip.read(first + offset, Math.max(0, Math.min(count, bytes - offset)));
  async function* chunks(from: number) {
    for (let at = from; at < bytes; at += CHUNK_BYTES) yield await read(at, CHUNK_BYTES);
  }
  return { name, bytes, read, chunks, handle: null, gunzip: zip.gunzip };
}

/** Framed as gzip, it goes through the host's inflater, which is faster than the library's by a third. */
async function inflated(packed: Source, { crc32 = 0, uncompressedSize: bytes }: FileEntry) {
  async function* framed() {
    yield GZIP_HEADER;
    yield* packed.chunks(0);
    yield new Uint8Array(Uint32Array.of(crc32, bytes).buffer);
  }
  async function* chunks(from: number) {
    const fault = damaged(packed.name, `a file in ${WHAT}`);
    let at = 0;
    try {
      for await (const chunk of gunzip({ ...packed, chunks: framed })) {
        yield chunk.subarray(Math.max(0, from - at));
        // The archive's limit was checked by the stated size.
        if ((at += chunk.length) > bytes) throw fault;
      }
    } catch (error) {
      throw problemOf(error).code === "damaged" ? fault : error;
    }
  }
  const start = await takeBytes(chunks(0), START_BYTES);
  const read = async (offset: number, count: number) =>
    offset + count <= START_BYTES
      ? start.subarray(offset, offset + count)
      : takeBytes(chunks(offset), count);
  return { ...packed, bytes, isStream: true, chunks, read };
}

async function open(zip: Source, entry: FileEntry, name: string, yieldIfDue: YieldIfDue) {
  const { compressionMethod: method } = entry;
  if (entry.encrypted) throw encrypted(zip.name, WHAT);
  if (method !== STORED && method !== DEFLATED) {
    throw new InputError(
      "unsupported-format",
      `${name} is compressed by another method than deflate. Unpack the archive, and open the files inside.`,
    );
  }
  // This finds where its bytes start. A stored entry is read here and there, so its checksum is tested now.
  const check = method === STORED ? { checkCrc32: true } : { checkOverlappingEntryOnly: true };
  await entry
    .getData(new WritableStream({ write: () => yieldIfDue() }), check)
    .catch((error) => Promise.reject(asDamage(error, zip.name, WHAT)));
  const packed = packedPart(zip, entry, name);
  return method === STORED ? packed : inflated(packed, entry);
}

/** The files of a zip archive, from its directory alone. */
export async function zipEntries(zip: Source, yieldIfDue: YieldIfDue): Promise<ZipEntry[]> {
  const reader = Object.assign(new Reader(null), { size: zip.bytes, readUint8Array: zip.read });
  // Nothing is written under these names, and the checksums show any header that misleads.
  const lenience = { filenameValidation: "tolerant", checkLocalDirectory: false } as const;
  const archive = new ZipReader(reader, lenience);
  const entries = await archive
    .getEntries()
    .catch((error) => Promise.reject(asDamage(error, zip.name, WHAT)));
  // A file that is cut short may end in the directory of a zip file inside it.
  if (archive.warnings?.some(({ reason }) => reason === "prepended data"))
    throw damaged(zip.name, WHAT);

  const unnamed = entries.filter(({ filenameUTF8 }) => !filenameUTF8);
  const names = unnamed.map(({ rawFilename }) => Uint8Array.of(...rawFilename, LF));
  const decode = await decoderOf((await guessEncoding(names, yieldIfDue, OF_ARCHIVES)).encoding);
  return entries.flatMap((entry) => {
    const written = entry.filenameUTF8 ? entry.filename : decode(entry.rawFilename);
    const path = written.replaceAll("\\", "/");
    if (entry.directory || path.endsWith("/")) return [];
    const unzippedBytes = entry.uncompressedSize;
    return { path, unzippedBytes, open: (name: string) => open(zip, entry, name, yieldIfDue) };
  });
}
