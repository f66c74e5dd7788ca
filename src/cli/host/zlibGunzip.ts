/** Larger pieces mean fewer trips to zlib's thread. */
const OUTPUT_BYTES = 2 ** 20;

/**
 * Inflates all the members of a gzip file, and throws unless they fill it. Node's `DecompressionStream`
 * is zlib too, but crosses threads for every 16 kB of output, and copies it.
 */
export async function* zlibGunzip(
  chunks: AsyncIterable<Uint8Array>,
): AsyncGenerator<Uint8Array, void> {
  const { createGunzip } = await import("node:zlib");
  const gunzip = createGunzip({ chunkSize: OUTPUT_BYTES });
  const closed = new Promise((resolve) => gunzip.once("close", resolve));
  let givenBytes = 0;

  async function feed(): Promise<void> {
    for await (const chunk of chunks) {
      if (gunzip.destroyed) return;
      givenBytes += chunk.length;
      // The next chunk may overwrite this one. A write that is cut off never calls back.
      await Promise.race([new Promise((resolve) => gunzip.write(chunk, resolve)), closed]);
      // zlib stops in silence at a zero behind a member, though more members may follow.
      if (gunzip.bytesWritten < givenBytes) throw new Error("Bytes follow a member's trailer");
    }
    gunzip.end();
  }

  const fed = feed();
  fed.catch((error) => gunzip.destroy(error));
  try {
    yield* gunzip;
    await fed;
  } finally {
    gunzip.destroy();
    await fed.catch(() => {});
  }
}
