/**
 * Frees arrays now, by sending them to nobody. The garbage collector would take its time, and gigabytes
 * are at stake. `transfer(0)` will not do: Chromium then keeps any buffer that has crossed threads.
 */
export function release(...arrays: (ArrayBufferView | null)[]): void {
  const buffers = arrays.flatMap((array) => (array?.buffer.byteLength ? array.buffer : []));
  if (buffers.length === 0) return;
  const { port1, port2 } = new MessageChannel();
  port1.postMessage(null, [...new Set(buffers)]);
  port2.close();
  port1.close();
}
