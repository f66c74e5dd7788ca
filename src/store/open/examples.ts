import type { Recipe } from "../../recipe/schema.ts";

export interface Example {
  /** Its file is `data/samples/<id>.csv`, and links name it so. */
  id: string;
  title: string;
  about: string;
  recipe: Partial<Recipe>;
  /** The name of its OpenStreetMap extract, beside that file. */
  extract?: string;
}

export const EXAMPLES: Example[] = [
  { id: "world-towns", title: "World towns", about: "135,000 places, with population", recipe: {} },
  { id: "us-airports", title: "US airports", about: "3,400 airfields", recipe: {} },
  { id: "earthquakes", title: "Earthquakes", about: "One week of them, worldwide", recipe: {} },
  { id: "penguins", title: "Penguins", about: "No map: cluster by body size", recipe: { k: 3 } },
  {
    id: "gothenburg",
    title: "Gothenburg",
    about: "Sites by road, on both banks of a river",
    recipe: { method: "k-medians", distance: "road", travel: "walk", minutes: true, k: 8 },
    extract: "gothenburg.osm.pbf",
  },
];
