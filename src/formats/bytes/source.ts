import { InputError } from "../../base/inputError.ts";

/** Room for a usual row, as the last of a range ends past `until`. */
export const LAST_ROW_BYTES = 2 ** 14;

/** What a reader can say in advance. A source is free to ignore it. */
export interface ReadHints {
  /** Little or nothing past this offset will be asked for. */
  until?: number;
  /** Where the next chunk is wanted, so that it need not be copied there. */
  room?(bytes: number): Uint8Array;
}

/** A file that can be read any number of times, from any offset. */
export interface Source {
  name: string;
  bytes: number;
  /** The bytes from `start` on. A chunk may be overwritten once the next is asked for. */
  chunks(start: number, hints?: ReadHints): AsyncGenerator<Uint8Array, void>;
  /** So many bytes, or fewer where the file ends. They are the caller's to keep, but not to change. */
  read(offset: number, length: number): Promise<Uint8Array>;
  /** Set for a compressed file in an archive: reading any part of it inflates all that comes before. */
  isStream?: boolean;
  /** What a scan worker needs to open the file for itself. Null keeps it in this thread. */
  handle: unknown;
  /** Set by a host whose own inflater is faster than the portable one. */
  gunzip?: Gunzip;
}

/** Compressed bytes, of which an inflater takes only as many as its member has. */
export interface GzipInput {
  /** What comes next: at least so many bytes, unless the file ends. */
  peek(least?: number): Promise<Uint8Array>;
  skip(count: number): void;
}

/** The content of a gzip file. `onRead` is told how far into the file it is. */
export type Gunzip = (
  source: Source,
  onRead: (offset: number) => void,
) => AsyncGenerator<Uint8Array, void>;

export const changedSinceOpened = (name: string) =>
  new InputError(
    "unreadable",
    `${name} cannot be read: it has been changed, moved or deleted since it was opened. Open it again.`,
  );

const CHUNK_BYTES = 2 ** 20;

export function bytesSource(content: Uint8Array, name: string, chunkBytes = CHUNK_BYTES): Source {
  return {
    name,
    bytes: content.length,
    handle: null,
    read: async (offset, length) => content.subarray(offset, offset + length),
    async *chunks(start) {
      for (let at = start; at < content.length; at += chunkBytes) {
        yield content.subarray(at, at + chunkBytes);
      }
    },
  };
}

/** One order for the page and the command line, however the files came: part2 before part10. */
export const byName = <File extends { name: string }>(files: File[]): File[] =>
  files.toSorted((a, b) => a.name.localeCompare(b.name, "en", { numeric: true }));
