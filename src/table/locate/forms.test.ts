import { describe, expect, test } from "vitest";
import { seededRandom } from "../../base/random.ts";
import { fileOf } from "../testing/fixtures.ts";
import { read, refusal } from "../testing/read.ts";

const random = seededRandom(3);
const around = (lat, lon, width) =>
  Array.from({ length: 40 }, () =>
    [lat, lon].map((deg) => +(deg + width * (random() - 0.5)).toFixed(5)),
  );
const VIENNA = around(48.2, 16.4, 0.4);
const SANTIAGO = around(-33.4, -70.6, 0.4);
const FRANCE = around(46, 2, 9);

const close = (points, digits = 4) =>
  points.map((at) => at.map((deg) => expect.closeTo(deg, digits)));

const scaled = (factor) => (deg) => Math.round(deg * factor);
const radians = (deg) => ((deg * Math.PI) / 180).toFixed(9);
const signed = (write) => (deg) => (deg < 0 ? "-" : "") + write(Math.abs(deg));
const ddmm = signed((deg) => (Math.floor(deg) * 100 + (deg % 1) * 60).toFixed(4));
const packed = (deg) =>
  Math.floor(deg) * 1e4 + Math.floor((deg * 60) % 60) * 100 + ((deg * 3600) % 60);
const ddmmss = signed((deg) => packed(deg).toFixed(2));
const pseudoDecimal = signed((deg) => (packed(deg) / 1e4).toFixed(6));
const pairFile = (header, write, points) =>
  fileOf(header, (lat, lon) => `${write(lat)},${write(lon)}`, points);

describe("notations", () => {
  test.each([
    ["latitudeE7,longitudeE7", scaled(1e7)],
    ["latE7,lngE7", (deg) => scaled(1e7)(deg) >>> 0],
    ["lat_e6,lon_e6", scaled(1e6)],
    ["LAT_1E5,LON_1E5", scaled(1e5)],
    ["lat x 100000,lon x 100000", scaled(1e5)],
    ["lat_microdeg,lon_microdeg", scaled(1e6)],
    ["Latitude (µdeg),Longitude (µdeg)", scaled(1e6)],
    ["position_lat,position_long", scaled(2 ** 31 / 180)],
    ["lat (semicircles),lon (semicircles)", scaled(2 ** 31 / 180)],
    ["lat_arcsec,lon_arcsec", (deg) => (deg * 3600).toFixed(2)],
    ["lat_mas,lon_mas", scaled(3_600_000)],
    ["Latitude (radians),Longitude (radians)", radians],
    ["latRad,lonRad", radians],
    ["lat_ddmm,lon_ddmm", ddmm],
    ["LAT_DMS,LONG_DMS", ddmmss],
    ["lat (DD.MMSS),lon (DD.MMSS)", pseudoDecimal],
    ["position_lat,position_long", String],
    ["rad_lat,rad_lon", String],
    ["lat_dms,lon_dms", signed((deg) => `${Math.floor(deg)}°${((deg % 1) * 60).toFixed(4)}'`)],
  ])("%s is read without doubt", async (header, write) => {
    for (const points of [VIENNA, SANTIAGO]) {
      const found = await read(pairFile(header, write, points));
      expect([found.points, found.notices]).toEqual([close(points), []]);
    }
  });

  test.each([
    ["10^6", scaled(1e6), VIENNA],
    ["10^7", scaled(1e7), VIENNA],
    ["radians", radians, SANTIAGO],
    ["DDMM.mm", ddmm, SANTIAGO],
    ["DDMMSS", ddmmss, FRANCE],
  ])("%s is told from the values alone, with a notice", async (name, write, points) => {
    const found = await read(pairFile("lat,lon", write, points));
    expect([found.points, found.notices]).toEqual([close(points), [expect.stringContaining(name)]]);
  });

  test("decimals that never reach 60 are read as they stand, and the other reading is offered", async () => {
    const text = pairFile("lat,lon", pseudoDecimal, FRANCE);
    const { fixes } = await read(text);
    const fixed = await read(text, fixes[0].change);
    expect([fixed.points, fixed.notices]).toEqual([close(FRANCE), []]);
  });

  test.each([
    ["metres", "lat,lon", (deg) => Math.round(deg * 111_000)],
    ["a grid's names", "y,x", scaled(1e6)],
    [
      "decimals that lost their point",
      "lat,lon",
      (deg) => `${deg.toFixed(6).slice(0, -1)}7`.replace(".", ""),
    ],
  ])("%s are no evidence of a scale", async (_, header, write) => {
    expect((await refusal(pairFile(header, write, VIENNA))).message).toContain("--angles");
  });

  test("a notation is detected in chosen columns, and a chosen one is kept", async () => {
    const text = pairFile("lat_rad,lon_rad", radians, VIENNA);
    const location = { kind: "pair", lat: "1", lon: "2" };
    expect((await read(text, { location })).points).toEqual(close(VIENNA));
    const asDegrees = await read(text, {
      location: { ...location, angles: { notation: "degrees" } },
    });
    expect(asDegrees.points[0]).toEqual(VIENNA[0].map((deg) => +radians(deg)));
  });

  test.each(["time,lat,ns,lon,ew", ""])("minutes before hemispheres, under %j", async (header) => {
    const row = (lat, lon) => `10:15:00,${ddmm(-lat)},S,0${ddmm(-lon)},W`;
    expect((await read(fileOf(header, row, SANTIAGO))).points).toEqual(close(SANTIAGO));
  });
});

