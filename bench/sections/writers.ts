import { rmSync, statSync } from "node:fs";
import path from "node:path";
import { seededRandom } from "../../src/base/random.ts";
import { count } from "../../src/base/wording.ts";
import { type Bench, LARGE_K } from "../bench.ts";
import { measureCluster, runCluster } from "../commandLine.ts";
import { made } from "../data/inputs.ts";
import { inTurn, medianOf } from "../measure.ts";
import { drop, parseCentroids } from "../page/drop.ts";
import { download } from "../page/exportRows.ts";
import { visit } from "../page/visit.ts";
import { openLabelledPeers } from "../peers/labelled.ts";
import { NO_PYTHON } from "../peers/venv.ts";
import { bytes, type Line, multiple, sameCount, speedUp, time } from "../report.ts";
import { madeFiles } from "./forms.ts";

const FORMATS = [
  { format: "parquet", label: "GeoParquet", peer: "Polars", least: 0.5 },
  { format: "geojson", label: "GeoJSON", peer: "Polars, as JSON Lines", least: 0.7 },
];
/** Four times the input may take so many times the time or the memory. */
const MOST_GROWTH = 5;

/** From CSV to typed points: the command line, a script, and in the page the export alone. */
export async function* writers(bench: Bench): AsyncGenerator<Line> {
  const peers = openLabelledPeers();
  if (!peers) return yield NO_PYTHON;
  const { formRows: rows, scratch } = bench;
  const folder = path.join(bench.dataFolder, `csv-${rows}`);
  const { file } = await madeFiles(peers.python, folder, "csv", rows);
  const input = { name: "points", files: [file] };
  yield { note: `${count(rows)} rows, k = ${LARGE_K}. ${peers.versions}.` };

  for (const { format, label, peer, least } of FORMATS) {
    const [written, out] = [`points.${format}`, "theirs"].map((name) => path.join(scratch, name));
    const anew = (name: string) => rmSync(name, { force: true });
    const { ours, theirs } = await inTurn(bench.repeats, {
      ours() {
        anew(written);
        return measureCluster(input, scratch, "--k", `${LARGE_K}`, "--export", `points.${format}`);
      },
      theirs() {
        anew(out);
        return peers.ask({ work: "export", file, format, out, k: LARGE_K });
      },
    });
    const inPage = await visit(LARGE_K, async ({ page }) => {
      await drop(page, input, LARGE_K);
      return download(page, `Labelled points (${label})`);
    });
    const work = `CSV to points.${format}, ${bytes(statSync(written).size)}`;
    const rival = `${peer}, ${bytes(statSync(out).size)}`;
    yield {
      ...speedUp(work, medianOf(ours, "ms"), [rival, medianOf(theirs, "ms")], least),
      page: time(inPage.ms),
    };
    const back =
      format === "parquet"
        ? (await peers.ask({ work: "count", file: written })).rows
        : parseCentroids((await runCluster({ ...input, files: [written] }, "--k", "1")).value)
            .points;
    yield sameCount(`${work}: rows, and those read back`, rows, back);
    [written, out].forEach(anew);
  }
}

function wideShape(columns: number) {
  const random = seededRandom(columns);
  const each = (cell: (i: number) => string) => Array.from({ length: columns }, (_, i) => cell(i));
  return {
    header: `lat,lon,${each((i) => `c${i}`)}`,
    row: () =>
      `${50 + random()},${8 + random()},${each(() => `${Math.floor(1e6 * random()) / 100}`)}`,
  };
}

/** Three points within some metres, every two kilometres. */
function spotShape() {
  const random = seededRandom(3);
  const near = (step: number) => (10 + 0.02 * step + 1e-4 * random()).toFixed(6);
  let row = 0;
  return {
    header: "lat,lon",
    row() {
      const spot = Math.floor(row++ / 3);
      return `${near(Math.floor(spot / 1000))},${near(spot % 1000)}`;
    },
  };
}

/** Each work on some input and on four times as much, one run each. */
export async function* growth(bench: Bench): AsyncGenerator<Line> {
  const { dataFolder, scratch } = bench;
  const wide = (size: number) =>
    made(path.join(dataFolder, `wide-${size}.csv`), () => wideShape(size), 100);
  const spots = (size: number) =>
    made(path.join(dataFolder, `spots-${size}.csv`), spotShape, 3 * size);
  const dbscan = "--method dbscan --reach-km 0.05 --min-points 3";
  const works = [
    ["columns of 100 rows, to points.parquet", wide, 8000, "--k 3 --export points.parquet"],
    ["columns of 100 rows, to points.geojson", wide, 8000, "--k 3 --export points.geojson"],
    ["hot spots", spots, bench.formRows / 4, dbscan],
    ["hot spots, to areas.geojson", spots, bench.formRows / 4, `${dbscan} --export areas.geojson`],
  ] as const;

  for (const [name, fileOf, size, flags] of works) {
    const run = async (own: number) =>
      measureCluster({ name, files: [await fileOf(own)] }, scratch, ...flags.split(" "));
    const [small, large] = [await run(size / 4), await run(size)];
    const work = `${count(size)} ${name}`;
    yield multiple(work, time, large.ms, ["a quarter", small.ms], MOST_GROWTH);
    yield multiple(work, bytes, large.peakBytes, ["a quarter", small.peakBytes], MOST_GROWTH);
  }
}
