import { describe, expect, test } from "vitest";
import { seededRandom } from "../../base/random.ts";
import { fewNames } from "../../geo/places/names/testing/fewNames.ts";
import { openFinder, searchPlaces } from "../../geo/places/names/search.ts";
import { open, read, refusal, testHost } from "../testing/read.ts";

const lines = (text: string) => text.replaceAll("|", "\n");

/** What each row matched, with "?" after a guess. Null where it has no place. */
async function matched(text: string, options = {}) {
  const { ids, places } = (await read(lines(text), options)).byName;
  return Array.from(ids, (id) =>
    typeof places[id] === "string" ? null : places[id].label() + (places[id].isGuess ? "?" : ""),
  );
}

describe("towns", () => {
  test.each([
    ['"SAINT LOUIS, mo."', "St. Louis, Missouri, US"],
    ["Austin TX", "Austin, Texas, US"],
    ["Los Angeles (Calif.)", "Los Angeles, California, US"],
    ['"Austin, Travis County, Texas, United States"', "Austin, Texas, US"],
    ['"Paris, TX"', "Paris, Texas, US"],
    ['"Tbilisi, Georgia"', "Tbilisi, GE"],
    ['"Athens, Georgia"', "Athens, Georgia, US"],
    ["Port Washington", "Port Washington, New York, US"],
    ["City of Chicago", "Chicago, Illinois, US"],
    ["MUNCHEN", "Munich, Bavaria, DE"],
    ["Мюнхен", "Munich, Bavaria, DE"],
    ["Cologne", "Köln, DE"],
    ['"Hauptstr. 1, 10115 Berlin"', "Berlin, DE"],
    ['"12 Rue de Paris, 69001 Lyon, France"', "Lyon, FR"],
    ['"350 Broadway, New York, NY"', "New York City, US"],
    ["10001 Main St Springfield IL", "Springfield, Illinois, US"],
    ['"90210 River St Hoboken, NJ 07030 US"', "Hoboken, New Jersey, US"],
    ['"Diagonal 1, Barcelona 08001"', "Barcelona, ES"],
    ["Springfield", "Springfield, Missouri, US?"],
    ['"Paris, Texs"', "Paris, FR?"],
    ['"Toronto, Texas"', null],
    ['"Nowhere, Washington"', null],
    ['"12 Main St, Nowhere, New York"', null],
    ["Mexico", null],
  ])("%s is %s", async (cell, place) => {
    const location = { kind: "place", by: "town", column: "town", within: [] };
    expect((await matched(`id,town|1,${cell}|2,Lyon`, { location }))[0]).toBe(place);
  });

  test("the column as a whole gives the country and the state", async () => {
    expect(await matched("id,city|1,Paris|2,Rome|3,Berlin")).toEqual([
      "Paris, FR",
      "Rome, IT",
      "Berlin, DE",
    ]);
    const ofMissouri = await matched("id,city|1,Springfield|2,Rolla|3,Sedalia|4,Joplin|5,Mexico");
    expect(ofMissouri[0]).toBe("Springfield, Missouri, US");
    expect(ofMissouri[4]).toBe("Mexico, Missouri, US");
  });

  test("a town with the name of a foreign country stands in the country that its row names", async () =>
    expect(await matched("city,country|Mexico,US")).toEqual(["Mexico, Missouri, US"]));

  test("a chosen country keeps all others out", async () => {
    expect(await matched("id,city|1,Paris|2,Lyon", { country: "us" })).toEqual([
      "Paris, Texas, US",
      null,
    ]);
    expect((await refusal("id,city\n1,Paris", { country: "XX" })).message).toMatch(
      /"XX" is no country/,
    );
  });

  test("the order of the rows changes no match", async () => {
    const rows = ["Houston", "Rolla", "London", "Paris", "Joplin", "Springfield", "Sedalia"].map(
      (town) => `1,${town}`,
    );
    const backwards = await matched(`n,city|${rows.toReversed().join("|")}`);
    expect(await matched(`n,city|${rows.join("|")}`)).toEqual(backwards.reverse());
  });

  test("a search finds local names, beginnings and slips", async () => {
    const finder = await openFinder(testHost);
    const first = async (name: string, slips = false) =>
      (await searchPlaces(finder, "town", { name }, slips))[0]?.label;
    expect(await first("München")).toBe("Munich, Bavaria, DE");
    expect(await first("Barcel")).toBe("Barcelona, ES");
    expect(await first("london, ontario")).toBe("London, Ontario, CA");
    expect([await first("ba"), await first("")]).toEqual([undefined, undefined]);
    expect(await first("Springfeild, IL")).toBeUndefined();
    expect(await first("Springfeild, IL", true)).toBe("Springfield, Illinois, US");
  });
});

