import { expect, test } from "vitest";
import { seededRandom } from "../../base/random.ts";
import { csvFile } from "../../formats/csv/writeCsv.ts";
import { groupsAround } from "../../methods/testing/spaces.ts";
import { named, withK } from "../../recipe/edits.ts";
import { memorySource } from "../../table/testing/memorySource.ts";
import { readSites } from "../dataset/sites/siteFiles.ts";
import { centroidTable } from "../export/outputTables.ts";
import { csvOf, load, task } from "../testing/load.ts";

const TOWNS = [
  [48.9, 2.4],
  [45.8, 4.8],
  [47.2, -1.6],
  [43.6, 1.4],
];
const random = seededRandom(1);
const customers = (sizes) =>
  csvOf(
    "lat,lon",
    sizes.flatMap((size, town) => groupsAround([TOWNS[town]], size, 0.1, random)),
  );
const townOf = ({ position }) => TOWNS.findIndex(([lat]) => Math.abs(lat - position[0]) < 0.2);
const namesOf = ({ sides }) =>
  sides[0].clusters.flatMap((one) => (one.name ? `${one.name} ${townOf(one)}` : []));

test("a typed name is hidden while its site is gone, and comes back with it", async () => {
  const start = [{ at: TOWNS[1], pinned: true, only: null }];
  const { run } = await load(customers([40, 30, 20, 10]), { k: 4, start });
  const { recipe, sides } = await run();
  const names = named(recipe, sides[0].clusters[3], "South");
  const at = async (k) => namesOf(await run({ ...names, ...withK(recipe, k) }));
  expect([await at(4), await at(1), await at(2), await at(3)]).toEqual([["South 3"], [], [], []]);
  expect(await at(5)).toEqual(["South 3"]);
});

test("a pin takes no name that was typed beside it", async () => {
  const { run } = await load(customers([40, 30]), { k: 2 });
  const { recipe, sides } = await run();
  const { names } = named(recipe, sides[0].clusters[0], "Free");
  expect(
    namesOf(await run({ names, start: [{ at: TOWNS[0], pinned: true, only: null }] })),
  ).toEqual([]);
});

test("renaming a pin shows at once, though its run is kept", async () => {
  const { run } = await load(customers([9, 5]), {
    k: 2,
    start: [{ at: TOWNS[1], pinned: true, name: "Old" }],
  });
  const { recipe, sides } = await run();
  expect(namesOf(await run(named(recipe, sides[0].clusters[1], "New")))).toEqual(["New 1"]);
});

test.each(["great-circle", "both"])(
  "a saved table gives new rows its numbers and names: %s",
  async (distance) => {
    const old = await load(customers([40, 30, 20, 10]), { k: 4, distance });
    const first = await old.run();
    const saved = await old.run(named(first.recipe, first.sides.at(-1).clusters[2], "=West"));
    const { dataset, run } = await load(customers([5, 10, 20, 40]), { k: 4, distance });
    const { sites } = await readSites([memorySource(csvFile(centroidTable(saved)))], dataset, task);
    const { sides } = await run({ start: sites.map((site) => ({ ...site, pinned: true })) });
    for (const { clusters } of sides) {
      expect(clusters.map((one) => [one.number, townOf(one), one.name])).toEqual([
        [1, 0, null],
        [2, 1, null],
        [3, 2, "=West"],
        [4, 3, null],
      ]);
    }
  },
);

test("free sites take the numbers that the pins leave, on both sides", async () => {
  const start = [
    { at: TOWNS[0], pinned: true, number: 9 },
    { at: TOWNS[3], pinned: true, number: 1 },
  ];
  const { run } = await load(customers([40, 30, 20, 10]), { k: 4, start, distance: "both" });
  const { sides, sideBySide } = await run();
  for (const { clusters } of sides)
    expect(clusters.map((one) => `${one.number}:${townOf(one)}`)).toEqual([
      "1:3",
      "2:1",
      "3:2",
      "9:0",
    ]);
  expect(sideBySide.differingPoints).toEqual({ 1: 0, 2: 0, 3: 0, 9: 0 });
});

test("a site has the name of its candidate, and stands on no closed one", async () => {
  const candidates = TOWNS.map(([lat, lon], i) => ({ name: "ABCD"[i], lat, lon }));
  const { run } = await load(customers([10, 90]), { method: "k-medians", k: 1, candidates });
  expect(namesOf(await run())).toEqual(["B 1"]);
  const result = await run({ closed: [{ at: TOWNS[1] }, { at: TOWNS[0] }] });
  expect(result.sides[0].clusters).toMatchObject([{ name: "D", candidate: { row: 4 } }]);
});
