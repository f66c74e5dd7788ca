/** What the engine needs from the place where it runs: a worker, the command line or a program. */
export interface Host {
  /** Yields to the event loop. */
  pause(): Promise<void>;
  /** One of the files that the build makes in `public/data`. */
  loadAsset(name: string): Promise<Uint8Array>;
}

const opened = new WeakMap<Host["loadAsset"], Map<string, Promise<unknown>>>();

/** Loads and opens an asset, once. After a failure it tries again. */
export function loadOnce<Opened>(
  { loadAsset }: Host,
  name: string,
  open: (bytes: Uint8Array) => Opened | Promise<Opened>,
): Promise<Opened> {
  const assets = opened.get(loadAsset) ?? new Map<string, Promise<unknown>>();
  if (!assets.has(name)) {
    const loading = loadAsset(name).then(open);
    loading.catch(() => assets.delete(name));
    opened.set(loadAsset, assets.set(name, loading));
  }
  return assets.get(name) as Promise<Opened>;
}
