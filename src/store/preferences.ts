import * as v from "valibot";
import { create } from "zustand";
import { persist } from "zustand/middleware";

export const SAMPLE_SIZES = [10_000, 30_000, 100_000, 300_000];

/** The countries whose road signs are in miles. */
const IN_MILES = /-(US|GB|LR|MM|PR|GU|VI|AS|MP)\b/i;

/** Whatever is missing or damaged in the stored copy takes its default. */
const schema = v.object({
  streetMap: v.fallback(v.boolean(), false),
  /** Empty for OpenStreetMap. */
  tileUrl: v.fallback(v.string(), ""),
  sampleSize: v.fallback(v.picklist(SAMPLE_SIZES), 100_000),
  miles: v.fallback(v.boolean(), () => IN_MILES.test(globalThis.navigator?.language ?? "")),
});

/** What this browser remembers between visits. None of it changes a result. */
export const usePreferences = create<v.InferOutput<typeof schema>>()(
  persist(() => v.parse(schema, {}), {
    name: "centroid-atlas-preferences",
    version: 1,
    merge: (stored) => v.parse(schema, { ...(stored as object) }),
  }),
);
