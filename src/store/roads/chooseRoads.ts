import { otherFile } from "../../engine/describe.ts";
import { goalOf, GOALS, TRIPS_METHOD } from "../../methods/goal.ts";
import { withExtract } from "../../recipe/edits.ts";
import type { ExtractName, Recipe } from "../../recipe/schema.ts";
import { useData } from "../data/data.ts";
import { follow } from "../follow.ts";
import { currentRecipe, useRecipe } from "../recipe.ts";
import { changeRecipe, currentChoices } from "../study/edit.ts";
import { setGoal } from "../study/goal.ts";
import { useExtract } from "./extract.ts";

const WHY_SHORTEST_TRIPS = `The goal is now "${GOALS[TRIPS_METHOD].label}": compact groups and hot spots are found in straight lines only.`;

export const isExtract = ({ name }: { name: string }): boolean => /\.(pbf|osm)$/i.test(name);

/** A study's first extract makes trips by road go by minutes. */
const taking = (recipe: Recipe, roads: ExtractName): Partial<Recipe> => ({
  ...withExtract(recipe, roads),
  ...(!recipe.roads && { minutes: true }),
});

/** A recipe that has been given an extract, whichever it names. */
export function overExtract(recipe: Recipe, roads: ExtractName): Recipe {
  // Side by side, it would put the roads in place of one distance.
  if (!recipe.roads && recipe.distance === "both") return recipe;
  if (recipe.roads) useExtract.setState({ notice: otherFile(recipe.roads, roads) });
  return { ...recipe, ...taking(recipe, roads) };
}

/** Its landmarks name the clusters from now on. Its roads are only on offer, unless the distance takes them. */
export function adoptExtract(roads: ExtractName): void {
  const choices = currentChoices();
  const { awaitedExtract } = useRecipe.getState();
  if (awaitedExtract) useExtract.setState({ notice: otherFile(awaitedExtract, roads) });
  changeRecipe(taking(choices, roads));
  // It may be the very one that the study waits for, and so no edit.
  if (awaitedExtract) follow();
}

export function closeExtract(): void {
  useExtract.setState({ held: null, example: null, notice: null });
  changeRecipe({
    roads: null,
    ...(currentChoices().distance === "road" && { distance: "great-circle" }),
  });
}

export function chooseDistance(distance: Recipe["distance"]): void {
  const { held } = useExtract.getState();
  const movesGoal = distance === "road" && !goalOf(currentRecipe()).plansTrips;
  const change = { distance, roads: held };
  if (movesGoal) setGoal(TRIPS_METHOD, change);
  else changeRecipe(change);
  useExtract.setState({
    isOnOffer: false,
    notice: movesGoal ? WHY_SHORTEST_TRIPS : null,
  });
}

/** Keeps what is on offer true as the worker, the data and the goal change. */
export function followExtract(): void {
  useData.subscribe(({ input }, before) => {
    const { example } = useExtract.getState();
    if (input?.id === before.input?.id) return;
    useExtract.setState({ isOnOffer: !input?.example });
    if (example && input?.example !== example) useExtract.setState({ held: null, example: null });
  });
  useRecipe.subscribe(({ recipe: { method, distance, roads } }, { recipe: before }) => {
    if (method === before.method) return;
    const leftRoads = roads && before.distance === "road" && distance !== "road";
    const notice = `"${GOALS[method].label}" are found in straight lines, so the distance is now great-circle.`;
    useExtract.setState({ notice: leftRoads ? notice : null });
  });
}
