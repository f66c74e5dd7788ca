import { expect, test } from "vitest";
import { parseCondition } from "../../columns/conditions/condition.ts";
import { compacted } from "../points/keepRows.ts";
import { selectPoints } from "../points/selectPoints.ts";
import { memorySource } from "../testing/memorySource.ts";
import { neverAborted, open, read, refusal, testHost } from "../testing/read.ts";
import { ColumnStore } from "./columnStore.ts";
import { typeNotices } from "./typeNotices.ts";

const task = { host: testHost, signal: neverAborted };
const tableOf = (cells, name = "v", mark = ";") =>
  [
    `lat${mark}lon${mark}${name}`,
    ...cells.map((cell) => `45.1234${mark}9.5678${mark}${cell}`),
  ].join("\n");

async function typed(cells, { name = "v", use = "any", mark, choice } = {}) {
  const types = choice ? [{ column: name, ...choice }] : [];
  const store = new ColumnStore(await open(tableOf(cells, name, mark)), types);
  const [column] = await store.read([{ name, use }], task);
  const notices = typeNotices(column, store).map(({ text }) => text);
  return { kind: column.typing.kind, values: [...column.cells.values], notices };
}

test.each([
  [
    ["$1,234.50", "($5.00)", "-$7", "12", "N/A"],
    [1234.5, -5, -7, 12, NaN],
  ],
  [
    ["1.234,5 €", "12,- €", "4.321 €"],
    [1234.5, 12, 4321],
  ],
  [
    ["2,5", "4,321"],
    [2.5, 4.321],
  ],
  [
    ["55.440", "722", "1.234.567"],
    [55440, 722, 1234567],
  ],
  [
    ["9 kg", "106kg", "0"],
    [9, 106, 0],
  ],
  [
    ["9%", "100 %", "#DIV/0!"],
    [9, 100, NaN],
  ],
  [
    ["CHF 1'200.50", "CHF 15"],
    [1200.5, 15],
  ],
  [
    ["12.5-", "3", "7-"],
    [-12.5, 3, -7],
  ],
])("%j are the numbers %j, with no notice", async (cells, values) => {
  expect(await typed(cells)).toEqual({ kind: "number", values, notices: [] });
});

test.each([
  [["684", "17.836", "640"], [684, 17836, 640], /decimal mark/],
  [["4,321", "2"], [4321, 2], /decimal mark/],
  [["1960", "1939-", "1993"], [1960, 1939, 1993], /open end.*1939-/],
  [["181,636.5", "250,000+"], [181636.5, 250000], /open end.*250,000\+/],
  [["1", "unknown", "24"], [1, NaN, 24], /1 cell cannot be read.*"unknown"/],
  [["900", "800", "700", "600", "5k"], [900, 800, 700, 600, NaN], /"5k"/],
])("%j are the numbers %j, with a notice", async (cells, values, notice) => {
  expect(await typed(cells)).toEqual({
    kind: "number",
    values,
    notices: [expect.stringMatching(notice)],
  });
});

test.each([
  [["007", "07", "7"]],
  [["1E05", "10E4", "12E3"]],
  [["A7F0", "1234", "5678", "9012", "3456", "7890"]],
  [["1580661436132757501", "1580661436132757503"]],
  [["9 kg", "3 t"]],
  [["1.2.10", "1.3.11"]],
])("%j are text", async (cells) => {
  expect((await typed(cells)).kind).toBe("text");
});

test.each([
  ["when", "any", ["20160501"], "number"],
  ["order_date", "any", ["20160501"], "date"],
  ["created_at", "any", ["1711679640680175"], "date"],
  ["created_at", "weight", ["1711679640"], "number"],
  ["candidate", "any", ["1711679640"], "number"],
  ["month", "feature", ["01", "12"], "number"],
])("%s, for the use %s, has %j as a %s", async (name, use, cells, kind) => {
  expect((await typed(cells, { name, use })).kind).toBe(kind);
});

test.each([
  [
    ["6/23/66", "7/21/70"],
    [1966, 1970],
  ],
  [
    ["6/23/46", "7/21/49", "7/21/52"],
    [1946, 1949, 1952],
  ],
  [
    ["6/23/98", "7/21/21"],
    [1998, 2021],
  ],
])("the years of %j are %j", async (cells, years) => {
  expect((await typed(cells)).values.map((ms) => new Date(ms).getUTCFullYear())).toEqual(years);
});

