import type { Host } from "../../../base/host.ts";
import { type NameFile, openNames } from "./nameFile.ts";

const loaded = new WeakMap<Host["loadAsset"], Map<string, Promise<NameFile>>>();

/**
 * One piece of the names, loaded once. After a failure it tries again.
 * - `areas`: countries, states and counties, by name, code and path
 * - `airports`: by IATA and ICAO code
 * - `zip`: US ZIP codes
 * - `cities`: the world's larger towns
 * - a country's code, such as `DE`: all of its towns
 */
export function loadNames({ loadAsset }: Host, piece: string): Promise<NameFile> {
  const pieces = loaded.get(loadAsset) ?? new Map<string, Promise<NameFile>>();
  let loading = pieces.get(piece);
  if (!loading) {
    loading = loadAsset(`names/${piece}.txt`).then((bytes) =>
      openNames(new TextDecoder().decode(bytes)),
    );
    loading.catch(() => pieces.delete(piece));
    loaded.set(loadAsset, pieces.set(piece, loading));
  }
  return loading;
}