describe("which columns", () => {
  test.each([
    [
      "City,State,Country|Austin,TX,USA",
      { by: "town", column: "City", within: ["State"], country: "Country" },
    ],
    [
      "a,b,n|Austin,TX,1|Joplin,MO,2|Chicago,IL,3|Paris,TX,4",
      { by: "town", column: "a", within: ["b"] },
    ],
    [
      "city,region,country_of_birth|Austin,West,Spain|Joplin,East,Italy",
      { column: "city", within: [] },
    ],
    ["from_city,to_state,from_state|Paris,IL,TX", { column: "from_city", within: ["from_state"] }],
    ["Admin2,State|Cook,Illinois|Travis,Texas|Hudson,New Jersey|Kent,Delaware", { by: "county" }],
    ["FIPS,n|10001,1|6037,2", { by: "county", column: "FIPS" }],
    ["origin,n|JFK,1|LAX,2|LHR,3|MUC,4", { by: "airport" }],
    ["Land,n|Deutschland,1|FRA,2", { by: "country" }],
    ["state,n|GA,1|DE,2|TX,3", { by: "state" }],
    ["city,zip|Hoboken,7030", { by: "zip", town: "city" }],
    ["city,zip|Barcelona,08001", { by: "town", column: "city" }],
    ["x,zip|Lyon,10001|Paris,90210|LYON,7030|paris,8001", { by: "town", column: "x" }],
    ["city,lat,lon|Austin,,|Chicago,,", { by: "town" }],
    ["city,lat,lon|Austin,1.5,2.5", { kind: "pair" }],
  ])("%s", async (text, expected) => {
    expect((await read(lines(text))).location).toMatchObject(expected);
  });

  test("a row whose ZIP code is missing, foreign or at odds with its state goes by its town", async () => {
    const rows =
      "10001,New York,NY,US|7030,Hoboken,NJ,US|,Austin,TX,US|10001,Berlin,Berlin,Germany|90210,Chicago,IL,US";
    const { points } = await read(lines(`zip,city,state,country|${rows}`));
    expect(points.map(([lat]) => lat)).toEqual([40.75, 40.74, 30.27, 52.52, 41.85]);
  });

  test.each([
    ["PLZ,Land|10115,Germany", /postal codes.*geonames\.org/],
    ["postcode,n|KT12 3LD,1", /postal codes.*geonames\.org/],
    ["street,state|12 Main St,TX|4 Oak Ave,IL", /middle of its state, by choosing "state"/],
    ["last_name,n|Austin,1|Houston,2|Paris,3|London,4", /No coordinates/],
  ])("%s is not put in a larger area or a namesake", async (text, message) => {
    expect((await refusal(lines(text))).message).toMatch(message);
  });

  test.each([
    "Lyon|Paris|Rome",
    "New York|Los Angeles|St. Louis",
    "Austin, TX|Paris, TX|Joplin, MO",
    "town|Austin, TX|Paris, TX|Joplin, MO",
  ])("the bare list %s keeps every row whole", async (text) =>
    expect((await read(lines(text))).points).toHaveLength(3),
  );

  test("a table with coordinates loads no names, and one of Germany no other country", async () => {
    const asked: string[] = [];
    const host = { ...testHost, loadAsset: (name: string) => (asked.push(name), fewNames(name)) };
    await read("city,lat,lon\nLyon,1.5,2.5", { host });
    expect(asked).toEqual([]);
    await read("city,country,n\nKöln,DE,1\nBerlin,DE,2", { host });
    expect(asked.filter((name) => /[A-Z]/.test(name))).toEqual(["names/DE.txt"]);
    expect((await open("city,lat,lon\nLyon,1.5,2.5")).layout.locations[1]).toEqual({
      kind: "place",
      column: "city",
    });
  });
});

describe("the report", () => {
  const ORDERS = lines(
    "city,sales,kind|Austin,1,a|Hustn,5,a|HUSTN,6,a|Atlantis,9,a|Atlantis,50,b|Springfield,2,a|Chicago,1,a|Paris,1,a|,1,a",
  );

  test("it lists the unplaced names by the weight of the rows that meet the conditions", async () => {
    const where = [{ column: "kind", op: "=", values: ["a"] }];
    const { byName, counts, notices } = await read(ORDERS, { weight: ["sales"], where });
    expect(byName.placing).toMatchObject({
      levels: [["town", 4]],
      unplaced: {
        rows: 3,
        heaviest: [
          { name: "Hustn", rows: 2, weight: 11 },
          { name: "Atlantis", weight: 9 },
        ],
      },
    });
    expect(byName.placing.guessed.heaviest.map(({ name }) => name)).toContain("Springfield");
    expect(counts).toMatchObject({
      "with a place that is not known": 3,
      "without the name of a place": 1,
    });
    expect(notices.join()).toMatch(/placed by a guess.*3 rows have no known place/);
  });

  test("a settled name moves all its rows, however they spell it", async () => {
    const settled = ["hustn", "Springfield"].map((name) => ({
      name,
      lat: 1,
      lon: 2,
      label: "Here",
    }));
    const { points, byName } = await read(ORDERS, { settled });
    expect(points.filter(([lat]) => lat === 1)).toHaveLength(3);
    expect(byName.placing.levels).toContainEqual(["settled", 3]);
  });
});

test("names that differ in a letter or two are never taken for one", async () => {
  const random = seededRandom(1);
  const letter = () => "abcdefgh"[Math.floor(8 * random())];
  const names = Array.from(
    { length: 20_000 },
    () => `shop no${letter()}${letter()}${letter()}${letter()} of ${letter()},${letter()}`,
  );
  const location = { kind: "place", by: "airport", column: "a", within: ["b"] };
  const { byName } = await read(`a,b,n\nJFK,,1\n${names.map((name) => `${name},1\n`).join("")}`, {
    location,
  });
  const found = Array.from(byName.ids, (id) => byName.names[id].replace("\x1f", ","));
  expect(found.slice(1)).toEqual(names);
});
