import { type Bench, LARGE_K } from "../bench.ts";
import { runCluster, runProcess } from "../commandLine.ts";
import { inTurn, median, medianOf, repeat } from "../measure.ts";
import { titleOf } from "../ours.ts";
import { measureDrop } from "../page/drop.ts";
import { memoryBudget } from "../page/memory.ts";
import { fromRoot } from "../paths.ts";
import { budget, bytes, type Line, multiple, time } from "../report.ts";

export async function* scale(bench: Bench): AsyncGenerator<Line> {
  const measure = async (years: number) => {
    const input = await bench.hail(years);
    const drops = await repeat(bench.repeats, () => measureDrop(input, LARGE_K));
    const [{ points }] = drops;
    return { drops, points, title: titleOf(input, points) };
  };
  const [one, ten] = [await measure(1), await measure(10)];
  for (const [work, key, unit, most] of [
    ["drop to final centroids", "settledMs", time, 12],
    ["reading", "readMs", time],
    ["indexing", "indexMs", time],
    ["peak memory", "peakBytes", bytes, 10],
  ] as const) {
    const [few, many] = [medianOf(one.drops, key), medianOf(ten.drops, key)];
    yield multiple(`${ten.title}: ${work}`, unit, many, [one.title, few], most);
  }
  for (const { title, drops, points } of [one, ten])
    yield budget(
      `${title}: peak memory`,
      bytes,
      medianOf(drops, "peakBytes"),
      memoryBudget(points),
    );

  const input = await bench.hail(10);
  const inflate = ["--import", "tsx", fromRoot("bench/peers/inflate.ts"), ...input.files];
  const { ours, zlib } = await inTurn(bench.repeats, {
    ours: () => runCluster(input, "--k", String(LARGE_K)),
    zlib: async () => Number((await runProcess(process.execPath, inflate)).value),
  });
  const inflating: [string, number] = ["Only inflating them", median(zlib)];
  yield multiple(`${ten.title}: command line`, time, medianOf(ours, "ms"), inflating, 2);
  yield { note: `One gzip file, and ten. ${ten.drops[0].chromium}` };
}
