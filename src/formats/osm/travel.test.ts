import { expect, test } from "vitest";
import { minutesOf, passageOf, stoppedBy } from "./travel.ts";

const tagsOf = (text) => Object.fromEntries(text.split(",").map((tag) => tag.split("=")));

// Driving along and against the way, then walking, in km/h.
test.each([
  ["highway=residential", "25 25 5 5"],
  ["highway=residential,oneway=-1", "0 25 5 5"],
  ["highway=primary,junction=roundabout", "55 0 5 5"],
  ["highway=primary,oneway=reversible", "0 0 5 5"],
  ["highway=primary,foot=private", "55 55 0 0"],
  ["highway=trunk,motorroad=yes", "65 65 0 0"],
  ["highway=trunk,motorroad=yes,foot=yes", "65 65 5 5"],
  ["highway=motorway", "90 0 0 0"],
  ["highway=motorway,oneway=no,maxspeed=none", "112 112 0 0"],
  ["highway=service,access=private", "0 0 0 0"],
  ["highway=service,access=no,foot=designated", "0 0 5 5"],
  ["highway=service,access=no,motorcar=destination", "15 15 0 0"],
  ["highway=service,vehicle=yes,motor_vehicle=delivery", "0 0 5 5"],
  ["highway=service,service=emergency_access", "0 0 5 5"],
  ["highway=residential,motor_vehicle:backward=no", "25 0 5 5"],
  ["highway=residential,vehicle=no,vehicle:backward=yes,foot:forward=no", "0 25 0 5"],
  ["highway=track", "12 12 5 5"],
  ["highway=track,tracktype=grade5", "0 0 5 5"],
  ["highway=track,tracktype=grade5,motor_vehicle=forestry;yes", "12 12 5 5"],
  ["highway=pedestrian,access=yes", "0 0 5 5"],
  ["highway=steps,oneway:foot=yes", "0 0 3 0"],
  ["man_made=pier", "0 0 5 5"],
  ["highway=primary,maxspeed=30 mph,maxspeed:backward=100", "39 80 5 5"],
  ["highway=primary,maxspeed=signals", "55 55 5 5"],
  ["highway=primary,maxspeed=90,surface=gravel", "25 25 5 5"],
  ["route=ferry", "10 10 10 10"],
  ["route=ferry,foot=yes", "0 0 10 10"],
  ["route=ferry,foot=no,motorcar=yes", "10 10 0 0"],
])("a way with %s is passed at %s", (text, speeds) => {
  const { drive, walk } = passageOf(tagsOf(text));
  expect([...drive, ...walk].map(Math.round).join(" ")).toBe(speeds);
});

test("what is not built is no way, and some ways cannot be entered from the side", () => {
  expect(passageOf({ highway: "construction" })).toBeNull();
  const isJoinable = (text) => passageOf(tagsOf(text)).isJoinable;
  const apart = [
    "highway=motorway_link",
    "highway=path,bridge=viaduct",
    "highway=road,tunnel=yes",
    "route=ferry",
  ];
  expect(apart.filter(isJoinable)).toEqual([]);
  expect(isJoinable("highway=road,tunnel=no")).toBe(true);
});

test.each([
  ["barrier=bollard", "drive"],
  ["barrier=bollard,motor_vehicle=yes", ""],
  ["barrier=gate", ""],
  ["barrier=gate,locked=yes", "drive,walk"],
  ["barrier=lift_gate,access=private,foot=yes", "drive"],
  ["highway=crossing,foot=no", ""],
])("a node with %s stops %j", (text, stopped) => {
  expect(stoppedBy(tagsOf(text)).join()).toBe(stopped);
});

test("a duration is read in each of its forms", () => {
  const durations = ["90", "1:30", "01:29:60", "PT1H30M", "PT90M", "soon"];
  expect(durations.map((duration) => minutesOf({ duration }))).toEqual([90, 90, 90, 90, 90, NaN]);
});
