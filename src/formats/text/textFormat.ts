// Delimited text and JSON, which share their encodings, gzip and lines.
import { InputError } from "../../base/inputError.ts";
import { isSeekable } from "../bytes/content.ts";
import { type Head, readHead } from "../bytes/head.ts";
import type { Source } from "../bytes/source.ts";
import { detectDelimited } from "../csv/detectDelimited.ts";
import type { Dialect } from "../dialect.ts";
import {
  type Content,
  type Format,
  type OpenContext,
  type OpenFile,
  type Partition,
  type Span,
  wholeSpan,
} from "../format.ts";
import { detectJson } from "../json/detectJson.ts";
import { jsonGeometry } from "../json/jsonGeometry.ts";
import type { ByteRange } from "../recordBatches.ts";
import { type Structure } from "../structure.ts";
import { hasOrigin, innerPartition } from "../withOrigin.ts";
import { spreadSample } from "./spreadSample.ts";
import { textCells } from "./textCells.ts";

type TextContent = Content & Omit<ByteRange, keyof Span>;

/** Inflating and scanning a byte of gzip takes about as long as scanning this many plain ones. */
const GZIP_EFFORT = 10;

export const isByteRange = (partition: Partition): partition is Partition & ByteRange =>
  partition.reader === "text";

export const textContentOf = (content: Content): TextContent | null =>
  content.reader === "text" ? (content as TextContent) : null;

/** How many cells a row should have, where a row can have more. */
export function widthOf(partition: Partition): number {
  if (hasOrigin(partition)) return 1 + widthOf(innerPartition(partition));
  return isByteRange(partition) && partition.dialect.kind === "delimited"
    ? partition.dialect.width
    : Infinity;
}

function byteSpans(dataStart: number, bytes: number, length: number): Span[] {
  const spans: Span[] = [];
  for (let from = dataStart; from < Infinity;) {
    const until = from + length < bytes ? from + length : Infinity;
    spans.push({ from, isExact: from === dataStart, until });
    from = until;
  }
  return spans;
}

/** Which of several JSON lists a record is in shows only on the way to it. */
const isSequential = (dialect: Dialect) =>
  "lists" in dialect &&
  dialect.lists &&
  (dialect.lists.only !== undefined || dialect.keys.includes(dialect.lists.column));

function withLateNames(content: Content, names: string[]): [Content, added: string[]] {
  const { dialect } = content as TextContent;
  const known = dialect.kind === "delimited" ? [] : dialect.keys;
  const keys = [...new Set([...known, ...names])];
  const wider = { ...dialect, keys };
  const changed = { ...content, dialect: wider, isSequential: isSequential(wider) };
  return [changed, keys.slice(known.length)];
}

async function sampleOf(
  source: Source,
  head: Head,
  structure: Structure,
  maySeek: boolean,
  context: OpenContext,
) {
  const { ended } = head.window;
  const sample = { ...structure.sample, rows: structure.sample.rows.slice(0, context.sampleRows) };
  if (maySeek && (sample.rows.length === context.sampleRows || !ended))
    sample.rows = await spreadSample(
      source,
      head.packing,
      { ...structure, sample },
      context.yieldIfDue,
    );
  if (sample.rows.length > 0 || ended) return sample;
  throw new InputError(
    "no-rows",
    `${source.name} has no rows near its start, only blank lines or comments. Remove those, or say which line holds the header.`,
  );
}

async function open(source: Source, context: OpenContext): Promise<OpenFile> {
  const { choice, sampleRows, rate, yieldIfDue } = context;
  let head = await readHead(source, context);
  let json = choice.delimiter ? null : detectJson(head, context);
  if (json?.sample.rows.length === 0 && !head.window.ended) {
    // One record may fill any number of lines, as an indented MultiPoint does.
    head = await readHead(source, context, Infinity);
    json = detectJson(head, context);
  }
  const structure = json ?? (await detectDelimited(head, choice, sampleRows, rate, yieldIfDue));
  const { format, dialect, hasComments, headerLine, dataStart, dataLine } = structure;
  const { packing, window } = head;
  const content: TextContent = {
    reader: "text",
    packing,
    dialect,
    hasComments,
    isSequential: isSequential(dialect),
  };
  const maySeek =
    isSeekable(source, packing) && (dialect.kind === "delimited" || dialect.kind === "json-lines");
  return {
    source,
    content,
    format,
    encoding: packing.encoding,
    delimiter: dialect.kind === "delimited" ? dialect.delimiter : null,
    headerLine,
    hasNames: headerLine > 0 || json !== null,
    hasOpenColumns: json !== null,
    ...(json && { withLateNames }),
    part: structure.part ?? null,
    geometry: json && (await jsonGeometry(source, head, json)),
    sample: await sampleOf(source, head, structure, maySeek, context),
    isBlank:
      window.ended && window.bytes.subarray(head.start, window.length).every((byte) => byte <= 32),
    notices: [...head.notices, ...structure.notices],
    dataStart,
    dataLine,
    effort: source.bytes * (packing.gzip ? GZIP_EFFORT : 1),
    seeksTo: maySeek ? "record" : "start",
    partitions: (effort) =>
      maySeek ? byteSpans(dataStart, source.bytes, effort) : [wholeSpan(dataStart)],
  };
}

export const textFormat: Format = {
  open,
  async *read(source, partition, { wanted, yieldIfDue, onRead }) {
    const range = partition as Partition & ByteRange;
    // Where content and file are the same bytes, the rows show the progress better than the reading ahead.
    const isPlain = isSeekable(source, range.packing);
    let start: number | undefined;
    for await (const batch of textCells(
      source,
      range,
      wanted,
      yieldIfDue,
      isPlain ? undefined : onRead,
    )) {
      if (isPlain) onRead?.(batch.end - (start ??= batch.end));
      yield batch;
    }
  },
};
