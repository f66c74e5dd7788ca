// The columns that a recipe's fields name.
import { type Choices, defaultOf, fieldOf, type Key, keysWhere } from "./keys.ts";

export const COLUMN_KEYS = keysWhere(({ columnRole }) => !!columnRole);

/** Where a field's value, or an item of it, has the names of columns. */
const NAMING_PROPERTIES = [
  "column",
  "columns",
  "lat",
  "lon",
  "fallback",
  "town",
  "within",
  "country",
];

/** Gives a column's new name, or null to leave out whatever names it. */
type Rename = (column: string, key: Key) => string | null;

function renamed(value: unknown, rename: (column: string) => string | null): unknown {
  if (typeof value === "string") return rename(value);
  if (Array.isArray(value)) {
    const kept = value.map((item) => renamed(item, rename)).filter((item) => item !== null);
    return kept.length === 0 && value.length > 0 ? null : kept;
  }
  if (!value) return value;
  const parts = Object.entries(value)
    .filter(([property, part]) => part && NAMING_PROPERTIES.includes(property))
    .map(([property, part]) => [property, renamed(part, rename)]);
  return parts.some(([, part]) => part === null)
    ? null
    : { ...value, ...Object.fromEntries(parts) };
}

export const renameColumns = <Recipe extends Choices>(recipe: Recipe, rename: Rename): Recipe => ({
  ...recipe,
  ...Object.fromEntries(
    COLUMN_KEYS.map((key) => [
      key,
      renamed(recipe[key], (name) => rename(name, key)) ?? defaultOf(key),
    ]),
  ),
});

/** Each named column, with what it is used as. */
export function columnRoles(recipe: Choices): Map<string, Set<string>> {
  const roles = new Map<string, Set<string>>();
  renameColumns(recipe, (name, key) => {
    roles.set(name, (roles.get(name) ?? new Set<string>()).add(fieldOf(key).columnRole ?? key));
    return name;
  });
  return roles;
}