test("minutes with three decimals, in a column of their own, are not thousands", async () => {
  const { points } = await read("lat_deg,lat_min,lon_deg,lon_min\n48,12.375,16,22.125");
  expect(points).toEqual(close([[48.20625, 16.36875]], 9));
});

describe("hemispheres in names", () => {
  test.each([
    "Latitude (°S),Longitude (°W)",
    "LAT_S,LONG_W",
    "southlatitude,westlongitude",
    "South Latitude,West Longitude",
    "Latitud Sur,Longitud Oeste",
    "南緯,西経",
  ])("%s signs the numbers that have no sign", async (header) => {
    for (const write of [Math.abs, String]) {
      const { points, notices } = await read(pairFile(header, write, SANTIAGO));
      expect([points, notices]).toEqual([SANTIAGO, []]);
    }
  });

  test.each([
    "s_lat,s_lon",
    "lats,longitude",
    "lat_w,lon_w",
    "Latitude (N/S),Longitude (E/W)",
    "lat,lon (west negative)",
  ])("%s does not", async (header) =>
    expect((await read(pairFile(header, String, VIENNA))).points).toEqual(VIENNA),
  );
});

describe("boxes", () => {
  const row = (lat, lon) => [lat - 1, lon - 1, lat + 1, lon + 1, lat, lon].join();
  test.each([
    "minlat,minlon,maxlat,maxlon,lat,lon",
    "south_lat,west_lon,north_lat,east_lon,centroid_lat,centroid_lon",
    "viewport.southwest.lat,viewport.southwest.lng,viewport.northeast.lat,viewport.northeast.lng,location.lat,location.lng",
    "ymin,xmin,ymax,xmax,latitude,longitude",
  ])("%s: the middle is taken", async (header) => {
    const { points, notices } = await read(fileOf(header, row, VIENNA));
    expect([points, notices]).toEqual([VIENNA, []]);
  });

  test("a corner alone is taken with a notice", async () => {
    const { notices } = await read(pairFile("min_lat,min_lon", String, VIENNA));
    expect(notices).toEqual([expect.stringContaining("corner")]);
  });
});