test("a choice settles what the cells leave open, and gives way to what they show", async () => {
  const choice = { kind: "number", decimalMark: "," };
  expect(await typed(["4,321"], { choice })).toMatchObject({ values: [4.321], notices: [] });
  expect(await typed(["4,321", "1,234.5"], { choice })).toMatchObject({
    values: [4321, 1234.5],
    notices: [expect.stringContaining("not as was chosen")],
  });
});

const FILLER = Array(5000).fill("3");
test.each([0, Infinity])(
  "one late row corrects the type, with %d bytes to hold the rows",
  async (mostHeldBytes) => {
    const asked = { where: [parseCondition("v>3")], weight: ["v"], limits: { mostHeldBytes } };
    const cells = [...FILLER, "4,321", ...FILLER, "2,5", "3"];
    for (const order of [cells, cells.toReversed()])
      expect([...(await read(tableOf(order), asked)).weights]).toEqual([4.321]);
  },
);

test.each([
  ["v<=2015-01-15", ["2015-01-15 23:59", "2015-01-16 00:00"], [0]],
  ["v>14/03/2022", ["14/03/2022 20:16", "15/03/2022 00:00"], [1]],
  ["v=2016", ["2015-12-31", "2016-12-31 23:00"], [1]],
  ["v>=6/1/2016", ["5/31/16", "12/21/16", ""], [1]],
  ["v>=12:00", ["9:30", "16:48:00"], [1]],
  ["v>=6", ["01", "06", "11"], [1, 2]],
  ["v=1", ["01", "11"], [0]],
  ["v=7", ["007", "07", "7"], [2]],
  ["v!=unknown", ["1", "unknown", "2"], [0, 2]],
  ["v=", ["1", "NA", "2", ""], [1, 3]],
  ["v>=$10", ["5", "15"], [1]],
  ["v>1580661436132757502", ["1580661436132757501", "1580661436132757503"], [1]],
])("%s keeps of %j the rows %j", async (condition, cells, rows) => {
  expect([...(await read(tableOf(cells), { where: [parseCondition(condition)] })).rows]).toEqual(
    rows,
  );
});

test.each([
  ["v>=soon", ["2016-05-01"], "bad-condition", /such as 2016-05-31/],
  ["v>=6/1/2016", ["2016-05-01"], "bad-condition", /such as 2016-05-31/],
  ["v>=5 t", ["9 kg", "3 kg"], "bad-condition", /12.5 kg/],
  ["v=tall", ["1", "2"], "bad-condition", /a number such as/],
  ["v>=2016-05-01", ["1/2/2016", "3/4/2016"], "ambiguous-dates", /day or the month first/],
  ["v>=5", ["9 kg", "3 t"], "missing-column", /several units/],
])("%s on %j is refused", async (condition, cells, code, message) => {
  expect(await refusal(tableOf(cells), { where: [parseCondition(condition)] })).toMatchObject({
    code,
    message: expect.stringMatching(message),
  });
});

test("a column that one file lacks is missing in its rows, and costs none of them", async () => {
  const lacking = `lat;lon\n${"45.1234;9.5678\n".repeat(3000)}`;
  const sources = [memorySource(tableOf(["1", "2"]), "a.csv"), memorySource(lacking, "b.csv")];
  const [{ cells }] = await new ColumnStore(await open(sources)).read(
    [{ name: "v", use: "any" }],
    task,
  );
  expect([...cells.values]).toEqual([1, 2, ...Array(3000).fill(NaN)]);
});

test("a changed bound or weight does not read the file again", async () => {
  const source = memorySource(tableOf(["1", "2", "3"]));
  const table = await open([source]);
  const store = new ColumnStore(table);
  const keptWith = async (bound, weight) => {
    const request = {
      location: table.layout.locations[0],
      keepZeroZero: false,
      weight,
      where: [parseCondition(`v>${bound}`)],
    };
    const { parts } = await selectPoints(store, request, task);
    return parts.flatMap((part) => [...compacted(part).rows]);
  };
  expect(await keptWith(1, [])).toEqual([1, 2]);
  source.chunks = () => expect.unreachable();
  expect(await keptWith(2, ["v"])).toEqual([2]);
  expect(await keptWith(0, [])).toEqual([0, 1, 2]);
});
