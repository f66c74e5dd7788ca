import { expect, test } from "vitest";
import { memorySource } from "../../../table/testing/memorySource.ts";
import { askerOf, createEngine } from "../../engine.ts";
import { recipeOf, task } from "../../testing/load.ts";

const file = (text: string, name = "data.csv") => [memorySource(text.replaceAll("|", "\n"), name)];

async function joined(data: string, lookupText: string | null, settings = {}, name = "lookup.csv") {
  const ask = askerOf(createEngine(), task);
  const lookup = lookupText && (await ask("readLookup", { sources: file(lookupText, name) }));
  const report = await ask("prepare", {
    sources: file(data),
    recipe: recipeOf({ k: 1, lookup, ...settings }),
    mayUseFeatures: true,
  });
  async function exported(name = "points.csv") {
    let text = "";
    await ask(
      "exportFile",
      { recipe: report.recipe, name },
      ({ bytes }) => void (text += Buffer.from(bytes)),
    );
    return text.trim();
  }
  const places = async () =>
    JSON.parse(await exported("points.geojson")).features.map(
      ({ geometry }) => geometry.coordinates,
    );
  return { ask, report, exported, places };
}

const square = (properties: object, west: number, side: number) => ({
  type: "Feature",
  properties,
  geometry: {
    type: "Polygon",
    coordinates: [
      [
        [west, 0],
        [west + side, 0],
        [west + side, 0.1],
        [west, 0.1],
        [west, 0],
      ],
    ],
  },
});

test("zones are joined by their own key, and the shapes of one zone by their areas", async () => {
  const features = [
    [1, 0, 0.1],
    [2, 1, 0.1],
    [2, 1.1, 0.3],
    [4, 2, 0.1],
  ].map(([LocationID, west, side], i) => square({ OBJECTID: i + 1, LocationID }, west, side));
  const zones = JSON.stringify({ type: "FeatureCollection", features });
  const trips = "passengers,PULocationID,DOLocationID|1,2,1|2,1,2|3,3,4|4,4,4";
  const { report, places } = await joined(trips, zones, {}, "zones.geojson");
  expect(report.recipe.location).toMatchObject({ column: "PULocationID", key: "LocationID" });
  expect((await places()).map(([lon]) => +lon.toFixed(4))).toEqual([1.2, 0.05, 2.05]);
  expect(report.notices.flatMap(({ fix }) => fix?.label ?? [])).toContain('Use "DOLocationID"');
});

test("keys match whatever their case, spaces and zeros, and a postcode finds its district", async () => {
  const lookup = "code,lat,lon|KT12,1.5,1.5|00950,2.5,2.5|S-1,3.5,3.5|1,4.5,4.5|K1A,5.5,5.5";
  const { places } = await joined("n,code|9,kt123ld|9,950.0|9,00-950|9,s 1|9,-1|9,K1A 0B1", lookup);
  expect((await places()).map(([lon]) => lon)).toEqual([1.5, 2.5, 2.5, 3.5, 5.5]);
});

test("a key's entries that lie far apart are told apart by another column, or else are a guess", async () => {
  const lookup = "shop,state,lat,lon|Main,TX,30.5,-97.5|Main,IL,40.5,-89.5|Mall,TX,31.5,-96.5";
  const { places } = await joined("shop,state,n|Main,TX,1|Main,IL,1|Mall,TX,1", lookup);
  expect((await places()).map(([, lat]) => lat)).toEqual([30.5, 40.5, 31.5]);
  const { report, ask } = await joined("shop,n|Main,1|Mall,1|Malll,1", lookup);
  expect(report.placing.guessed.heaviest).toMatchObject([{ name: "Main" }]);
  const [near] = await ask("nearPlaces", [report.placing.unplaced.heaviest[0].id]);
  expect(near[0]).toMatchObject({ label: "Mall", lat: 31.5 });
});

test("a lookup may have towns in place of coordinates, and serves files of sites too", async () => {
  const { places, ask } = await joined("store,n|S1,5|S2,6", "store,city|S1,Lyon|S2,Austin");
  expect(await places()).toEqual([
    [4.85, 45.75],
    [-97.74, 30.27],
  ]);
  const sitesIn = async (text: string) => ask("readSites", { sources: file(text) });
  expect((await sitesIn("name,store|Depot,S2")).sites).toMatchObject([
    { name: "Depot", at: [30.27, -97.74] },
  ]);
  const { sites, notices } = await sitesIn("name,city|Hub,Springfield");
  expect(sites).toMatchObject([{ name: "Hub", at: [37.22, -93.3] }]);
  expect(notices[0].text).toMatch(/"Springfield" is put at .* by a guess/);
  await expect(sitesIn("name,city|A,Lyon|B,Atlantis")).rejects.toThrow(/line 3.*not known/);
  expect((await sitesIn("name,country|Paris,FR|Lyon,FR")).sites).toMatchObject([
    { name: "Paris", at: [expect.closeTo(48.85, 1), expect.closeTo(2.35, 1)] },
    { name: "Lyon", at: [expect.closeTo(45.75, 1), expect.closeTo(4.85, 1)] },
  ]);
  await expect(sitesIn("name,state|North hub,TX|South hub,TX")).rejects.toThrow(/only which state/);
});

test("a lookup that is missing, has no places or has no key is refused", async () => {
  const lookup = { name: "zones.zip", bytes: 1 };
  await expect(joined("zone,n|1,1", null, { lookup })).rejects.toThrow(/join with zones\.zip/);
  await expect(joined("zone,n|1,1", "zone,size|1,2")).rejects.toThrow(/lookup\.csv has no places/);
  await expect(joined("zone,n|A,B", "id,lat,lon|1,1.5,2.5")).rejects.toThrow(/None of the columns/);
});

test("a corrected lookup of the same size is another lookup", async () => {
  const named = async (lat: number) =>
    (await joined("id,n|A,1", `id,lat,lon|A,${lat},2.5`)).report.recipe.lookup;
  expect(await named(1.5)).not.toEqual(await named(1.6));
});

test("exported rows gain their coordinates and what they matched", async () => {
  const { exported } = await joined(
    'city,note|Lyon,a|Atlantis,b|Springfield,"two\nlines"|Rome,d',
    null,
  );
  const text = await exported();
  expect(text).toMatch(
    /^city,note,row,cluster,distance_km,latitude,longitude,matched,matched_by,guessed\n/,
  );
  expect(text).toMatch(/\nLyon,a,1,1,[\d.]+,45.75,4.85,"Lyon, FR",town,0\n/);
  expect(text).toMatch(/lines",3,1,[\d.]+,37.22,-93.3,"Springfield, Missouri, US",town,1\nRome/);
  const [{ properties }] = JSON.parse(await exported("points.geojson")).features;
  expect(properties).toMatchObject({ latitude: 45.75, matched: "Lyon, FR", guessed: 0 });
});

test("a table that could be mapped or clustered by its columns offers the other", async () => {
  const offerIn = async (text: string) => {
    const { recipe, notices } = (await joined(text, null)).report;
    return [!!recipe.features, notices.find(({ fix }) => fix)?.fix.label];
  };
  expect(await offerIn("state,a,b,c|Texas,1,5,3|Illinois,4,2,9")).toEqual([true, 'Map by "state"']);
  expect(await offerIn("city,a,b,c|Austin,1,5,3|Chicago,4,2,9")).toEqual([
    false,
    "Cluster by columns",
  ]);
});
