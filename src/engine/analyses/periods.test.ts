import { afterEach, expect, test, vi } from "vitest";
import { clusterPeriods } from "./periods.ts";
import { csvOf, load, task } from "../testing/load.ts";

afterEach(() => vi.unstubAllEnvs());

async function periodsOf(rows, period, settings = {}) {
  const { dataset, recipe } = await load(csvOf("when,lat,lon", rows), { k: 1, ...settings });
  return clusterPeriods(dataset, recipe, { column: "when", period }, task);
}

const inOrder = (order) => ({ types: [{ column: "when", order }] });

async function labelsOf(dates, period, settings?) {
  const rows = dates.map((date, i) => [date, 10.5, 20.5 + i]);
  const { periods } = await periodsOf(rows, period, settings);
  return periods.filter(({ all }) => all.rows > 0).map(({ label }) => label);
}

test.each([
  ["year", ["2020", "2021"]],
  ["month", ["2020-12", "2021-01"]],
  ["week", ["2020-W53", "2021-W01"]],
  ["weekday", ["Monday", "Thursday", "Sunday"]],
  ["hour", ["00:00", "23:00"]],
])("dates around New Year fall by %s into %j, in any time zone", async (period, labels) => {
  const dates = ["2021-01-04T00:10:00Z", "2020-12-31 23:59", "2021-01-03T23:30:00-08:00"];
  for (const zone of ["Pacific/Kiritimati", "America/Los_Angeles"]) {
    vi.stubEnv("TZ", zone);
    expect(await labelsOf(dates, period)).toEqual(labels);
  }
});

test.each(["2016-04-26", "4/26/2016", "26.04.2016", "20160426153000", "04262016", "1461684600"])(
  "%s is in April 2016",
  async (date) => expect(await labelsOf([date, date], "month")).toEqual(["2016-04"]),
);

test("dates that read both ways are asked about", async () => {
  const dates = ["01/02/2024", "01/03/2024"];
  await expect(labelsOf(dates, "month")).rejects.toMatchObject({ code: "ambiguous-dates" });
  expect(await labelsOf(dates, "month", inOrder("day-first"))).toEqual(["2024-02", "2024-03"]);
  expect(await labelsOf(dates, "month", inOrder("month-first"))).toEqual(["2024-01"]);
});

test("one telling date, far down the file, settles the order", async () => {
  const rows = [...Array(20_000).fill(["01/02/2024", 1.5, 2.5]), ["13/02/2024", 1.5, 2.5]];
  expect((await periodsOf(rows, "month")).periods).toMatchObject([{ label: "2024-02" }]);
});

test("a column without dates is refused", async () => {
  await expect(labelsOf(["soon", "later"], "year")).rejects.toThrow(/holds no dates/);
});

test.each(["euclidean", "great-circle"])(
  "%s clusters keep their identity through a period without points",
  async (distance) => {
    const rows = [
      ["2020-05-01", 0, 10],
      ["2020-05-02", 0, 100],
      ["2021-05-01", 0, 11],
      ["2021-05-02", 0, 13],
      ["unknown", 0, 10],
    ];
    const { periods, undated } = await periodsOf(rows, "year", { k: 2, distance });
    expect(undated).toBe(1);
    expect(periods[1].sides[0].clusters).toMatchObject([
      {
        label: "1",
        points: 2,
        share: 1,
        position: [0, expect.closeTo(12, 9)],
        drift: expect.closeTo(111.2, 0),
      },
      { label: "2", points: 0, position: null, drift: null },
    ]);
  },
);

test("members stay with their overall cluster, where a period's own clusters split them otherwise", async () => {
  const rows = [
    ...[0, 1, 2, 60, 61].map((lon) => ["2020-01-01", 10, lon]),
    ...[1, 3, 5, 21].map((lon) => ["2020-03-01", 10, lon]),
    ...[-40, -41, 25].map((lon) => ["2020-04-01", 10, lon]),
  ];
  const start = [3, 60].map((lon) => ({ at: [10, lon] }));
  const { periods } = await periodsOf(rows, "month", { k: 2, start });
  const sizes = periods.map(({ label, sides: [{ clusters }] }) => [
    label,
    ...clusters.map(({ members, memberShare }) => `${members.rows} ${memberShare}`),
  ]);
  expect(sizes).toEqual([
    ["2020-01", "3 0.6", "2 0.4"],
    ["2020-02", "0 null", "0 null"],
    ["2020-03", "4 1", "0 0"],
    ["2020-04", "3 1", "0 0"],
  ]);
  expect(periods[3].sides[0].clusters.map(({ points }) => points)).toEqual([2, 1]);
});

test("a stray date keeps its place, without a thousand empty periods", async () => {
  const rows = ["1900-01-04", "2020-01-01"].map((date) => [date, 10, 20]);
  const { periods } = await periodsOf(rows, "week");
  expect(periods.map(({ label }) => label)).toEqual([
    "1900-W01",
    "1900-W02",
    "2019-W52",
    "2020-W01",
  ]);
});

test.each([
  ["one column", "when,lat,lon", ["2024-03-01 23:10"], { weekday: "when", hour: "when" }, [4, 23]],
  ["two", "when,at,lat,lon", ["2024-03-01", "23:10"], { weekday: "when", hour: "at" }, [4, 23]],
  ["a date alone", "when,lat,lon", ["2024-03-03"], { weekday: "when", hour: null }, [6, 0]],
  ["a time alone", "when,lat,lon", ["07:30"], { weekday: null, hour: "when" }, [0, 7]],
])("the week is counted from %s", async (_, header, cells, columns, [day, hour]) => {
  const { dataset, recipe } = await load(csvOf(header, Array(3).fill([...cells, 10.5, 20.5])));
  const time = { column: "when", period: "hour" };
  const { week } = await clusterPeriods(dataset, recipe, time, task);
  expect(week).toMatchObject(columns);
  expect([week.weights[day][hour], week.weights.flat().filter(Boolean).length]).toEqual([3, 1]);
});
