// Who may pass along a way or through a node, and how fast, by its tags. docs/roads.md states the same rules.
import { KM_PER_MILE } from "../../base/units.ts";

export const TRAVELS = ["drive", "walk"] as const;
export type Travel = (typeof TRAVELS)[number];

export type Tags = Partial<Record<string, string>>;

/** "Along" is in the order of a way's nodes. 0 where it is closed. */
export type Speeds = [alongKmh: number, againstKmh: number];

export interface Passage extends Record<Travel, Speeds> {
  /** Whether it can be entered from the side. */
  isJoinable: boolean;
  isFerry: boolean;
}

/** The keys that say who may pass, the most specific first. */
const ACCESS: Record<Travel, string[]> = {
  drive: ["motorcar", "motor_vehicle", "vehicle", "access"],
  walk: ["foot", "access"],
};
const DIRECTIONS = ["forward", "backward"];
const byDirection = (keys: string[]) =>
  DIRECTIONS.map((direction) => keys.flatMap((key) => [`${key}:${direction}`, key]));
const DIRECTED = { drive: byDirection(ACCESS.drive), walk: byDirection(ACCESS.walk) };
const LIMITS = byDirection(["maxspeed"]);
const ONE_WAY_KEYS = ["oneway:motorcar", "oneway:motor_vehicle", "oneway:vehicle", "oneway"];

/** The keys that decide. */
export const KEYS = [
  ...new Set([DIRECTED.drive, DIRECTED.walk, LIMITS, ONE_WAY_KEYS].flat(2)),
  ..."highway route man_made railway area junction oneway:foot motorroad bicycle".split(" "),
  ..."service tracktype surface tunnel bridge duration barrier locked".split(" "),
];

/** Where no limit is tagged. These are all the classes that are driven. */
const CLASS_KMH = new Map<string | undefined, number>(
  Object.entries({
    ...{ motorway: 90, trunk: 65, primary: 55, secondary: 50, tertiary: 40 },
    ...{
      motorway_link: 60,
      trunk_link: 55,
      primary_link: 50,
      secondary_link: 40,
      tertiary_link: 35,
    },
    ...{ unclassified: 25, residential: 25, road: 20, service: 15, track: 12 },
    ...{ living_street: 8, pedestrian: 8 },
  }),
);
/** Bends, junctions and lights keep the mean speed to this share of the limit. */
const SHARE_OF_LIMIT = 0.8;
const HIGHEST_LIMIT_KMH = 140;
const KMH = { rough: 25, walk: 5, steps: 3, ferry: 10 };
/** On the straight step between a place and its street. */
export const STEP_KMH: Record<Travel, number> = { drive: 15, walk: KMH.walk };

const words = (text: string) => new Set<string | undefined>(text.split(" "));

const OPEN = words("yes designated official permissive destination customers discouraged unknown");
const CLOSED_ON_FOOT = words("no private permit restricted military emergency");
const NOT_BUILT = words("construction proposed planned abandoned razed no");
/** Unless a tag for walkers lets them in. */
const NOT_WALKED = words("motorway motorway_link busway bus_guideway raceway via_ferrata");
const NOT_DRIVEN_TRACKS = words("grade4 grade5");
const ROUGH = words(
  "unpaved compacted gravel dirt earth ground grass sand mud cobblestone sett paving_stones",
);
const FERRIES = words("ferry shuttle_train");
const MOTORWAYS = words("motorway motorway_link");
const ONE_WAY = words("yes true 1");
const REVERSED = words("-1 reverse");
const CIRCLES = words("roundabout circular");
/** Unless an access tag says otherwise. Any other barrier, such as a gate, is taken to open. */
const BARRIERS: Record<Travel, Set<string | undefined>> = {
  drive: words(
    "bollard block jersey_barrier planter chain log debris fence wall bus_trap sump_buster cycle_barrier motorcycle_barrier stile horse_stile turnstile full-height_turnstile kissing_gate",
  ),
  walk: words("fence wall"),
};

function firstOf(tags: Tags, keys: string[]): string | undefined {
  for (const key of keys) if (tags[key] !== undefined) return tags[key];
}

/** Of several values, one that lets the traveller in will do. */
const letsIn = (travel: Travel, access: string) =>
  access
    .split(";")
    .some((value) =>
      travel === "drive" ? OPEN.has(value.trim()) : !CLOSED_ON_FOOT.has(value.trim()),
    );

const isSet = (value = "no") => value !== "no";

