import { cssOf } from "../../engine/figures/colours.ts";
import type { Colours } from "../../engine/figures/inheritColours.ts";
import type { Result } from "../../engine/run/result.ts";
import type { SpaceName } from "../../recipe/choices.ts";
import { currentTheme } from "../theme.ts";

/** Looks up the colour of a result's cluster by its label. */
export function colourOf({ sides }: Result, colours: Colours, space: SpaceName) {
  const clusters = sides.find((side) => side.space === space)?.clusters ?? [];
  const byLabel = new Map(
    clusters.map(({ label, slot }) => [
      label,
      cssOf(colours[space]?.[slot] ?? slot, currentTheme()),
    ]),
  );
  return (label: string): string => byLabel.get(label) ?? "grey";
}
