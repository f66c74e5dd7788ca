import { describe, expect, test } from "vitest";
import { AMERICA, comma, EUROPE, fileOf } from "../testing/fixtures.ts";
import { open, read, refusal } from "../testing/read.ts";

const lonFirst = (lat, lon, i) => `${i};${lon};${lat};${i}.5`;

describe("pairs of columns", () => {
  test.each([
    ["Latitude", "Longitude"],
    ["LAT", "LNG"],
    ["slat", "slon"],
    ["decimalLatitude", "decimalLongitude"],
    ["INTPTLAT", "INTPTLONG"],
    ["VL_LATITUDE", "VL_LONGITUDE"],
    ["Latitud (°N)", "Longitud (°E)"],
    ["geogr. Breite", "geogr. Länge"],
    ["Szerokość geograficzna", "Długość geograficzna"],
    ["Широта", "Долгота"],
    ["Ширина", "Дължина"],
    ["Enlem", "Boylam"],
    ["Vĩ độ", "Kinh độ"],
    ["خط العرض", "خط الطول"],
    ["عرض جغرافیایی", "طول جغرافیایی"],
    ["緯度", "経度"],
    ["위도", "경도"],
  ])("%s and %s are taken without doubt", async (lat, lon) => {
    const { points, notices } = await read(fileOf(`population;${lon};${lat};altitude`, lonFirst));
    expect([points, notices]).toEqual([EUROPE, []]);
  });

  test.each([
    ["Y", "X"],
    ["POINT_Y", "POINT_X"],
    ["wgs84_n", "wgs84_e"],
    ["φ", "λ"],
  ])("%s and %s are taken with a notice", async (lat, lon) => {
    const { points, notices } = await read(fileOf(`id;${lon};${lat};size`, lonFirst));
    expect([points, notices]).toEqual([EUROPE, [expect.stringContaining("swap")]]);
  });

  test("without names, the values give the columns and their order", async () => {
    const text = fileOf("", (lat, lon, i) => `${i},a,1.5,${lon},${lat},-5`, AMERICA);
    expect((await read(text)).points).toEqual(AMERICA);
  });

  test("hemisphere letters need no names, but streets are not taken for them", async () => {
    const lettered = await read(fileOf("", (lat, lon) => `a,${lon}E,${lat}N,1.2345,6.7891`));
    expect([lettered.points, lettered.notices]).toEqual([EUROPE, []]);
    const streets = fileOf("", (lat, lon) => `a,12 N,100 West,${lat},${lon}`, AMERICA);
    expect((await read(streets)).points).toEqual(AMERICA);
  });

  test("names that the values contradict are swapped, with a notice", async () => {
    const text = fileOf("lat,lon", (lat, lon) => `${lon + 100},${lat}`);
    const { points, notices } = await read(text);
    expect(points).toEqual(EUROPE.map(([lat, lon]) => [lat, lon + 100]));
    expect(notices).toEqual([expect.stringContaining("cannot be latitudes")]);
  });

  test("of several pairs the first is taken, and any can be chosen or swapped", async () => {
    const header = "pickup_lon,pickup_lat,dropoff_lon,dropoff_lat";
    const text = fileOf(header, (lat, lon) => `${lon},${lat},20.5,10.5`);
    const { points, fixes } = await read(text);
    expect(points).toEqual(EUROPE);
    expect(fixes).toMatchObject([{ label: 'Use "dropoff_lat", "dropoff_lon"' }]);
    const other = await read(text, fixes[0].change);
    expect([other.points[0], other.notices]).toEqual([[10.5, 20.5], []]);
    const location = { kind: "pair", lat: "3", lon: "DROPOFF_LAT" };
    expect((await read(text, { location })).points[0]).toEqual([20.5, 10.5]);
    const error = await refusal(text, { location: { ...location, lat: "north" } });
    expect(error.message).toMatch(/no column "north".*"pickup_lon"/);
  });

  test.each([
    ["errors", "lat_error,lon_error", "12.5,14.5"],
    ["radians", "rlat,rlon", "0.82688,0.14908"],
    ["whole degrees", "lat_band,lon_band", "40,10"],
    ["packed numbers", "Latitude,Longitude", "472236000,83230000"],
    ["a grid", "X,Y", "2683112.5,1247934.5"],
    ["sizes", "Breite,Länge", "2.5,4.5"],
  ])("%s do not outrank the coordinates", async (_, names, cells) => {
    const text = fileOf(`${names},lat,lon`, (lat, lon) => `${cells},${lat},${lon}`);
    expect((await read(text)).points).toEqual(EUROPE);
  });

  test.each([
    ["lat,lon", "0.82688,0.14908", "radians"],
    ["x,y", "12,30", "may not be degrees"],
  ])("%s over %s gets a notice", async (names, cells, doubt) => {
    expect((await read(`${names}\n${cells}`)).notices).toEqual([expect.stringContaining(doubt)]);
  });
});

