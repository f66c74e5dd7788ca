import { problemOf } from "../../base/problem.ts";
import { RECIPE_VERSION } from "../../recipe/choices.ts";
import { keysWhere, pick } from "../../recipe/keys.ts";
import { defaultRecipe, parseRecipe, type Recipe } from "../../recipe/schema.ts";
import { raiseAlert } from "../alerts.ts";
import { useData } from "../data/data.ts";
import { currentRecipe, useRecipe } from "../recipe.ts";
import { changeRecipe } from "../study/edit.ts";
import { useSaved, whenStored } from "../study/saved.ts";
import { currentStudy, useStudy } from "../study/steps.ts";
import { EXAMPLES } from "./examples.ts";
import { openExample } from "./openData.ts";

const SETTING_KEYS = keysWhere(({ tiedTo }) => tiedTo === "nothing" || tiedTo === "scale");
/** Column names and filters go into a link only when they are a shipped example's. */
const EXAMPLE_KEYS = keysWhere(({ tiedTo }) => tiedTo !== "user");

/** Browsers limit how often the address may change. */
const WRITE_DELAY_MS = 150;

/** The user's candidates, and centroids that came from their sites, would give those away. */
function holdsOwnPlaces({ candidates, within }: Recipe, key: keyof Recipe): boolean {
  if (key === "candidates") return Array.isArray(candidates);
  if (key !== "within") return false;
  return within.some(
    ({ start, by }) =>
      !!by?.roads || start.length > 0 || Array.isArray(by?.candidates) || !!by?.closed.length,
  );
}

function hashOf(recipe: Recipe, example: string | null): string {
  const defaults = defaultRecipe();
  const parts = new URLSearchParams(example ? { sample: example } : {});
  const detected = {
    ...defaults,
    location: useData.getState().report?.layout.locations[0] ?? null,
  };
  for (const key of example ? EXAMPLE_KEYS : SETTING_KEYS) {
    if (holdsOwnPlaces(recipe, key)) continue;
    const value = recipe[key];
    // Whoever follows the link has no extract, unless the example brings one.
    if (value === "road" && !EXAMPLES.find(({ id }) => id === example)?.extract) continue;
    if (JSON.stringify(value) !== JSON.stringify(detected[key]))
      parts.set(key, typeof value === "string" ? value : JSON.stringify(value));
  }
  return parts.toString();
}

function valueOf(text: string): unknown {
  try {
    return JSON.parse(text);
  } catch {
    return text;
  }
}

function followLink(address: string): void {
  const parts = new URLSearchParams(new URL(address).hash.slice(1));
  const example = EXAMPLES.find(({ id }) => id === parts.get("sample"));
  const given = (example ? EXAMPLE_KEYS : SETTING_KEYS).filter((key) => parts.has(key));
  let recipe: Recipe;
  try {
    recipe = parseRecipe({
      version: RECIPE_VERSION,
      // The example gives it its size.
      roads: example?.extract ? { name: example.extract, bytes: 0 } : null,
      ...Object.fromEntries(given.map((key) => [key, valueOf(parts.get(key) ?? "")])),
    });
  } catch (error) {
    return raiseAlert(`This link's settings are damaged. ${problemOf(error).message}`);
  }
  if (example) return void openExample(example, recipe);
  changeRecipe(pick(recipe, SETTING_KEYS));
  if (parts.has("sample"))
    raiseAlert(`There is no sample called "${parts.get("sample")}". Choose one of those on offer.`);
}

/** After a reload, a sample gets its whole study back, of which the address holds only a part. */
async function openAddress(): Promise<void> {
  const id = (history.state as { study?: string } | null)?.study;
  if (id) await whenStored();
  const saved = useSaved.getState().studies.find((one) => one.id === id);
  const example = EXAMPLES.find((one) => one.id === saved?.example);
  if (example) void openExample(example, saved);
  else followLink(location.href);
}

/** Keeps the settings in the address, after the #, which is never sent to the server. */
export function keepLink(): void {
  let writing: ReturnType<typeof setTimeout> | undefined;
  const write = () => {
    clearTimeout(writing);
    writing = setTimeout(() => {
      const { input, loading } = useData.getState();
      if (loading) return;
      const hash = hashOf(currentRecipe(), input?.example ?? null);
      history.replaceState(
        { study: currentStudy().id },
        "",
        `${location.pathname}${location.search}${hash && `#${hash}`}`,
      );
    }, WRITE_DELAY_MS);
  };
  void openAddress();
  // By the time of the event, a pending write may have replaced the address.
  addEventListener("hashchange", ({ newURL }) => followLink(newURL));
  useStudy.subscribe(({ study }, before) => {
    if (study.id !== before.study.id) history.replaceState({ study: study.id }, "");
  });
  useRecipe.subscribe(write);
  useData.subscribe(write);
}