describe("a point in one cell", () => {
  const double = (value, isLittle = true) => {
    const bytes = Buffer.alloc(8);
    bytes[isLittle ? "writeDoubleLE" : "writeDoubleBE"](value);
    return bytes.toString("hex");
  };
  const xy = (lat, lon, isLittle) => double(lon, isLittle) + double(lat, isLittle);
  const sign = (deg, width) =>
    (deg < 0 ? "-" : "+") + Math.abs(deg).toFixed(5).padStart(width, "0");

  test.each([
    ["WKB", (lat, lon) => `0101000000${xy(lat, lon)}`],
    ["big-endian WKB", (lat, lon) => `0x0000000001${xy(lat, lon, false)}`],
    ["EWKB with Z and M", (lat, lon) => `\\x01010000e0e6100000${xy(lat, lon)}${xy(1, 2)}`],
    ["big-endian EWKB", (lat, lon) => `00A0000001000010E6${xy(lat, lon, false)}${double(9)}`],
    ["ISO WKB with Z", (lat, lon) => `01e9030000${xy(lat, lon)}${double(9)}`],
    [
      "a WKB MultiPoint of one",
      (lat, lon) => `0104000020E6100000010000000101000000${xy(lat, lon)}`,
    ],
    ["base64", (lat, lon) => Buffer.from(`0101000000${xy(lat, lon)}`, "hex").toString("base64")],
    ["MySQL", (lat, lon) => `0xE61000000101000000${xy(lat, lon)}`],
    ["SQL Server", (lat, lon) => `0xE6100000010C${xy(lon, lat)}`],
    ["GeoPackage", (lat, lon) => `X'47500001E61000000101000000${xy(lat, lon)}'`],
    ["shapely", (lat, lon) => `<POINT (${lon} ${lat})>`],
    ["a collection", (lat, lon) => `GEOMETRYCOLLECTION (POINT (${lon} ${lat}))`],
    ["a colon", (lat, lon) => `${lat}:${lon}`],
    ["an underscore", (lat, lon) => `${lat}_${lon}`],
    ["braces", (lat, lon) => `{${lat},${lon}}`],
    ["a type's name", (lat, lon) => `LatLng(${lat}, ${lon})`],
    ["a survey's geopoint", (lat, lon) => `${lat} ${lon} 1642.4 5.7`],
    [
      "a receiver's fields",
      (lat, lon) =>
        `${Math.abs(lat)},${lat < 0 ? "S" : "N"},${Math.abs(lon)},${lon < 0 ? "W" : "E"}`,
    ],
    ["a geo URI", (lat, lon) => `geo:${lat},${lon};u=35`],
    ["ISO 6709", (lat, lon) => `${sign(lat, 8)}${sign(lon, 9)}+171.2/`],
    ["a query", (lat, lon) => `https://maps.example/?q=${lat}%2C${lon}`],
    ["a pin", (lat, lon) => `https://example.com/maps/place/A/@1.5,2.5,9z/data=!3d${lat}!4d${lon}`],
    ["a marker", (lat, lon) => `https://example.org/?mlat=${lat}&mlon=${lon}#map=9/1.5/2.5`],
  ])("%s", async (_, cell) => {
    for (const points of [VIENNA, SANTIAGO]) {
      const found = await read(
        fileOf("id\tplace", (lat, lon, i) => `${i}\t${cell(lat, lon)}`, points),
      );
      expect(found.points).toEqual(points);
      expect(found.notices.length).toBeLessThanOrEqual(points === VIENNA ? 0 : 1);
    }
  });

  test("the geohash that its inventor gives as an example", async () => {
    const { points } = await read("geohash4,geohash11,trips\nu4pr,u4pruydqqvj,5");
    expect(points).toEqual(close([[57.64911, 10.40744]]));
  });

  test("R's points, whose comma has no quotes", async () => {
    const row = (lat, lon, i) => `"${i}",c(${lon}, ${lat}),${i}`;
    const { points, names } = await read(fileOf('"","geometry","size"', row, VIENNA));
    expect([points, names]).toEqual([VIENNA, ["column 1", "geometry", "size"]]);
  });

  test("a tweet's two points agree", async () => {
    const point = (...coordinates) => ({ type: "Point", coordinates });
    const row = (lat, lon) =>
      JSON.stringify({ geo: point(lat, lon), coordinates: point(lon, lat) });
    const { points, notices } = await read(fileOf("", row, VIENNA));
    expect([points, notices]).toEqual([VIENNA, []]);
  });
});

