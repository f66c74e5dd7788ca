import fc from "fast-check";
import { expect, test } from "vitest";
import { encodeNames, openNames } from "./nameFile.ts";
import { bareKey, nameKey } from "./nameKey.ts";

test("a file finds what a search through all of its places does", () => {
  const key = fc.string({ unit: fc.constantFrom(..."ab1é京𠮷"), minLength: 1, maxLength: 3 });
  const names = fc.record({ keys: fc.array(key), aliases: fc.array(key) });
  const agrees = fc.property(fc.array(names), key, (all, wanted) => {
    const places = all.map((own, size) => ({
      ...{ kind: "town" as const, name: `Łódź ${size}`, area: "PL.74", lat: 1.5, lon: -2, size },
      ...own,
    }));
    const file = openNames(encodeNames(places));
    expect(file.find(wanted).map(({ name, isAlias }) => [name, isAlias])).toEqual(
      places
        .filter(({ keys, aliases }) => [...keys, ...aliases].includes(wanted))
        .map(({ name, keys }) => [name, !keys.includes(wanted)]),
    );
    const keys = new Set(places.flatMap(({ keys, aliases }) => [...keys, ...aliases]));
    expect(file.keysFrom(wanted)).toEqual([...keys].filter((one) => one.startsWith(wanted)).sort());
    expect(file.all().map(({ size }) => size)).toEqual([...places.keys()]);
  });
  fc.assert(agrees, { seed: 1 });
});

test.each([
  ["Łódź", " LODZ "],
  ["St. John's", "Saint Johns"],
  ["Ft Worth", "Fort Worth"],
  ["Gießen", "GIESSEN"],
  ["İzmir", "izmir"],
  ["The Hague", "hague"],
  ["Winston-Salem", "winston salem"],
  ["Trinidad & Tobago", "Trinidad and Tobago"],
  ["01007", "1007.0"],
  ["ΑΘΗΝΑ", "Αθήνα"],
])("%s and %s have one key", (a, b) => expect(nameKey(a)).toBe(nameKey(b)));

test.each([
  ["Cook County", "cook"],
  ["Provincia di Roma", "roma"],
  ["La Salle Parish", "lasalle"],
  ["横浜市", "横浜"],
  ["County", "county"],
])("%s is bare as %s", (name, key) => expect(bareKey(name)).toBe(key));
