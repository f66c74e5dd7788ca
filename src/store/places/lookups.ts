import { sideFiles } from "../sideFiles.ts";
import { type Opening, useStudy } from "../study/steps.ts";

export const lookups = sideFiles("readLookup", {
  /** Files that were refused for want of places. A lookup that comes next is for them. */
  refused: null as Opening | null,
});

export const useLookup = lookups.useStore;

useStudy.subscribe(({ study, opening }, before) => {
  if (study !== before.study || (opening && opening !== before.opening))
    useLookup.setState({ refused: null });
  if (!study.choices.lookup && !opening) useLookup.setState({ notice: null });
});
