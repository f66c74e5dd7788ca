import { statSync } from "node:fs";
import type { Bench } from "../bench.ts";
import { medianOf, repeat, timed } from "../measure.ts";
import { load, titleOf } from "../ours.ts";
import { bestChunkSize, readWithPapa } from "../peers/papa.ts";
import { NOT_PLAIN, plainTable } from "../peers/plainTable.ts";
import { NO_PYTHON } from "../peers/venv.ts";
import { budget, bytes, type Line, sameCount, speedUp, time } from "../report.ts";

export async function* reading(bench: Bench): AsyncGenerator<Line> {
  const input = await bench.large();
  const runs = await repeat(bench.repeats, async () => {
    const dataset = await load(input);
    const { readMs, points, rowsRead: rows } = dataset.reading;
    return { readMs, rows, points: points.rows.length, table: plainTable(input, dataset) };
  });
  const [{ points, rows, table }] = runs;
  const ours = Object.entries({
    Node: medianOf(runs, "readMs"),
    "the page": medianOf((await bench.largeInPage()).drops, "readMs"),
  });
  if (!table) {
    for (const [place, ms] of ours) yield budget(`Reading in ${place}`, time, ms);
    return yield NOT_PLAIN;
  }
  yield { note: `${titleOf(input, points)}, ${bytes(statSync(table.file).size)}.` };

  const chunkBytes = await bestChunkSize(table);
  const papa = await timed(bench.repeats, () => readWithPapa(table, chunkBytes));
  const name = `PapaParse in Node, ${chunkBytes / 1024} KB chunks`;
  for (const [place, ms] of ours) yield speedUp(`Reading in ${place}`, ms, [name, papa.ms], 4);
  yield sameCount("Usable points, ours and PapaParse's", points, papa.value);

  const peers = bench.pipelines();
  if (!peers) return yield NO_PYTHON;
  const polars = await repeat(
    bench.repeats,
    async () => (await peers.run("read_polars", table)).value,
  );
  const theirs: [string, number] = ["Polars", medianOf(polars, "readMs")];
  yield speedUp("Reading in Node", medianOf(runs, "readMs"), theirs, 1);
  yield sameCount("Rows, ours and Polars'", rows, polars[0].rows);
  yield { note: peers.versions };
}
