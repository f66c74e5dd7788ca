import { fromBase64 } from "../base/memory/fromBase64.ts";
import type { Host } from "../base/host.ts";

/** In a browser, `setTimeout` would wait four milliseconds, and a second in a hidden tab. */
function pause(): Promise<void> {
  return new Promise((resume) => {
    if (typeof setImmediate === "function") return void setImmediate(resume);
    const { port1, port2 } = new MessageChannel();
    port1.onmessage = () => resume(port1.close());
    port2.postMessage(null);
  });
}

/** As a module, an asset reaches Node, a page and a worker through any bundler, with no path to get wrong. */
async function loadAsset(name: string): Promise<Uint8Array> {
  if (name !== "places.bin") throw new Error(`The library has no ${name}.`);
  const packed = fromBase64((await import("virtual:embedded/places.bin")).default);
  const stream = new Blob([packed]).stream().pipeThrough(new DecompressionStream("gzip"));
  return new Uint8Array(await new Response(stream).arrayBuffer());
}

export const libraryHost: Host = { pause, loadAsset };
