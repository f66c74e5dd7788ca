import { existsSync, readFileSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { fileSources } from "../cli/host/fileSource.ts";
import { clusterPeriods } from "./analyses/periods.ts";
import { profile } from "./analyses/profile.ts";
import { reportOn } from "./dataset/dataReport.ts";
import { load, task } from "./testing/load.ts";

/** Real files that are not ours to keep in the repository. */
const DATA = "../shared/data";
const open = async (file, settings?) => load(await fileSources([`${DATA}/${file}`]), settings);
const near = (digits, values) => values.map((value) => expect.closeTo(value, digits));

describe.skipIf(!existsSync(DATA))("on published data", () => {
  test("hail weighted by size has its known centre", async () => {
    const { run } = await open("studies/hail_2016.csv", { weight: ["mag"] });
    const { sides } = await run({ k: 1, distance: "euclidean" });
    expect(sides[0].clusters[0].position).toEqual(near(6, [38.602042, -95.688687]));
  });

  test("the months of hail hold their known counts", async () => {
    const { dataset, recipe } = await open("studies/hail_2016.csv", { k: 1 });
    const time = { column: "date", period: "month" };
    const { periods } = await clusterPeriods(dataset, recipe, time, task);
    expect(periods.map(({ sides }) => sides[0].clusters[0].points)).toEqual([
      85, 124, 925, 1398, 2576, 1340, 1564, 568, 490, 208, 102, 24,
    ]);
  });

  test("light is the leading shape of UFO sightings", async () => {
    const { dataset, recipe } = await open("studies/ufo_2016.csv", { k: 1, profile: ["Shape"] });
    const [{ clusters }] = await profile(dataset, recipe, task);
    expect(clusters[0].leading[0].value).toBe("Light");
  });

  describe("state crime rates", () => {
    const columns = ["Murder", "Rape", "Robbery", "Assault", "Burglary", "Larceny", "Auto"];
    const openCrime = () => open("studies/state_crime.csv", { k: 4, features: { columns } });

    test("have the principal components that R's princomp gives", async () => {
      const { components } = (await reportOn((await openCrime()).dataset, task)).features;
      // To one unit of the last digit: two of the published shares were rounded twice.
      expect(components.map(({ share }) => share)).toEqual(
        near(6.7, [0.5863929, 0.1564845, 0.0982504, 0.0741282, 0.0355238, 0.0341123, 0.015108]),
      );
      expect(components.slice(0, 3).map(({ deviation }) => deviation)).toEqual(
        near(7, [2.0056558, 1.0360906, 0.8209734]),
      );
      expect(components[0].loadings).toEqual(
        near(3, [0.392, 0.288, 0.404, 0.435, 0.42, 0.291, 0.388]),
      );
    });

    test("reach the best of R's 2,000 starts on any seed", async () => {
      const { run } = await openCrime();
      for (let seed = 0; seed < 10; seed++) {
        const [{ cost, clusters }] = (await run({ seed })).sides;
        expect(cost, `seed ${seed}`).toBeCloseTo(139.94384, 5);
        expect(clusters.map(({ points }) => points)).toEqual([17, 17, 9, 7]);
      }
    });
  });

  test.each(["studies/dbpedia.csv", "studies/sample_geo.txt"])(
    "the search on %s comes close to the best known costs",
    async (file) => {
      const { run } = await open(file);
      const known = JSON.parse(readFileSync(`${DATA}/best-known.json`, "utf8"));
      const own = known.filter(({ files }) => files[0] === file);
      expect(own).not.toHaveLength(0);
      for (const { distance, k, cost } of own) {
        const [side] = (await run({ distance, k })).sides;
        expect.soft(side.cost / cost, `${distance}, k=${k}`).toBeLessThan(k <= 10 ? 1.001 : 1.01);
      }
    },
  );
});
