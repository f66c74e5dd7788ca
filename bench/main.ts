import { mkdirSync, mkdtempSync, rmSync } from "node:fs";
import { availableParallelism, cpus, tmpdir, totalmem } from "node:os";
import path from "node:path";
import { type Bench, createBench } from "./bench.ts";
import { type Options, parseOptions, type SectionName, USAGE } from "./options.ts";
import { bytes, type Line, markdown } from "./report.ts";
import { columns } from "./sections/columns.ts";
import { costs } from "./sections/costs.ts";
import { features } from "./sections/features.ts";
import { formats } from "./sections/formats.ts";
import { forms } from "./sections/forms.ts";
import { goals } from "./sections/goals.ts";
import { lloyd } from "./sections/lloyd.ts";
import { page } from "./sections/page.ts";
import { pipeline } from "./sections/pipeline.ts";
import { places } from "./sections/places.ts";
import { reading } from "./sections/reading.ts";
import { roads } from "./sections/roads.ts";
import { scale } from "./sections/scale.ts";
import { search } from "./sections/search.ts";
import { siting } from "./sections/siting.ts";
import { small } from "./sections/small.ts";
import { spark } from "./sections/spark.ts";
import { systems } from "./sections/systems.ts";
import { growth, writers } from "./sections/writers.ts";

const SECTIONS: Record<SectionName, [title: string, (bench: Bench) => AsyncGenerator<Line>]> = {
  lloyd: ["From the same start to the end, in Node", lloyd],
  search: ["The default search, index built, in Node", search],
  features: ["Ten numeric columns", features],
  siting: ["Sites and hot spots, beside the open tools", siting],
  goals: ["The other goals on the large input, index built, in Node", goals],
  costs: ["Sites with their own capacities and costs", costs],
  reading: ["Reading two columns", reading],
  pipeline: ["From the file to the result, as whole processes", pipeline],
  columns: ["Other columns, quotes and empty lines", columns],
  formats: ["Parquet against CSV", formats],
  forms: ["Every form of file, to its result", forms],
  writers: ["From CSV to typed points, as whole processes", writers],
  growth: ["Four times the columns, and the hot spots", growth],
  small: ["Small data", small],
  places: ["Towns by name against coordinates", places],
  systems: ["Coordinate systems against PROJ", systems],
  page: ["The built page, in Chromium", page],
  scale: ["Ten times the rows, in gzip", scale],
  roads: ["Sites by road, as whole processes", roads],
  spark: ["The Spark job against pyspark.ml", spark],
};

/** A section that fails keeps the lines that it had, and the others still run. */
async function runSection(name: SectionName, bench: Bench): Promise<void> {
  const [title, measure] = SECTIONS[name];
  const lines: Line[] = [];
  console.error(`Measuring: ${name}…`);
  try {
    for await (const line of measure(bench)) lines.push(line);
  } catch (error) {
    console.error(error);
    lines.push({ note: `**Failed:** ${(error as Error).message.split("\n")[0]}` });
    process.exitCode = 1;
  }
  if (lines.some((line) => "agrees" in line && !line.agrees)) process.exitCode = 1;
  console.log(`\n## ${title}\n\n${markdown(lines)}`);
}

async function run(options: Options): Promise<void> {
  const scratch = mkdtempSync(path.join(tmpdir(), "centroid-atlas-bench-"));
  process.on("exit", () => rmSync(scratch, { recursive: true, force: true }));
  process.on("SIGINT", () => process.exit(130));
  if (options.keep) mkdirSync(options.keep, { recursive: true });

  console.log(
    `# Benchmark\n\n${cpus()[0]?.model}, ${availableParallelism()} cores, ${bytes(totalmem())}; Node ${process.versions.node}. Medians of ${options.repeats}.`,
  );
  if (options.quick || options.file) console.log("The targets are for the full-size made data.");
  const bench = createBench(options, scratch);
  for (const name of options.sections) await runSection(name, bench);
}

function readOptions(): Options {
  try {
    return parseOptions(process.argv.slice(2));
  } catch (error) {
    console.error(`${(error as Error).message}\n\n${USAGE}`);
    process.exit(2);
  }
}

const options = readOptions();
if (options.help) process.stdout.write(USAGE);
else await run(options);
