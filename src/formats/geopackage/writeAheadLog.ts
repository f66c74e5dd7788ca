// While a program has a GeoPackage open, its latest edits lie in a log beside it, as whole pages.
import { InputError } from "../../base/inputError.ts";
import { allocate, MAX_HELD_BYTES, tooLargeToHold } from "../../base/limits.ts";
import type { Source } from "../bytes/source.ts";
import { viewOf, wholeBytes } from "../bytes/unpacked.ts";
import type { OpenContext } from "../format.ts";
import type { FormatNotice } from "../formatChoice.ts";

const [LOG_HEADER, FRAME_HEADER] = [32, 24];
/** Its last bit says whether the checksums take words as big-endian. */
const LOG_MAGIC = 0x377f0682;
const JOURNAL_MAGIC = 0xd9d505f9;
/** Where a database's header says, with a 2, that it keeps such a log. */
const WRITE_VERSION = 18;

/** The pages of every whole transaction, and how many pages the database has after the last. */
function committed(log: Uint8Array) {
  const view = viewOf(log);
  const pageBytes = view.getUint32(8);
  const isLittle = view.getUint32(0) === LOG_MAGIC;
  let [a, b] = [0, 0];
  function addUp(from: number, to: number): void {
    for (let at = from; at < to; at += 8) {
      a = (a + view.getUint32(at, isLittle) + b) >>> 0;
      b = (b + view.getUint32(at + 4, isLittle) + a) >>> 0;
    }
  }

  addUp(0, LOG_HEADER - 8);
  const frames: number[] = [];
  let [frameCount, pageCount] = [0, 0];
  for (
    let at = LOG_HEADER;
    at + FRAME_HEADER + pageBytes <= log.length;
    at += FRAME_HEADER + pageBytes
  ) {
    addUp(at, at + 8);
    addUp(at + FRAME_HEADER, at + FRAME_HEADER + pageBytes);
    // The log is used again from its start, so frames of an earlier round may follow.
    const isOfThisRound = view.getBigUint64(at + 8) === view.getBigUint64(16);
    if (!isOfThisRound || a !== view.getUint32(at + 16) || b !== view.getUint32(at + 20)) break;
    frames.push(at);
    if (view.getUint32(at + 4) > 0)
      [frameCount, pageCount] = [frames.length, view.getUint32(at + 4)];
  }
  const pages = frames.slice(0, frameCount).map((at) => ({
    offset: (view.getUint32(at) - 1) * pageBytes,
    bytes: log.subarray(at + FRAME_HEADER, at + FRAME_HEADER + pageBytes),
  }));
  return { pages, size: pageCount * pageBytes };
}

/** The database as SQLite would see it, with the log among its siblings applied. */
export async function currentDatabase(
  source: Source,
  { siblings, yieldIfDue }: OpenContext,
): Promise<{ bytes: Uint8Array; notices: FormatNotice[] }> {
  const { name } = source;
  const [log, journal] = ["-wal", "-journal"].map((end) =>
    siblings.find((one) => one.name === name + end),
  );
  if (
    journal &&
    journal.bytes > 4 &&
    viewOf(await journal.read(0, 4)).getUint32(0) === JOURNAL_MAGIC
  ) {
    throw new InputError(
      "damaged",
      `${name} is in the middle of an edit, as ${journal.name} shows. Open and close it in a GIS, and try again.`,
    );
  }
  const saved = await wholeBytes(source, yieldIfDue);
  if (!log || log.bytes < LOG_HEADER) {
    const text = `${name} keeps its latest edits in a -wal file while a program has it open. If one has, close it there first, or open both files together.`;
    return { bytes: saved, notices: !log && saved[WRITE_VERSION] === 2 ? [{ text }] : [] };
  }

  const { pages, size } = committed(await wholeBytes(log, yieldIfDue));
  if (size > MAX_HELD_BYTES) throw tooLargeToHold(name, MAX_HELD_BYTES);
  const bytes = allocate(() => new Uint8Array(size || saved.length));
  bytes.set(saved.subarray(0, bytes.length));
  for (const page of pages) if (page.offset < size) bytes.set(page.bytes, page.offset);
  return { bytes, notices: [] };
}
