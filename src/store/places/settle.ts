// The user gives a name its place, for all of its rows.
import { create } from "zustand";
import type { LabelledPlace } from "../../geo/places/names/search.ts";
import { closeReport, openReport } from "../data/data.ts";
import { changeRecipe, currentChoices } from "../study/edit.ts";
import { useStudy } from "../study/steps.ts";

/** The name that the next click on the map settles. */
export const useSettling = create<{ name: string | null }>(() => ({ name: null }));

useStudy.subscribe(
  ({ study }, before) => study.id !== before.study.id && useSettling.setState({ name: null }),
);

/** With null, the name is looked up again. */
export function settle(name: string, place: LabelledPlace | null): void {
  const others = currentChoices().settled.filter((one) => one.name !== name);
  changeRecipe({ settled: place ? [...others, { name, ...place }] : others });
}

/** Leaves the data report for the map, or with null goes back to it. */
export function settleOnMap(name: string | null): void {
  useSettling.setState({ name });
  if (name) closeReport();
  else openReport();
}

export function settleAt(spot: number[]): void {
  const { name } = useSettling.getState();
  const [lat, lon] = spot.map((deg) => +deg.toFixed(5));
  if (name) settle(name, { lat, lon, label: `${lat}, ${lon}` });
  settleOnMap(null);
}
