import { expect, test } from "vitest";
import { parseCondition } from "./condition.ts";
import { read, refusal } from "../../table/testing/read.ts";
import { DATE_PARTS } from "./dateParts.ts";

test.each([
  ["mag>=2", "mag", ">=", "2"],
  [" state name == New York ", "state name", "=", "New York"],
  ["prob<>-999", "prob", "!=", "-999"],
  ["'a<b'<3", "a<b", "<", "3"],
  ['size=">5"', "size", "=", ">5"],
  ["note!=", "note", "!=", ""],
  ["tags ~ Wine Bars", "tags", "~", "Wine Bars"],
  ['tags!~"a=b"', "tags", "!~", "a=b"],
  ["a~b=1", "a~b", "=", "1"],
  ["'hour(x)'>1", "hour(x)", ">", "1"],
])("%j is parsed", (text, column, op, value) => {
  expect(parseCondition(text)).toEqual({ column, op, values: [value] });
});

test.each(["mag", ">2", "mag>", "mag=>2"])("%j is not a condition", (text) => {
  expect(() => parseCondition(text)).toThrow("such as 'mag>=2'");
});

const TEXT = `lat;lon;mag;town;day;id
10,5;20,5;1,5;Zürich;2016-04-30;9007199254740992
10,5;20,5;2,0; Bern ;2016-05-01;9007199254740993
10,5;20,5;10;Zu\u0308rich;2016-05-02;1
10,5;20,5;-999;;;2
10,5;20,5;;Genf;2016-12-01;3`;

test.each([
  [["mag=2"], [1]],
  [["mag!=-999"], [0, 1, 2, 4]],
  [["mag<2"], [0, 3]],
  [["mag<=1.5"], [0, 3]],
  [["mag>1,5"], [1, 2]],
  [["mag>=2", "town=Bern"], [1]],
  [["town=Zürich"], [0, 2]],
  [["town="], [3]],
  [["day<2016-05-02"], [0, 1]],
  [["id=9007199254740993"], [1]],
])("%j keeps the rows %j", async (conditions, kept) => {
  expect([...(await read(TEXT, { where: conditions.map(parseCondition) })).rows]).toEqual(kept);
});

test("categories are kept or left out together, and reported as filtered", async () => {
  const where = (op) => [{ column: "town", op, values: ["Bern", "Genf"] }];
  const { rows, skipped, notices } = await read(TEXT, { where: where("=") });
  expect([[...rows], notices]).toEqual([[1, 4], []]);
  expect(skipped).toMatchObject([
    { reason: "not meeting town = Bern, Genf", filtered: true, count: 3 },
  ]);
  expect([...(await read(TEXT, { where: where("!=") })).rows]).toEqual([0, 2, 3]);
});

test("a filter that leaves nothing is named as the cause", async () => {
  const { message } = await refusal(TEXT, { where: [parseCondition("mag>99")] });
  expect(message).toMatch(/mag > 99.*Loosen/);
});

test("what keeps a cell as text in a spreadsheet is no part of its value", async () => {
  const text = `lat,lon,code,area
10,20,"=""007""",'1500
10,20,"=""7""",'900
10,20,"=""007""",'2000`;
  const kept = async (condition) => [
    ...(await read(text, { where: [parseCondition(condition)] })).rows,
  ];
  expect([await kept("code=007"), await kept("area<=1500")]).toEqual([
    [0, 2],
    [0, 1],
  ]);
});

async function keptOf(header: string, cells: string[], condition: string) {
  const text = `lat,lon,${header}\n${cells.map((cell) => `10.5,20.5,"${cell.replaceAll('"', '""')}"\n`).join("")}`;
  return [...(await read(text, { where: [parseCondition(condition)] })).rows];
}

const MOMENTS = [
  "2024-03-01 23:10",
  "2024-03-02 00:00",
  "1969-06-29 18:00",
  "",
  "2024-06-03 17:59",
];

test.each([
  ["hour(when)>=18", [0, 2]],
  ["Hour(when)=00:00", [1]],
  ["weekday(when)=Fri", [0]],
  ["weekday(when)=saturday, 7", [1, 2]],
  ["weekday(when)<=Fri", [0, 4]],
  ["month(when)=6", [2, 4]],
  ["month(when)!=Mar", [2, 3, 4]],
])("%s keeps the rows %j", async (condition, kept) => {
  expect(await keptOf("when", MOMENTS, condition)).toEqual(kept);
});

test.each([
  ["weekday(when)=Fry", MOMENTS, /"Fry" is no weekday. Write Mon to Sun/],
  ["hour(when)>1,2", MOMENTS, /operator does not fit/],
  ["hour(when)>=0", ["2024-03-01"], /no time of day/],
  ["month(when)=1", ["10:30"], /a time of day, and no dates/],
  ["month(when)=1", ["soon"], /holds no dates/],
  ["month(when)=1", ["01/02/2024"], /day or the month first/],
])("%s is refused for %j", async (condition, cells, cause) => {
  await expect(keptOf("when", cells, condition)).rejects.toThrow(cause);
});

const LISTS = [
  "Bars, Food",
  "Wine Bars",
  "food;BARS",
  '["Food", "Bars"]',
  "Food",
  "Food|Wine Bars",
  "",
];
const TEXTS = [
  "A bright light, then three more of them",
  "Lights over the lake at dusk",
  "It wasn't a LIGHT: it was bright red",
  "東京の空に明るい光を見た",
];

test.each([
  ["c~bars", LISTS, [0, 2, 3]],
  ["c~Wine Bars", LISTS, [1, 5]],
  ["c!~Food", LISTS, [1, 6]],
  ["c~light", TEXTS, [0, 2]],
  ["c~bright light", TEXTS, [0]],
  ["c~wasn't", TEXTS, [2]],
  ["c~東京", TEXTS, [3]],
  ["c~lake", ["Salt Lake City", "Lakeland"], [0]],
])(
  "%s finds whole tags in lists, and whole words in other text",
  async (condition, cells, kept) => {
    expect(await keptOf("c", cells, condition)).toEqual(kept);
  },
);

test("the parts of a date are those of the calendar, on every day of four centuries", () => {
  for (let ms = Date.UTC(1700, 0); ms < Date.UTC(2101, 0); ms += 23 * 3_600_000) {
    const date = new Date(ms);
    const parts = Object.values(DATE_PARTS).map(({ of }) => of(ms));
    const right = [date.getUTCHours(), date.getUTCDay() || 7, date.getUTCMonth() + 1];
    if (parts.join() !== right.join()) expect(parts, date.toISOString()).toEqual(right);
  }
});
