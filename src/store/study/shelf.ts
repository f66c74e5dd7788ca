// Some settings have a meaning only in a context: a reach in its unit, a pin on its axes. When an edit
// changes the context, the setting goes on the shelf, and it comes back with its context.
import { sameJson } from "../../base/sameJson.ts";
import { hasSites } from "../../methods/goal.ts";
import { defaultOf, type Key } from "../../recipe/keys.ts";
import { candidatesKey } from "../../recipe/runKey.ts";
import type { Recipe, Site } from "../../recipe/schema.ts";

/** By slot and context. */
export type Shelf = Record<string, unknown>;

interface Slot<Value = unknown> {
  context(choices: Recipe): unknown;
  /** An edit of this field gives the value for the new context itself. */
  setBy?: Key;
  get(choices: Recipe): Value;
  /** With no value, it clears the setting. */
  set(choices: Recipe, value: Value | undefined): Partial<Recipe>;
}

const field = (key: Key, context: Slot["context"]): Slot => ({
  context,
  setBy: key,
  get: (choices) => choices[key],
  set: (_, value) => ({ [key]: value ?? defaultOf(key) }),
});

const sites = (pinned: boolean, context: Slot["context"]): Slot<Site[]> => ({
  context,
  setBy: "start",
  get: ({ start }) => start.filter((site) => site.pinned === pinned),
  set: ({ start }, own = []) => ({
    start: [...start.filter((site) => site.pinned !== pinned), ...own],
  }),
});

const ofSheet = (key: "headerLine" | "crs"): Slot => ({
  context: ({ format }) => [format.sheet, format.layer],
  get: ({ format }) => format[key],
  set: ({ format }, value) => ({ format: { ...format, [key]: value } }),
});

const unit = ({ features }: Recipe) => features?.standardise ?? "km";
const axes = ({ features }: Recipe) => features;
const level = ({ features, within }: Recipe) => [
  features,
  within.map(({ centroids, index, number }) => centroids[index] ?? number),
];

/** A slot's context may depend on the slots before it. */
const SLOTS: Record<string, Slot> = {
  headerLine: ofSheet("headerLine"),
  crs: ofSheet("crs"),
  within: field("within", axes),
  names: field("names", axes),
  closed: field("closed", level),
  pins: sites(true, level),
  // It is the outcome of one search, and would keep any other from searching.
  freeStart: sites(false, (choices) => [
    level(choices),
    [choices.method, choices.k, choices.cover, candidatesKey(choices.candidates)],
    choices.start.flatMap(({ pinned, at }) => (pinned ? at : [])),
  ]),
  stopKm: field("stopKm", unit),
  // A hot spot's reach is between points, and with the reach that found it, it would open as a whole.
  reachKm: field("reachKm", (choices) =>
    !hasSites(choices) && !choices.features ? level(choices) : unit(choices),
  ),
  reachTrip: field("reachTrip", ({ trips }) => trips?.unit),
  minPoints: field("minPoints", (choices) => [level(choices), choices.weight]),
};

export function reshelve(before: Recipe, change: Partial<Recipe>, old: Shelf) {
  let choices = { ...before, ...change };
  const shelf = new Map(Object.entries(old));
  for (const [name, slot] of Object.entries(SLOTS)) {
    const [from, to] = [before, choices].map((one) => name + JSON.stringify(slot.context(one)));
    if (from === to) continue;
    const isClear = sameJson(
      slot.get(before),
      slot.get({ ...before, ...slot.set(before, undefined) }),
    );
    if (!isClear) shelf.set(from, slot.get(before));
    if (!(slot.setBy && slot.setBy in change))
      choices = { ...choices, ...slot.set(choices, shelf.get(to)) };
    shelf.delete(to);
  }
  return { choices, shelf: Object.fromEntries(shelf) as Shelf };
}