describe("what is not read is named", () => {
  test.each([
    ["cell", "881f257d91fffff", "H3 cells"],
    ["h3_index", "613036919424548863", "H3 cells"],
    ["s2_token", "476d079a4", "S2 cells"],
    ["quadkey", "120230002", "quadkeys"],
    ["code", "8FWR6924+2F", "plus codes"],
    ["ref", "33UXP0212340567", "MGRS"],
    ["ref", "33U 602123 5340567", "UTM"],
    ["grid_ref", "TQ 301 803", "Ordnance Survey"],
    ["locator", "JN88ee", "Maidenhead"],
    ["spot", "///filled.count.soap", "what3words"],
    ["postcode", "SW1A 1AA", "geonames.org"],
    ["Street Address", "10 Main St", "street addresses"],
    ["PLZ", "10115", "postal codes"],
    ["postcode", "2000", "postal codes"],
    ["cell", "u2edk8", "--angles geohash"],
    ["geom", `010300000001000000${"00".repeat(68)}`, "not single points"],
    ["Easting;Northing", "153.99;42.44", "lengths"],
    ["x_m;y_m", "153.99;42.44", "lengths"],
  ])("%s: %s", async (name, cell, what) => {
    expect((await refusal(`n;${name}\n1;${cell}\n2;${cell}\n`)).message).toContain(what);
  });

  test("NMEA sentences", async () => {
    const text = "$GPRMC,101500.00,A,5322.7406,N,00620.0010,W,0.5,54.7,191194,,*4F\n".repeat(3);
    expect((await refusal(text)).message).toContain("NMEA");
  });

  test("an interval is no place, and neither, without doubt, is a latency", async () => {
    const interval = () => `"(${(9 * random()).toFixed(3)}, ${(5 + 9 * random()).toFixed(3)})"`;
    expect((await refusal(fileOf("n,ci", () => `1,${interval()}`, VIENNA))).code).toBe(
      "no-coordinates",
    );
    expect((await read("read_lat,long_run\n12.25,30.75")).notices).toEqual([
      expect.stringContaining("do not match"),
    ]);
  });

  test("two rates are no place, however many decimals they have", async () => {
    const row = () => `${(30 * random()).toFixed(6)},${(160 * random()).toFixed(6)}`;
    expect((await refusal(fileOf("tx_pos,dew_point", row, VIENNA))).code).toBe("no-coordinates");
  });
});

describe("postal codes beside countries", () => {
  test.each([
    ["zip,country", "10001,DE"],
    ["billing_zip,BillingCountryCode", "10001,FRA"],
    ["Postal Code,Land", "10001,Deutschland"],
    ["address,zip,iso2", "Hauptstr. 1,10001,DE"],
    ["zip,customer_country", "10001,Italy"],
    ["zip,market", "10001,Spain"],
  ])("%s over %s is refused", async (names, cells) => {
    expect((await refusal(`${names}\n${cells}`)).message).toMatch(/not seem to be US ZIP/);
  });

  test("each row goes by its own country", async () => {
    const countries = [
      "US",
      "U.S.A.",
      "United States of America",
      "Puerto Rico",
      "",
      "Germany",
      "MX",
    ];
    const { rows } = await read(
      `zip,country\n${countries.map((name) => `10001,${name}\n`).join("")}`,
    );
    expect([...rows]).toEqual([0, 1, 2, 3, 4]);
  });

  test.each([
    "zip,state\n10001,NY",
    "zip,land_use\n10001,RES",
    "zip,state\n10001,New York",
    "zip,country_of_birth\n10001,DE",
    "postal code,country\n10001,USA",
  ])("%j is placed without doubt", async (text) =>
    expect(await read(text)).toMatchObject({ points: [[40.75, -74]], notices: [] }),
  );
});
