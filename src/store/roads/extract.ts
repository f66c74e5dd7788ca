import { create } from "zustand";
import { needsExtract } from "../../recipe/choices.ts";
import { withExtract } from "../../recipe/edits.ts";
import { dropInapplicable } from "../../recipe/goals.ts";
import type { ExtractName, Recipe } from "../../recipe/schema.ts";

interface ExtractState {
  /** The extract that the engine holds. A recipe names it only once it is to be used. */
  held: ExtractName | null;
  /** The example that it came with, and goes with. */
  example: string | null;
  /** Whether no distance has been chosen since the extract, or the data, came. */
  isOnOffer: boolean;
  /** The one being read, and the share that is done. */
  reading: { name: string; done: number } | null;
  /** What a recipe asked for while its extract was not at hand. */
  awaited: { roads: ExtractName; distance: Recipe["distance"] } | null;
  /** What the user should know of the last change. */
  notice: string | null;
}

export const useExtract = create<ExtractState>(() => ({
  held: null,
  example: null,
  isOnOffer: false,
  reading: null,
  awaited: null,
  notice: null,
}));

/** The recipe over the extract that is held, if that is the one it names. Otherwise it waits for that. */
export function withHeldExtract(recipe: Recipe): Recipe {
  const { held } = useExtract.getState();
  const { roads, distance } = recipe;
  if (!roads) return recipe;
  if (held?.bytes === roads.bytes) return { ...recipe, ...withExtract(recipe, held) };
  if (needsExtract(recipe)) useExtract.setState({ awaited: { roads, distance } });
  return dropInapplicable({ ...recipe, roads: null });
}
