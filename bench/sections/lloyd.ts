import { finish } from "../../src/base/work.ts";
import { toVector } from "../../src/geo/sphere.ts";
import type { Space } from "../../src/methods/space.ts";
import { indexDegrees } from "../../src/spatial/mapIndex.ts";
import { countingRows } from "../../src/spatial/pointSet.ts";
import { type Bench, LARGE_K } from "../bench.ts";
import type { Input } from "../data/inputs.ts";
import { inTurn, median, repeat, timed } from "../measure.ts";
import { inFileOrder, load, randomStart, rowsOf, timeLloyd, titleOf } from "../ours.ts";
import { JAVASCRIPT_PEERS } from "../peers/javascript.ts";
import { NO_PYTHON } from "../peers/venv.ts";
import { type Line, multiple, samePositions, speedUp, time } from "../report.ts";

/** Beyond this, an array for each point overflows Node's heap. */
const MAX_PEER_POINTS = 1_000_000;

interface Case {
  k: number;
  /** The speed-ups aimed at. */
  overScikit: number;
  withIndexing?: number;
  /** Without it, the JavaScript peers are not run. */
  overPeers?: Record<string, number>;
}

export async function* lloyd(bench: Bench): AsyncGenerator<Line> {
  const world = await bench.world();
  if (world) {
    yield* compare(bench, world, { k: 10, overScikit: 25, overPeers: { "ml-kmeans": 100 } });
    yield* compare(bench, world, { k: 100, overScikit: 25 });
  }
  const large = { k: LARGE_K, overScikit: 100, withIndexing: 4 };
  yield* compare(bench, await bench.large(), world ? large : { ...large, overPeers: {} });
}

async function* compare(bench: Bench, input: Input, aim: Case): AsyncGenerator<Line> {
  const { repeats } = bench;
  const { indexed } = await load(input);
  const count = indexed.points.rows.length;
  const title = `${titleOf(input, count)}, k = ${aim.k}`;
  const start = randomStart(indexed.points, aim.k);
  const points = inFileOrder(indexed.points);

  const degrees = finish(indexed.space("euclidean"));
  const flat = await timeLloyd(repeats, () => degrees, start);
  const vectors = start.map(([lat, lon]) => toVector(lat, lon));
  const sphere = finish(indexed.space("great-circle"));
  const turns = await inTurn(repeats, {
    flatMs: () => timeIteration(degrees, start),
    roundMs: () => timeIteration(sphere, vectors),
  });
  const centroids = rowsOf(flat.value.centroids, 2);
  const work = `${title}, ${flat.value.iterations} iterations`;
  indexed.release();

  const scikit = bench.python()?.fit(points, 2, start);
  if (scikit) {
    const withIndex = flat.ms + median(await repeat(repeats, () => timeIndexing(points)));
    yield speedUp(work, flat.ms, ["scikit-learn", scikit.ms], aim.overScikit);
    yield speedUp(
      `${title}, with indexing`,
      withIndex,
      ["scikit-learn", scikit.ms],
      aim.withIndexing,
    );
    yield samePositions(`${title}: the centroids of scikit-learn`, centroids, scikit.centroids);
  }
  yield scikit ? { note: scikit.versions } : NO_PYTHON;

  if (aim.overPeers && count <= MAX_PEER_POINTS) {
    for (const [name, prepare] of Object.entries(JAVASCRIPT_PEERS)) {
      const peer = await timed(repeats, prepare(rowsOf(points, 2), start));
      yield speedUp(work, flat.ms, [name, peer.ms], aim.overPeers[name]);
      yield samePositions(`${title}: the centroids of ${name}`, centroids, peer.value);
    }
  }

  const [flatMs, roundMs] = [median(turns.flatMs), median(turns.roundMs)];
  yield multiple(`${title}, a great-circle iteration`, time, roundMs, ["Euclidean", flatMs], 2);
}

async function timeIteration(space: Space, start: number[][]): Promise<number> {
  const { ms, value } = await timeLloyd(1, () => space, start);
  return ms / (value.iterations + 1);
}

/** From the file's order each time: sorted points are quicker to sort. */
async function timeIndexing(points: Float64Array): Promise<number> {
  const rows = countingRows(points.length / 2);
  const axes = [0, 1].map((axis) => new Float64Array(rows).map((row) => points[2 * row + axis]));
  return (await timed(1, () => finish(indexDegrees({ axes, weights: null, rows })))).ms;
}
