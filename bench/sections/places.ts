import { readFileSync } from "node:fs";
import path from "node:path";
import { seededRandom } from "../../src/base/random.ts";
import { openNames } from "../../src/geo/places/names/nameFile.ts";
import { type Bench, LARGE_K } from "../bench.ts";
import { runCluster } from "../commandLine.ts";
import { made } from "../data/inputs.ts";
import { inTurn, medianOf } from "../measure.ts";
import { measureDrop } from "../page/drop.ts";
import { fromRoot } from "../paths.ts";
import { budget, type Line, multiple, time } from "../report.ts";

const TOWNS = 20_000;

/** Rows of towns in one country and all over the world, beside the same rows with their coordinates. */
export async function* places({ dataFolder, repeats, placeRows }: Bench): AsyncGenerator<Line> {
  for (const [piece, where, heading, depth] of [
    ["US", "US towns", "state", 1],
    ["cities", "world cities", "country", 0],
  ] as const) {
    const towns = openNames(readFileSync(fromRoot(`dist/page/data/names/${piece}.txt`), "utf8"))
      .all()
      .filter(({ name }) => !/[,"]/.test(name))
      .sort((a, b) => b.size - a.size)
      .slice(0, TOWNS);
    const input = async (rows: number, hasCoordinates: boolean) => {
      const random = seededRandom(1);
      const header = `town,${heading},sales${hasCoordinates ? ",lat,lon" : ""}`;
      const row = () => {
        const { name, area, lat, lon } = towns[Math.floor(TOWNS * random())];
        const cells = [name, area.split(".")[depth], Math.floor(1000 * random())];
        return (hasCoordinates ? [...cells, lat, lon] : cells).join();
      };
      const name = `${piece}-${hasCoordinates ? "coordinates" : "names"}-${rows}.csv`;
      return {
        name,
        files: [await made(path.join(dataFolder, name), () => ({ header, row }), rows)],
      };
    };
    const [named, located, few] = [
      await input(placeRows, false),
      await input(placeRows, true),
      await input(1000, false),
    ];
    const runs = await inTurn(repeats, {
      ours: () => runCluster(named, "--k", String(LARGE_K)),
      theirs: () => runCluster(located, "--k", String(LARGE_K)),
      drops: () => measureDrop(named, LARGE_K),
      otherDrops: () => measureDrop(located, LARGE_K),
      smallDrops: () => measureDrop(few, LARGE_K),
    });
    const [ms, otherMs, smallMs] = [runs.drops, runs.otherDrops, runs.smallDrops].map((drops) =>
      medianOf(drops, "settledMs"),
    );
    yield multiple(
      `${where}, file to table`,
      time,
      medianOf(runs.ours, "ms"),
      ["coordinates", medianOf(runs.theirs, "ms")],
      2,
    );
    yield multiple(`${where}, drop to final centroids`, time, ms, ["coordinates", otherMs], 2);
    yield budget(`1,000 rows of ${where}, drop to final centroids`, time, smallMs, 2000);
  }
}
