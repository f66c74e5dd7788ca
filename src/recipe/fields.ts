// Every field of a recipe. Its schema, key lists, flags, help, links and library options derive from this table.
import * as v from "valibot";
import { KM_PER_MILE } from "../base/units.ts";
import { TRAVELS } from "../formats/osm/travel.ts";
import { METHOD_NAMES, methodsWhere, PLAIN_METHOD } from "../methods/goal.ts";
import { DISTANCES, INITS, MAX_EFFORT, MAX_K, MAX_SEED, STOP_RULES } from "./choices.ts";
import { type Field, flag, forOneK, inMiles, repeatable, schemasOf, toggle } from "./field.ts";
import * as is from "./values.ts";

const WITH_SITES = methodsWhere(({ objective }) => objective);
const WITH_CENTRES = methodsWhere(({ centres }) => centres);
const WITH_TRIPS = methodsWhere(({ plansTrips }) => plansTrips);
const WITH_PRICES = methodsWhere(({ isPriced }) => isPriced);

const SETTING = { scope: "run", tiedTo: "nothing" } as const;
const AMOUNT = { scope: "run", tiedTo: "scale" } as const;
const READING = { scope: "data", tiedTo: "table" } as const;
/** Sites on candidates or with sizes settle by steps that have no distance to stop at. */
const STOP = { goals: WITH_CENTRES, excludedBy: ["candidates", "capacity", "balance"] } as const;
const SIZE = { goals: WITH_SITES, excludedBy: ["features"] } as const;