describe("angles in several columns", () => {
  test.each([
    ["LatD,LatM,LatS,NS,LonD,LonM,LonS,EW", "33,30,0,S,70,15,0,W"],
    ["lat,a,lon,b", "33.5,S,70.25,W"],
    ["a,lat,b,lon", "S,33.5,W,70.25"],
    ["lat,lon,a,b", "33.5,70.25,South,West"],
    ["lat,lon,name,EW", "-33.5,70.25,x,W"],
    ["GPSLatitudeRef,GPSLongitudeRef,name,GPSLatitude,GPSLongitude", "S,W,x,33.5,70.25"],
  ])("%s", async (names, cells) => {
    expect((await read(`${names}\n${cells}`)).points).toEqual([[-33.5, -70.25]]);
  });

  test("letters under other names get a notice, and do not count beside signs", async () => {
    const { notices } = await read("size,lat,lon,zone\nS,33.5,70.25,E");
    expect(notices).toEqual([expect.stringContaining('"size" and "zone" are read as the hemi')]);
    expect((await read("size,lat,lon,zone\nS,33.5,-70.25,E")).points).toEqual([[33.5, -70.25]]);
  });

  test("a west wind is no hemisphere", async () => {
    expect((await read("lat,lon,wind\n33.5,70.25,W")).points).toEqual([[33.5, 70.25]]);
  });

  test.each(["lat,lon\n40.5 N,3.5 O", "lat,NS,lon,EO\n40.5,N,3.5,O"])(
    "O may be east or west, and is not guessed: %j",
    async (text) => expect((await refusal(text)).message).toContain('Replace "O"'),
  );
});

describe("a point in one column", () => {
  test.each([
    ["location", (lat, lon) => `(${lat}, ${lon})`],
    ["location", (lat, lon) => `"1 Main St\nUlm, BW\n(${lat}, ${lon})"`],
    ["place", (lat, lon) => `${comma(lat)} ${comma(lon)}`],
    ["place", (lat, lon) => `${lon}°E ${lat}°N`],
    ["lon_lat", (lat, lon) => `${lon},${lat}`],
    ["the_geom", (lat, lon) => `POINT (${lon} ${lat})`],
    ["the_geom", (lat, lon) => `SRID=4326;POINT Z(${lon} ${lat} 12)`],
    ["shape", (lat, lon) => `{"type": "Point", "coordinates": [${lon}, ${lat}]}`],
    ["place", (lat, lon) => `{'longitude': '${lon}', 'latitude': '${lat}'}`],
    ["geometry", (lat, lon) => `c(${lon}, ${lat})`],
    ["coordinates", (lat, lon) => `${lon},${lat},0`],
  ])("%s: %s", async (name, cell) => {
    const text = fileOf(`id\t${name}`, (lat, lon, i) => `${i}\t${cell(lat, lon)}`);
    expect((await read(text)).points).toEqual(EUROPE);
  });

  test.each([
    (lat, lon) => `1,"LINESTRING (${lon} ${lat}, ${lon + 1} ${lat})"`,
    (lat, lon) => `1,"MULTIPOINT ((${lon} ${lat}), (${lon + 1} ${lat}))"`,
    (lat, lon) => `1,"POLYGON((${lon} ${lat},${lon + 1} ${lat},${lon} ${lat + 1},${lon} ${lat}))"`,
  ])("the corners of a shape are not taken for a point: %s", async (row) => {
    expect((await refusal(fileOf("id,geom", row))).message).toMatch(/not single points.*centroids/);
  });
});

describe("ZIP codes", () => {
  test("ZIP+4 and lost zeros are placed, and the rest counted", async () => {
    const codes = [
      "07030",
      "7030",
      "07030-1234",
      "70301234",
      "7030.0",
      "501",
      "99999",
      "N1 9GU",
      "",
    ];
    const { points, counts } = await read(`id,BUYER_ZIP\n${codes.map((c) => `a,${c}\n`).join("")}`);
    expect(points).toEqual([...Array(5).fill([40.74, -74.03]), [40.81, -73.04]]);
    expect(counts).toEqual({ "with an unmatched ZIP code": 2, "without a ZIP code": 1 });
  });

  test("coordinates come first, and the codes are offered", async () => {
    const { layout } = await open("zip,lat,lon\n10001,10.5,20.5");
    expect(layout.locations.map(({ kind }) => kind)).toEqual(["pair", "place"]);
  });

  test("postal codes may be another country's", async () => {
    const { notices } = await read("name,postal code\na,10001");
    expect(notices).toEqual([expect.stringContaining("other countries")]);
  });
});

describe("no location", () => {
  test.each([
    "x,y\n500000,4649776\n500137,4649987",
    "Easting,Northing\n530034,180381\n529090,179645",
    "lat,lon\n4649776N,500000E\n4649987N,500137E",
    "id,geom\n1,POINT (987654.5 201234.5)\n2,POINT (987000.5 201000.5)",
  ])("%j is projected", async (text) => {
    const { code, message } = await refusal(text);
    expect(code).toBe("projected");
    expect(message).toContain("--crs");
  });

  test("rates and counts are not taken for places", async () => {
    const error = await refusal(
      "state,murder,theft,population\nA,13.2,21.2,10001\nB,10.1,44.5,90210",
    );
    expect(error.code).toBe("no-coordinates");
    expect(error.message).toContain('"murder"');
  });
});
