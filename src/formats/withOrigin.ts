// Several sheets or layers as one table: each file gets a first column that names its part.
import { freshNames } from "./outputTable.ts";
import type { CellBatch } from "./cellBatch.ts";
import type { Content, Format, OpenFile, Partition } from "./format.ts";

export interface OriginContent extends Content {
  inner: Content;
  origin: string;
}

export const hasOrigin = (partition: Partition): partition is Partition & OriginContent =>
  partition.reader === "origin";

export const innerPartition = ({ inner, from, isExact, until }: Partition & OriginContent) => ({
  ...inner,
  from,
  isExact,
  until,
});

/** The files may have different columns, as the user chose to join them. */
export function withOrigins(files: OpenFile[], column: string, origins: string[]): OpenFile[] {
  const taken = files.flatMap(({ sample }) => sample.names.map((name) => name.toLowerCase()));
  const [name] = freshNames(taken, [column]);
  return files.map((file, i) => {
    const { source, sample, geometry, withLateNames } = file;
    const origin = origins[i];
    const around = (inner: Content): OriginContent => ({
      ...inner,
      reader: "origin",
      inner,
      origin,
    });
    const isShared = files.some((other) => other !== file && other.source.name === source.name);
    return {
      ...file,
      source: isShared ? { ...source, name: `${source.name}/${origin}` } : source,
      content: around(file.content),
      hasOpenColumns: true,
      sample: { names: [name, ...sample.names], rows: sample.rows.map((row) => [origin, ...row]) },
      geometry: geometry && { ...geometry, cells: [geometry.cells[0] + 1, geometry.cells[1] + 1] },
      withLateNames:
        withLateNames &&
        ((content, names) => {
          const [inner, added] = withLateNames((content as OriginContent).inner, names);
          return [around(inner), added];
        }),
    };
  });
}

/** Reads the file's own cells through `read`. */
export async function* readWithOrigin(
  read: Format["read"],
  ...[source, partition, request]: Parameters<Format["read"]>
): AsyncGenerator<CellBatch, void> {
  const { origin } = partition as Partition & OriginContent;
  const wanted = request.wanted.map((cell) => ({ ...cell, index: Math.max(-1, cell.index - 1) }));
  const inner = innerPartition(partition as Partition & OriginContent);
  for await (const batch of read(source, inner, { ...request, wanted })) {
    const { rowCount, texts } = batch;
    const own = {
      codes: new Int32Array(rowCount).fill(texts.length),
      values: new Float64Array(rowCount).fill(NaN),
    };
    yield {
      ...batch,
      texts: [...texts, origin],
      columns: batch.columns.map((cells, i) => (request.wanted[i].index === 0 ? own : cells)),
      record(row) {
        const record = batch.record(row);
        return { ...record, cells: () => [origin, ...record.cells()] };
      },
    };
  }
}