/** With the distance and the start, these decide the clusters of given points. */
export const RUN_SETTINGS = {
  method: {
    ...SETTING,
    schema: v.optional(is.oneOf(METHOD_NAMES), PLAIN_METHOD),
    flags: {
      method: flag(
        "common",
        "M",
        "k-means for compact groups, k-medians for shortest trips, coverage for most within reach, cost for lowest cost, or dbscan for hot spots",
      ),
    },
  },
  k: {
    ...SETTING,
    schema: v.optional(is.whole(1, MAX_K), 5),
    goals: WITH_SITES,
    flags: {
      k: flag("common", "N", "number of clusters, 1 to 1000; a range such as 2..15 prints scores"),
    },
  },
  /** Otherwise the goal finds the number of sites. The flag --k sets it. */
  keepK: { ...SETTING, schema: v.optional(v.boolean(), false), goals: WITH_PRICES },
  init: {
    ...SETTING,
    schema: v.optional(is.oneOf(INITS), "search"),
    goals: WITH_SITES,
    flags: { init: flag("search", "I", "search, kmeans++ or random") },
  },
  seed: {
    ...SETTING,
    schema: v.optional(is.whole(0, MAX_SEED), 1),
    flags: { seed: flag("search", "N", "the same seed gives the same table") },
  },
  effort: {
    ...SETTING,
    schema: v.optional(is.whole(1, MAX_EFFORT), 1),
    goals: WITH_SITES,
    flags: { effort: flag("search", "N", "search N times longer, 1 to 64") },
  },
  stopKm: {
    ...AMOUNT,
    ...STOP,
    schema: v.optional(is.nonNegative, 0),
    flags: {
      "stop-km": flag(
        "search",
        "X",
        "stop once the movement is below X, or with 0 once no centroid moves",
      ),
      "stop-mi": inMiles("search", "the same in miles", KM_PER_MILE),
    },
  },
  stopRule: {
    ...SETTING,
    ...STOP,
    schema: v.optional(is.oneOf(STOP_RULES), "max"),
    flags: {
      "stop-rule": flag("search", "R", "the movement is the max, mean or total over the centroids"),
    },
  },
  reachKm: {
    ...AMOUNT,
    schema: is.orNull(is.nonNegative),
    flags: {
      "reach-km": flag(
        "sites",
        "X",
        "the radius for coverage, and for dbscan (guessed); otherwise, add the share of points within X km of their centroid",
      ),
      "reach-mi": inMiles("sites", "the same in miles", KM_PER_MILE),
    },
  },
  /** The reach, where trips are not distances. */
  reachTrip: {
    ...AMOUNT,
    schema: is.orNull(is.nonNegative),
    goals: WITH_TRIPS,
    flags: {
      "reach-min": flag(
        "sites",
        "X",
        "the reach in minutes, by road (implies --minutes) or for --trips",
      ),
      "reach-cost": flag("sites", "X", "the reach, for --trips that have a cost"),
    },
  },
  /** In place of k. Under the other goals with a k, the flag tries each in turn. */
  cover: {
    ...SETTING,
    schema: is.orNull(is.between(1, 100)),
    goals: methodsWhere(({ covers }) => covers),
    flags: {
      cover: forOneK(
        flag("sites", "PERCENT", "use the fewest sites that put this share within reach"),
      ),
    },
  },
  /** Where sites may stand: on the data's own points, on those of a list, or with null anywhere. */
  candidates: {
    scope: "run",
    tiedTo: "table",
    schema: is.orNull(is.candidates),
    goals: WITH_TRIPS,
    flags: {
      candidates: flag(
        "sites",
        "FILE",
        'k-medians, coverage, cost: sites stand only on these; "points" for the data\'s own',
      ),
      sites: flag(
        "sites",
        "FILE",
        "as --candidates, with any of the columns name, status (required, optional or closed), capacity and cost",
      ),
    },
  },
  /** Sites that may open again. Meanwhile no site stands on their candidates. */
  closed: { scope: "run", tiedTo: "user", schema: is.list(is.closedSite), goals: WITH_SITES },
  /** Whether the capacities and costs that pins and candidates have of their own count. */
  ownTerms: {
    scope: "run",
    tiedTo: "user",
    ...SIZE,
    schema: v.optional(v.boolean(), true),
    flags: {
      "own-terms": toggle("sites", "use the columns capacity and cost of --pin and --candidates"),
    },
  },
  siteCost: {
    ...AMOUNT,
    schema: v.optional(is.nonNegative, 0),
    goals: WITH_PRICES,
    flags: {
      "site-cost": flag(
        "sites",
        "X",
        "cost: what it costs to open a site that has no cost of its own",
      ),
    },
  },
  rate: {
    ...AMOUNT,
    schema: v.optional(is.nonNegative, 1),
    goals: WITH_PRICES,
    flags: {
      rate: flag(
        "sites",
        "X",
        "cost: what a unit of weight pays for a km, for a minute with --minutes, or for a unit of --trips",
      ),
      "rate-mi": inMiles("sites", "the same for a mile", 1 / KM_PER_MILE),
    },
  },
  capacity: {
    ...AMOUNT,
    ...SIZE,
    schema: is.orNull(is.positive),
    flags: {
      capacity: flag("sites", "N", "no site's load exceeds N, or its own capacity if it has one"),
    },
  },
  balance: {
    ...SETTING,
    ...SIZE,
    goals: WITH_CENTRES,
    schema: is.orNull(is.between(0, 100)),
    flags: {
      balance: flag(
        "sites",
        "PERCENT",
        "k-means, k-medians: every load lies within PERCENT of the mean",
      ),
    },
  },
  load: {
    scope: "run",
    tiedTo: "table",
    schema: is.orNull(is.column),
    columnRole: "load",
    goals: WITH_SITES,
    library: "index",
    flags: { load: flag("sites", "COL", "each row's load, for those two (its weight, or else 1)") },
  },
  together: {
    ...SETTING,
    schema: v.optional(v.boolean(), false),
    goals: WITH_SITES,
    excludedBy: ["trips"],
    flags: { together: toggle("sites", "under those two, keep the rows at one place together") },
  },
  /** The weight that a core point of a hot spot has within reach. */
  minPoints: {
    ...AMOUNT,
    schema: is.orNull(is.positive),
    goals: methodsWhere(({ objective }) => !objective),
    flags: {
      "min-points": flag(
        "sites",
        "N",
        "dbscan: a core point has N points within reach, itself included (guessed)",
      ),
    },
  },
  trips: {
    scope: "run",
    tiedTo: "user",
    schema: is.orNull(is.tripFile),
    goals: WITH_TRIPS,
    flags: {
      trips: flag(
        "sites",
        "FILE",
        "your own trips, a pair in each row: a column of the data that names its rows, site, and one of km, miles, minutes or cost",
      ),
    },
  },
  roads: {
    scope: "run",
    tiedTo: "user",
    schema: is.orNull(is.fileName),
    flags: {
      roads: flag(
        "sites",
        "FILE",
        "an OpenStreetMap extract (.osm.pbf), for k-medians, coverage or cost by road; with it, --distance both is great-circle beside road; its landmarks name the clusters of any goal",
      ),
    },
  },
  travel: {
    ...SETTING,
    schema: v.optional(is.oneOf(TRAVELS), "drive"),
    flags: { travel: flag("sites", "T", "drive or walk") },
  },
  minutes: {
    ...SETTING,
    schema: v.optional(v.boolean(), false),
    flags: { minutes: toggle("sites", "by road, go by travel time, with no traffic") },
  },
} as const satisfies Record<string, Field>;

