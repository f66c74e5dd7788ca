// A small world in place of `data/names`, so that tests need no build.
import { encodeCountryIndex } from "../countryIndex.ts";
import { encodeNames, type PlaceKind } from "../nameFile.ts";
import { bareKey, nameKey } from "../nameKey.ts";

/** A line has the area, the position, the size in thousands, and the names. "~" marks an alias. */
const entries = (kind: PlaceKind, lines: string) =>
  lines
    .trim()
    .split("\n")
    .map((line) => {
      const [area, lat, lon, size, ...words] = line.trim().split(" ");
      const names = words.join(" ").split("|");
      const own = names.filter((name) => name[0] !== "~");
      const isArea = /county|state|country/.test(kind);
      const keys = kind === "zip" ? [nameKey(own[1])] : own.map(nameKey);
      return {
        ...{ kind, name: names[0], area, lat: +lat, lon: +lon, size: 1000 * +size },
        keys: isArea ? [area, ...keys, ...own.map(bareKey)] : keys,
        aliases: names.filter((name) => name[0] === "~").map(nameKey),
      };
    });

const AREAS = [
  ...entries(
    "country",
    `
    US 40 -99 280000 United States|US|USA|United States of America
    US.PR 18 -66 3000 Puerto Rico|PR
    CA 58 -102 35000 Canada|CA
    DE 51 10 80000 Germany|DE|DEU|~Deutschland
    ES 40 -4 47000 Spain|ES
    FR 47 2 60000 France|FR|FRA
    GB 54 -2 60000 United Kingdom|GB|UK
    GE 42 43 3000 Georgia|GE
    IT 43 12 58000 Italy|IT
    MX 24 -102 110000 Mexico|MX`,
  ),
  ...entries(
    "state",
    `
    US.CA 37 -119 38000 California|CA|~Calif.
    US.DE 39 -75.5 900 Delaware|DE
    US.GA 33 -83 6000 Georgia|GA
    US.IL 40 -89 12000 Illinois|IL
    US.MO 38 -92 4500 Missouri|MO
    US.NJ 40 -74.7 8000 New Jersey|NJ
    US.NY 43 -75.5 19000 New York|NY
    US.TX 31 -99 23000 Texas|TX
    US.WA 47 -120 6500 Washington|WA
    CA.08 50 -85 13000 Ontario|ON
    DE.02 49 11 13000 Bavaria|Bayern
    DE.16 52.5 13.4 3500 Berlin`,
  ),
  ...entries(
    "county",
    `
    US.IL.031 41.8 -87.8 5000 Cook County|17031
    US.GA.075 31.2 -83.4 10 Cook County|13075
    US.NJ.017 40.7 -74.1 700 Hudson County|34017
    US.DE.001 39.1 -75.6 180 Kent County|10001
    US.CA.037 34.3 -118.2 9000 Los Angeles County|06037
    US.TX.453 30.3 -97.8 1200 Travis County|48453`,
  ),
];

const TOWNS = entries(
  "town",
  `
  US.TX.453 30.27 -97.74 930 Austin
  US.TX 29.76 -95.36 2300 Houston
  US.TX 33.66 -95.56 25 Paris
  US.MO 37.33 -91.96 2 Houston
  US.MO 37.22 -93.3 167 Springfield
  US.MO 38.63 -90.2 300 St. Louis
  US.MO 37.95 -91.77 20 Rolla
  US.MO 38.7 -93.23 21 Sedalia
  US.MO 37.08 -94.51 52 Joplin
  US.MO 39.17 -91.88 11 Mexico
  US.IL 39.8 -89.64 116 Springfield
  US.IL.031 41.85 -87.65 2700 Chicago
  US.NJ.017 40.745 -74.035 53 Hoboken
  US.NJ 39.79 -74.93 7 Berlin
  US.NY 40.71 -74.01 8800 New York City|~New York|~NYC
  US.NY 40.83 -73.7 16 Port Washington
  US.NY 43.21 -75.46 32 Rome
  US.DC 38.9 -77.04 690 Washington
  US.GA 33.96 -83.38 127 Athens
  US.CA.037 34.05 -118.24 3900 Los Angeles
  CA.08 43.7 -79.42 2600 Toronto
  CA.08 42.98 -81.23 380 London
  DE.02 48.14 11.58 1260 Munich|~München|~Мюнхен
  DE.07 50.93 6.95 960 Köln|Koeln|~Cologne
  DE.16 52.52 13.41 3400 Berlin
  ES 41.39 2.16 1600 Barcelona
  FR 48.85 2.35 2100 Paris
  FR 45.75 4.85 520 Lyon
  GB 51.51 -0.13 8900 London
  GE 41.69 44.83 1000 Tbilisi
  IT 41.89 12.51 2300 Rome|~Roma`,
);

const PIECES = {
  areas: AREAS,
  cities: TOWNS.filter(({ size }) => size >= 15_000),
  airports: entries(
    "airport",
    `
    US 40.64 -73.78 0 John F Kennedy (JFK)|JFK|KJFK
    US 33.94 -118.41 0 Los Angeles (LAX)|LAX
    GB 51.47 -0.46 0 Heathrow (LHR)|LHR
    DE 48.35 11.79 0 Munich (MUC)|MUC`,
  ),
  zip: entries(
    "zip",
    `
    US.NY 40.81 -73.04 0 Holtsville|00501
    US.NJ.017 40.74 -74.03 0 Hoboken|07030
    US.NJ 39.57 -75.35 0 Alloway|08001
    US.NY 40.75 -74 0 New York|10001
    US.CA.037 34.09 -118.41 0 Beverly Hills|90210`,
  ),
};

export async function fewNames(asset: string): Promise<Uint8Array> {
  const piece = /^names\/(\w+)/.exec(asset)?.[1];
  if (!piece) throw new Error(`no ${asset}`);
  if (piece === "index") {
    return encodeCountryIndex(
      TOWNS.flatMap(({ area, keys, aliases }) =>
        [...keys, ...aliases].map((key): [string, string] => [key, area.slice(0, 2)]),
      ),
    );
  }
  const places =
    PIECES[piece as keyof typeof PIECES] ?? TOWNS.filter(({ area }) => area.startsWith(piece));
  return new TextEncoder().encode(encodeNames(places));
}
