import { finish } from "../../src/base/work.ts";
import { resultOf } from "../../src/engine/run/result.ts";
import { runAll } from "../../src/engine/run/runRecipe.ts";
import { type Bench, LARGE_K } from "../bench.ts";
import { median, medianOf } from "../measure.ts";
import { load, titleOf } from "../ours.ts";
import { drop } from "../page/drop.ts";
import { measureExport } from "../page/exportRows.ts";
import { memoryBudget } from "../page/memory.ts";
import { sliderLines } from "../page/slider.ts";
import { viewLines } from "../page/view.ts";
import { visit } from "../page/visit.ts";
import { budget, bytes, type Line, multiple, sameCount, samePositions, time } from "../report.ts";

const SETTLED_MS = 500;

export async function* page(bench: Bench): AsyncGenerator<Line> {
  yield* dropLines(bench);

  const large = await bench.large();
  const [{ points }] = (await bench.largeInPage()).drops;
  yield* await visit(LARGE_K, async (opened) => {
    await drop(opened.page, large, LARGE_K);
    const views = await viewLines(opened.page, large.name);
    const slider = await sliderLines(opened.page, large.name, LARGE_K, SETTLED_MS);
    const { ms, size, peakBytes, rows } = await measureExport(opened);
    return [
      ...views,
      ...slider,
      budget(`${large.name}: export of the labelled rows, ${bytes(size)}`, time, ms),
      budget(`${large.name}: peak memory meanwhile`, bytes, peakBytes, memoryBudget(points)),
      sameCount("Points, and exported rows", points, rows),
    ];
  });

  const world = await bench.world();
  if (!world) return;
  yield* await visit(LARGE_K, async (opened) => {
    const { settledMs } = await drop(opened.page, world, LARGE_K);
    return [
      budget(`${world.name}: drop to final centroids`, time, settledMs),
      ...(await viewLines(opened.page, world.name)),
      ...(await sliderLines(opened.page, world.name, LARGE_K, SETTLED_MS)),
    ];
  });
}

async function* dropLines(bench: Bench): AsyncGenerator<Line> {
  const input = await bench.large();
  const { drops, streamingMs } = await bench.largeInPage();
  const [{ points, positions, chromium }] = drops;
  const [settledMs, peakBytes] = [medianOf(drops, "settledMs"), medianOf(drops, "peakBytes")];
  const work = `${titleOf(input, points)}: drop to final centroids, k = ${LARGE_K}`;
  const memory = `${input.name}: peak memory of all processes`;
  yield {
    note: `${chromium} The page has its defaults: great-circle, with the search. Changes of view, slider moves (with Density on) and the export run once. Memory is summed over the browser's processes, so what they share counts more than once.`,
  };

  const dataset = await load(input, { k: LARGE_K });
  const runs = finish(runAll(dataset, dataset.recipe));
  const [{ clusters }] = finish(resultOf(dataset, dataset.recipe, runs)).sides;
  const inNode = clusters.map(({ position }) => position);
  yield samePositions("Centroids in the page and in Node", positions, inNode);

  const streaming: [string, number] = ["Only streaming the file in workers", median(streamingMs)];
  yield multiple(work, time, settledMs, streaming, 2.5);
  const early = `${input.name}: drop to provisional centroids`;
  yield multiple(early, time, medianOf(drops, "provisionalMs"), streaming, 0.7);
  yield budget(memory, bytes, peakBytes, memoryBudget(points));
  yield budget("memory before the drop", bytes, medianOf(drops, "idleBytes"));
  yield budget(`${input.name}: reading`, time, medianOf(drops, "readMs"));
  yield budget(`${input.name}: indexing`, time, medianOf(drops, "indexMs"));
}
