import { existsSync, statSync } from "node:fs";
import path from "node:path";
import { type Bench, LARGE_K } from "../bench.ts";
import { runCluster } from "../commandLine.ts";
import { type Input, SHARED_DATA } from "../data/inputs.ts";
import { inTurn, medianOf } from "../measure.ts";
import { drop, parseCentroids } from "../page/drop.ts";
import { memoryBudget, withPeakMemory } from "../page/memory.ts";
import { respond, visit } from "../page/visit.ts";
import { amount } from "../../src/base/wording.ts";
import { budget, bytes, type Line, multiple, time } from "../report.ts";

const K = ["--k", String(LARGE_K)];
const TAXI_ZONES = path.join(SHARED_DATA, "places/taxi_zones.zip");
const perGigabyte = (ms: number) => `${amount(ms)} ms/GB`;

/** What other columns, quotes and empty lines add to a plain run. */
export async function* columns(bench: Bench): AsyncGenerator<Line> {
  const [taxi, quoted, empty] = [
    await bench.large(),
    await bench.quoted(),
    await bench.emptyLines(),
  ];
  const byHour = ["--time", "tpep_pickup_datetime", "--period", "hour", "--print", "periods"];
  const profile = ["--profile", "fare_amount,store_and_fwd_flag", "--print", "profile"];
  const zones = existsSync(TAXI_ZONES) ? TAXI_ZONES : "counties";
  const runs = await inTurn(bench.repeats, {
    plain: () => runCluster(taxi, ...K),
    byHour: () => runCluster(taxi, ...K, ...byHour),
    profile: () => runCluster(taxi, ...K, ...profile),
    regions: () => runCluster(taxi, ...K, "--regions", zones, "--print", "regions"),
    quoted: () => runCluster(quoted, ...K),
    empty: () => runCluster(empty, ...K),
  });
  const ms = (name: keyof typeof runs) => medianOf(runs[name], "ms");
  yield multiple("--time, by hour", time, ms("byHour"), ["A plain run", ms("plain")], 2);
  yield multiple(
    "--profile, a number and a category",
    time,
    ms("profile"),
    ["A plain run", ms("plain")],
    2,
  );
  yield multiple(
    `--regions ${path.basename(zones)}`,
    time,
    ms("regions"),
    ["A plain run", ms("plain")],
    2,
  );

  const rate = (name: keyof typeof runs, { files }: Input) =>
    (1e9 * ms(name)) / statSync(files[0]).size;
  const plain: [string, number] = ["The plain file", rate("plain", taxi)];
  yield multiple("Every cell quoted", perGigabyte, rate("quoted", quoted), plain, 1.5);
  yield multiple("Empty lines", perGigabyte, rate("empty", empty), plain, 1);
  const agrees = runs.quoted[0].value === runs.plain[0].value;
  yield {
    check: "Tables of the quoted and the plain file",
    found: agrees ? "the same" : "different",
    agrees,
  };

  yield* await visit(LARGE_K, async ({ browser, page }) => {
    const first = await drop(page, taxi, LARGE_K);
    await page.locator("summary", { hasText: "Columns and filters" }).click();
    await page.getByLabel("Filter by column").selectOption("fare_amount");
    const bound = page.getByRole("spinbutton", { name: "From", exact: true });
    const setBound = async (value: number) => {
      await bound.fill(String(value), { timeout: 0 });
      return respond(page, LARGE_K, () => bound.press("Enter"));
    };
    await setBound(2);
    const { changes, peakBytes } = await withPeakMemory(browser, async () => ({
      changes: [await setBound(3), await setBound(4), await setBound(5)],
    }));
    const work = "Page, a changed bound on a column already read";
    const { points } = parseCentroids(runs.plain[0].value);
    return [
      multiple(
        work,
        time,
        medianOf(changes, "settledMs"),
        ["The first load", first.settledMs],
        0.4,
      ),
      budget("peak memory meanwhile", bytes, peakBytes, memoryBudget(points)),
    ];
  });
}
