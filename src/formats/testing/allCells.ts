import { rateLocation } from "../../table/locate/findLocations.ts";
import { testHost } from "../../table/testing/read.ts";
import type { Source } from "../bytes/source.ts";
import { wholeSpan } from "../format.ts";
import { openFile, readCells } from "../registry.ts";

/** A file's names, and every cell of its rows. */
export async function allCells(source: Source, layer?: string) {
  const yieldIfDue = async () => {};
  const file = await openFile(source, {
    ...{ choice: { layer }, byHead: false, sampleRows: 10, rate: rateLocation, rank: () => 0 },
    ...{ siblings: [], host: testHost, yieldIfDue },
  });
  const partition = { ...file.content, ...wholeSpan(file.dataStart) };
  const request = { wanted: [], wholeRecords: true, yieldIfDue };
  const rows: string[][] = [];
  for await (const { rowCount, record } of readCells(file.source, partition, request))
    for (let row = 0; row < rowCount; row++) rows.push(record(row).cells());
  return { names: file.sample.names, rows };
}
