// The way to the Python process that started this one: messages over standard input and output.
import { readSync, writeSync } from "node:fs";

export function writeAll(file: number, bytes: Uint8Array): void {
  for (let at = 0; at < bytes.length;) at += writeSync(file, bytes, at);
}

function readBytes(length: number): Buffer {
  const bytes = Buffer.allocUnsafeSlow(length);
  for (let at = 0; at < length;) {
    const count = readSync(0, bytes, at, length - at, null);
    // The launcher has ended, or was killed.
    if (count === 0) process.exit();
    at += count;
  }
  return bytes;
}

const readCount = () => readBytes(4).readUInt32LE();
const writeCount = (count: number) => writeAll(1, new Uint8Array(Uint32Array.of(count).buffer));

/** Calls a method of the launcher, with some values and some blobs that it does not look into. */
export function call<Value = null>(
  method: string,
  values: unknown[] = [],
  blobs: Uint8Array[] = [],
) {
  writeCount(1 + blobs.length);
  for (const blob of [Buffer.from(JSON.stringify([method, ...values])), ...blobs]) {
    writeCount(blob.length);
    writeAll(1, blob);
  }
  const [json, ...rest] = Array.from({ length: readCount() }, () => readBytes(readCount()));
  return { value: JSON.parse(json.toString()) as Value, blobs: rest };
}