/** Null for what is no road, path or ferry. A closed road has one, as it shows that there is land. */
export function passageOf(tags: Tags): Passage | null {
  const { highway } = tags;
  const isFerry = highway === undefined && FERRIES.has(tags.route);
  const isDeck = tags.man_made === "pier" || tags.railway === "platform";
  if (highway === undefined ? !isFerry && !isDeck : NOT_BUILT.has(highway)) return null;
  const speeds = (kmh: typeof driveKmh): Speeds => [kmh(tags, 0, isFerry), kmh(tags, 1, isFerry)];
  return {
    drive: speeds(driveKmh),
    walk: speeds(walkKmh),
    isJoinable: !(isFerry || MOTORWAYS.has(highway) || isSet(tags.tunnel) || isSet(tags.bridge)),
    isFerry,
  };
}

const forbids = (oneway: string | undefined, direction: number) =>
  (direction === 0 ? REVERSED : ONE_WAY).has(oneway);

function walkKmh(tags: Tags, direction: number, isFerry: boolean): number {
  const { highway, foot } = tags;
  const isForCars = NOT_WALKED.has(highway) || tags.motorroad === "yes";
  if (isForCars && !OPEN.has(foot)) return 0;
  if (!letsIn("walk", firstOf(tags, DIRECTED.walk[direction]) ?? "yes")) return 0;
  if (forbids(tags["oneway:foot"] ?? (isFerry ? tags.oneway : undefined), direction)) return 0;
  return isFerry ? KMH.ferry : highway === "steps" ? KMH.steps : KMH.walk;
}

function driveKmh(tags: Tags, direction: number, isFerry: boolean): number {
  const { highway } = tags;
  const usualKmh = isFerry ? KMH.ferry : CLASS_KMH.get(highway);
  if (!usualKmh || tags.area === "yes") return 0;
  // A ferry that names only walkers or cyclists takes no cars.
  const isForOthers = isFerry
    ? (tags.foot ?? tags.bicycle) !== undefined
    : highway === "pedestrian" ||
      tags.service === "emergency_access" ||
      (highway === "track" && NOT_DRIVEN_TRACKS.has(tags.tracktype));
  const keys = DIRECTED.drive[direction];
  const access = isForOthers ? (firstOf(tags, keys.slice(0, -2)) ?? "no") : firstOf(tags, keys);
  const isImplied = CIRCLES.has(tags.junction) || highway === "motorway";
  const oneway = firstOf(tags, ONE_WAY_KEYS) ?? (isImplied ? "yes" : "no");
  // A reversible way changes with the hour, so neither direction can be counted on.
  if (!letsIn("drive", access ?? "yes") || oneway === "reversible" || forbids(oneway, direction))
    return 0;
  const limit = isFerry ? undefined : firstOf(tags, LIMITS[direction]);
  if (limit === "walk") return KMH.walk;
  const kmh = (limit && SHARE_OF_LIMIT * limitKmh(limit)) || usualKmh;
  return ROUGH.has(tags.surface) ? Math.min(kmh, KMH.rough) : kmh;
}

/** NaN for one that is no number, such as "signals" or "DE:urban". */
function limitKmh(maxspeed: string): number {
  if (maxspeed === "none") return HIGHEST_LIMIT_KMH;
  const kmh = parseFloat(maxspeed) * (maxspeed.includes("mph") ? KM_PER_MILE : 1);
  return kmh >= 1 ? Math.min(kmh, HIGHEST_LIMIT_KMH) : NaN;
}

/** A ferry's duration, written as mm, hh:mm, hh:mm:ss or PT1H30M. 0 or NaN if it has none. */
export function minutesOf({ duration = "" }: Tags): number {
  const iso = /^PT(?:(\d+)H)?(?:(\d+)M)?(?:(\d+)S)?$/.exec(duration)?.slice(1);
  const parts = iso ?? (duration.includes(":") ? duration.split(":") : ["0", duration]);
  const [hours, minutes = 0, seconds = 0] = parts.map((part = "0") => Number(part));
  return 60 * hours + minutes + seconds / 60;
}

/** Those whom a node stops. */
export const stoppedBy = (tags: Tags): Travel[] =>
  TRAVELS.filter((travel) => {
    if (!isSet(tags.barrier)) return false;
    const access = firstOf(tags, ACCESS[travel]);
    if (access !== undefined) return !letsIn(travel, access);
    return tags.locked === "yes" || BARRIERS[travel].has(tags.barrier);
  });
