// Inflates the named files with zlib, as many at once as there are cores, and keeps nothing. Prints the
// milliseconds. It is a program of its own: beside the benchmark's large heap, it takes twice as long.
import { createReadStream } from "node:fs";
import { availableParallelism } from "node:os";
import { Writable } from "node:stream";
import { pipeline } from "node:stream/promises";
import { createGunzip } from "node:zlib";

const queue = process.argv.slice(2);

async function work(): Promise<void> {
  for (let file; (file = queue.shift());)
    await pipeline(
      createReadStream(file, { highWaterMark: 2 ** 20 }),
      createGunzip({ chunkSize: 2 ** 20 }),
      new Writable({ write: (_chunk, _encoding, done) => done() }),
    );
}

const began = performance.now();
await Promise.all(Array.from({ length: availableParallelism() }, work));
console.log(performance.now() - began);
