import { InputError } from "../../../base/inputError.ts";
import type { Recipe } from "../../../recipe/schema.ts";
import type { Extracts } from "../../run/run.ts";

export function lookupFor(extracts: Extracts | null, { lookup }: Pick<Recipe, "lookup">) {
  const held = lookup && extracts?.lookups.get(lookup.checksum ?? null);
  if (held || !lookup) return held ?? null;
  throw new InputError(
    "no-lookup",
    `The rows are located by a join with ${lookup.name}. Add that file as a lookup (--lookup).`,
  );
}