const openedCluster = v.pipe(
  is.openedCluster(schemasOf(RUN_SETTINGS)),
  v.check(
    ({ index, centroids, by }) => !!by || index < centroids.length,
    "index must name a centroid",
  ),
);

/** All that decides one result, and so what a scenario keeps. */
export const PLAN_FIELDS = {
  format: {
    ...READING,
    schema: v.optional(is.format, () => ({})),
    flags: {
      sheet: repeatable("reading", "NAME", "a sheet of a workbook (the one with locations)"),
      "skip-hidden": toggle("reading", "leave out the rows that a sheet hides or filters away"),
      layer: repeatable(
        "reading",
        "NAME",
        "a layer of a GeoPackage, a file in an archive or a list in JSON (the one with points)",
      ),
      crs: flag(
        "reading",
        "EPSG:N|FILE.prj",
        "the coordinates' system, such as a national grid (what the file declares)",
      ),
      encoding: flag("reading", "LABEL", "such as utf-8, windows-1251 or shift_jis (detected)"),
      delimiter: flag("reading", "D", "a character, or tab, spaces or mixed (detected)"),
      "header-line": flag(
        "reading",
        "N",
        "the line with the column names, or 0 for none (detected)",
      ),
    },
  },
  location: {
    ...READING,
    schema: is.orNull(is.location),
    columnRole: "location",
    flags: {
      lat: flag("common", "COL", "the latitude, by its name or its position from 1 (detected)"),
      lon: flag("common", "COL", "the longitude; the same column, if that holds both"),
      place: flag(
        "reading",
        "COL[,COL…]",
        "locate rows by town, address, county, state, country or airport; with --lookup, COL or COL=KEY (detected)",
      ),
      zip: flag("reading", "COL", "locate rows by US ZIP code"),
      swap: toggle("reading", "swap latitude and longitude"),
      angles: flag(
        "reading",
        "A[,south][,west]",
        "degrees, radians, e2 to e9 (e7 is degrees × 10^7), semicircles, arcseconds, milliarcseconds, ddmm, ddmmss, dd.mm, dd.mmss or geohash; with south or west, positive numbers count that way (detected)",
      ),
    },
  },
  country: {
    ...READING,
    schema: is.orNull(v.pipe(v.string(), v.nonEmpty(), v.description("a country's code"))),
    flags: { country: flag("reading", "CODE", "look names up in this country alone (inferred)") },
  },
  lookup: {
    scope: "data",
    tiedTo: "user",
    schema: is.orNull(is.lookupName),
    flags: {
      lookup: flag("reading", "FILE", "locate rows by a join with this file of places or shapes"),
    },
  },
  settled: {
    scope: "data",
    tiedTo: "user",
    schema: is.list(is.settledName),
    flags: { settle: repeatable("reading", "NAME=LAT,LON", "put all rows of this name there") },
  },
  keepZeroZero: {
    ...READING,
    schema: v.optional(v.boolean(), false),
    library: "index",
    flags: { "keep-zero": toggle("points", "keep points at exactly 0,0") },
  },
  types: {
    ...READING,
    schema: is.list(is.typeChoice),
    columnRole: "type",
    flags: {
      type: repeatable(
        "reading",
        "COL=KIND",
        "number, date, category or text; number:decimal-comma, date:day-first, text:tags and text:words say more",
      ),
      "date-order": flag("reading", "O", "day-first or month-first, for dates such as 01/02/2024"),
    },
  },
  where: {
    ...READING,
    schema: is.list(is.condition),
    columnRole: "filter",
    library: "refused",
    flags: {
      where: repeatable(
        "common",
        "'COL>=2'",
        "keep rows that meet a condition: = != < <= > >=, or ~ and !~ for a tag or a word; COL may be hour(COL), weekday(COL) or month(COL)",
      ),
    },
  },
  weight: {
    ...READING,
    schema: v.optional(v.pipe(v.array(is.column), v.maxLength(2)), () => []),
    columnRole: "weight",
    library: "index",
    flags: {
      weight: flag("common", "COL[*COL]", "weigh each row by a column, or by the product of two"),
    },
  },
  bbox: {
    ...READING,
    schema: is.orNull(is.box),
    library: "index",
    flags: { bbox: flag("points", "S,W,N,E", "keep the points in a box") },
  },
  leaveOut: {
    ...READING,
    schema: is.list(is.box),
    library: "refused",
    flags: {
      "leave-out": repeatable(
        "points",
        "S,W,N,E",
        "leave out the points in a box, or with LAT,LON at one spot",
      ),
    },
  },
  features: {
    ...READING,
    schema: is.orNull(is.features),
    columnRole: "clustering",
    library: "refused",
    flags: {
      columns: flag("points", "A,B,C", "cluster by these columns, not by location"),
      features: flag("points", "A,B,C", "the same as --columns"),
      "no-standardise": toggle("points", "leave the columns in their own units"),
    },
  },
  within: {
    ...READING,
    schema: is.list(openedCluster),
    library: "refused",
    flags: {
      within: forOneK(
        flag(
          "points",
          "N[.N...]",
          "cluster again the points of one cluster; --start and --pin act inside it",
        ),
      ),
    },
  },
  ...RUN_SETTINGS,
  distance: {
    ...SETTING,
    schema: v.optional(is.oneOf(DISTANCES), "great-circle"),
    flags: { distance: flag("common", "D", "euclidean, great-circle, road or both") },
  },
  start: {
    scope: "run",
    tiedTo: "user",
    schema: is.list(is.site),
    goals: WITH_SITES,
    flags: {
      start: forOneK(
        flag("search", "FILE", "start from these points; an exported centroid table will do"),
      ),
      pin: flag(
        "sites",
        "FILE",
        "sites that stay where they are and keep their names, while the rest move; they count towards k",
      ),
    },
  },
  places: {
    scope: "view",
    tiedTo: "user",
    schema: is.orNull(v.array(is.place)),
    flags: {
      places: forOneK(
        flag("results", "FILE", "name centroids after these places instead of towns"),
      ),
    },
  },
  names: {
    scope: "view",
    tiedTo: "user",
    schema: is.list(is.siteName),
    flags: { name: forOneK(repeatable("results", "N=TEXT", "name cluster N")) },
  },
  profile: {
    scope: "view",
    tiedTo: "table",
    schema: is.list(is.column),
    columnRole: "profile",
    library: "refused",
    flags: { profile: forOneK(flag("results", "A,B", "how the clusters differ in these columns")) },
  },
  time: {
    scope: "view",
    tiedTo: "table",
    schema: is.orNull(is.time),
    columnRole: "periods",
    library: "refused",
    flags: {
      time: forOneK(
        flag(
          "results",
          "COL",
          "each cluster's members in each period, and how its centroid drifts",
        ),
      ),
      period: flag("results", "P", "year, month, week, weekday or hour (month)"),
      change: flag(
        "results",
        "A..B",
        "the two periods to compare, such as 2016-01..2016-06 (the first and the last)",
      ),
    },
  },
  regions: {
    scope: "view",
    tiedTo: "user",
    schema: is.orNull(is.regions),
    columnRole: "regions",
    library: "refused",
    flags: {
      regions: forOneK(
        flag(
          "results",
          "FILE",
          'sum up by these polygons, or by the built-in "counties" or "states" of the US, or "countries"',
        ),
      ),
      by: forOneK(
        flag(
          "results",
          "COL",
          "sum up by a column; with --regions, join the polygons by this field",
        ),
      ),
      per: flag(
        "results",
        "COL",
        "add a rate over this field of the regions, such as their population",
      ),
    },
  },
} as const satisfies Record<string, Field>;

const scenario = v.strictObject({ name: v.string(), plan: v.strictObject(schemasOf(PLAN_FIELDS)) });
const WORDS = { scope: "view", tiedTo: "user", schema: is.orNull(v.string()) } as const;

export const FIELDS = {
  ...PLAN_FIELDS,
  scenarios: { scope: "view", tiedTo: "user", schema: is.list(scenario) },
  /** It changes no result: every field and every column in km stays in km. */
  miles: {
    scope: "view",
    tiedTo: "user",
    schema: v.optional(v.boolean(), false),
    flags: { miles: toggle("results", "show miles, and give each column in km a twin in miles") },
  },
  /** The name of the scenario that the others are compared with. */
  baseline: {
    ...WORDS,
    flags: {
      baseline: forOneK(flag("results", "FILE", "compare with another recipe on the same files")),
    },
  },
  title: {
    ...WORDS,
    flags: { title: flag("results", "TEXT", "the report's title (its finding)") },
  },
  notes: { ...WORDS, flags: { notes: flag("results", "TEXT", "notes to go under it") } },
} as const satisfies Record<string, Field>;
