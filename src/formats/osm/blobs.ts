// The outer layer of an .osm.pbf file: a chain of blobs, each after its header and that header's length.
import { Inflate } from "pako";
import { PbfReader } from "pbf";
import { InputError } from "../../base/inputError.ts";
import type { Source } from "../bytes/source.ts";
import { ByteWindow } from "../bytes/window.ts";
import { eachField, Malformed } from "./protobuf.ts";

/** The format's own limits. */
const MAX_HEADER_BYTES = 2 ** 16;
const MAX_BLOB_BYTES = 2 ** 25;
/** By field number. */
const OTHER_COMPRESSIONS: Record<number, string> = { 4: "LZMA", 5: "bzip2", 6: "LZ4", 7: "zstd" };

export interface FileBlob {
  type: string;
  /** Overwritten once the next blob is asked for. */
  packed: Uint8Array;
  /** Its end in the file. */
  end: number;
}

export async function* blobsOf(source: Source): AsyncGenerator<FileBlob, void> {
  const window = new ByteWindow(0);
  for await (const chunk of source.chunks(0)) {
    window.append(chunk);
    let at = 0;
    for (let blob; (blob = blobAt(window, at)); at = blob.end - window.offset) yield blob;
    window.dropBefore(at);
  }
  if (window.length > 0) throw new Malformed();
}

/** Null if the window does not hold all of it yet. */
function blobAt({ bytes, view, length, offset }: ByteWindow, at: number): FileBlob | null {
  if (at + 4 > length) return null;
  const start = at + 4 + view.getUint32(at);
  if (start - at > MAX_HEADER_BYTES) throw new Malformed();
  if (start > length) return null;

  const header = new PbfReader(bytes.subarray(at + 4, start));
  let [type, size] = ["", Infinity];
  eachField(header, (field) => {
    if (field === 1) type = header.readString();
    else if (field === 3) size = header.readVarint();
  });
  if (!(size <= MAX_BLOB_BYTES)) throw new Malformed();
  const end = start + size;
  return end > length ? null : { type, packed: bytes.subarray(start, end), end: offset + end };
}

/** A blob's content, in memory of its own. */
export function unpack({ packed }: FileBlob, fileName: string): Uint8Array {
  const blob = new PbfReader(packed);
  let raw: Uint8Array | undefined;
  let deflated: Uint8Array | undefined;
  let size = MAX_BLOB_BYTES;
  eachField(blob, (field) => {
    if (field === 1) raw = blob.readBytes();
    else if (field === 2) size = blob.readVarint();
    else if (field === 3) deflated = blob.readBytes();
    else if (field in OTHER_COMPRESSIONS) {
      throw new InputError(
        "unsupported-format",
        `${fileName} is compressed with ${OTHER_COMPRESSIONS[field]}, and only zlib is read. Write it again with "osmium cat".`,
      );
    }
  });
  if (raw) return raw.slice();
  if (!deflated || !(size <= MAX_BLOB_BYTES)) throw new Malformed();
  return inflate(deflated, size);
}

/** zlib's checksum is all that shows a changed byte, and pako checks it. */
function inflate(deflated: Uint8Array, size: number): Uint8Array {
  const inflater = new Inflate({ chunkSize: size + 64 });
  let content: Uint8Array | undefined;
  inflater.onData = (chunk) => {
    if (content || chunk.length > size) throw new Malformed();
    content = chunk as Uint8Array;
  };
  inflater.push(deflated, true);
  if (inflater.err || !inflater.ended) throw new Malformed();
  return content ?? new Uint8Array();
}
