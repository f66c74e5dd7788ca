import { existsSync, statSync } from "node:fs";
import { mkdir, readdir, rename, rm } from "node:fs/promises";
import path from "node:path";
import { count } from "../../src/base/wording.ts";
import { type Bench, LARGE_K } from "../bench.ts";
import { runCluster, runProcess } from "../commandLine.ts";
import { type Form, FORMS } from "../data/forms.ts";
import { inTurn, medianOf } from "../measure.ts";
import { measureDrop, parseCentroids } from "../page/drop.ts";
import { NO_PYTHON, pythonWith, versionsIn } from "../peers/venv.ts";
import { bytes, type Line, sameCount, samePositions, speedUp, time } from "../report.ts";

const PEERS = ["polars", "duckdb", "pyogrio", "python-calamine", "faiss-cpu"];
const SCRIPT = path.join(import.meta.dirname, "../peers/forms.py");

/** A folder gets its name only once its files are whole, so one that is there can be used again. */
export async function madeFiles(python: string, folder: string, form: Form, rows: number) {
  const name = `points.${FORMS[form].ending}`;
  if (!existsSync(folder)) {
    console.error(`Making ${path.basename(folder)}…`);
    const partial = `${folder}.partial`;
    await rm(partial, { recursive: true, force: true });
    await mkdir(partial);
    const job = { work: "make", form, rows, file: path.join(partial, name) };
    await runProcess(python, [SCRIPT, JSON.stringify(job)]);
    await rename(partial, folder);
  }
  const files = (await readdir(folder)).map((part) => path.join(folder, part));
  return { file: path.join(folder, name), files };
}

/** Each form of file to its result: the command line, the page, and a script. */
export async function* forms(bench: Bench): AsyncGenerator<Line> {
  const python = pythonWith([...PEERS, "xlsxwriter"], "forms");
  if (!python) return yield NO_PYTHON;
  yield { note: `k = ${LARGE_K}. ${versionsIn(python, PEERS)}.` };

  for (const form of bench.forms) {
    const { name, reader, least, share } = FORMS[form];
    const rows = share * bench.formRows;
    const folder = path.join(bench.dataFolder, `${form}-${rows}`);
    const { file, files } = await madeFiles(python, folder, form, rows);
    const job = { work: "cluster", form, file, reader, k: LARGE_K };
    const { ours, theirs, drops } = await inTurn(bench.repeats, {
      ours: () => runCluster({ name, files: [file] }, "--k", String(LARGE_K)),
      theirs: () => runProcess(python, [SCRIPT, JSON.stringify(job)]),
      drops: () => measureDrop({ name, files }, LARGE_K),
    });

    const size = files.reduce((sum, part) => sum + statSync(part).size, 0);
    const work = `${name}: ${count(rows)} rows, ${bytes(size)}`;
    yield {
      ...speedUp(work, medianOf(ours, "ms"), [reader, medianOf(theirs, "ms")], least),
      page: time(medianOf(drops, "settledMs")),
    };
    const { points, positions } = parseCentroids(ours[0].value);
    yield sameCount(`${name}: our points and theirs`, points, JSON.parse(theirs[0].value).points);
    yield samePositions(`${name}: centroids in the page`, drops[0].positions, positions);
  }
}
