// The order of day and month has one home, a column's entry in `types`.
import * as v from "valibot";
import type { TypeChoice } from "../columns/column.ts";
import { looseName } from "../columns/columnNames.ts";
import { columnRoles } from "./columns.ts";
import type { Choices } from "./keys.ts";

export const DAY_ORDERS = ["day-first", "month-first"] as const;
export type DayOrder = (typeof DAY_ORDERS)[number];

const isOf = (column: string) => (choice: TypeChoice) =>
  looseName(choice.column) === looseName(column);

/** Gives a column's dates an order, and keeps what else is said of it. */
export function withOrder(types: TypeChoice[], column: string, order: DayOrder): TypeChoice[] {
  if (!types.some(isOf(column))) return [...types, { column, order }];
  return types.map((choice) => (isOf(column)(choice) ? { ...choice, order } : choice));
}

const DATELESS_ROLES = ["location", "weight", "load"];

/** Gives an order to each used column that may hold dates, and has none yet. */
export function withDefaultOrder<Recipe extends Choices>(recipe: Recipe, order: DayOrder): Recipe {
  let { types } = recipe;
  for (const [column, roles] of columnRoles(recipe)) {
    const isOpen = (choice: TypeChoice) => !choice.order && (choice.kind ?? "date") === "date";
    if ([...roles].every((role) => DATELESS_ROLES.includes(role))) continue;
    if (types.filter(isOf(column)).every(isOpen)) types = withOrder(types, column, order);
  }
  return { ...recipe, types };
}

const savedOrders = v.looseObject({
  dateOrder: v.nullish(v.picklist(DAY_ORDERS)),
  time: v.nullish(v.looseObject({ dayFirst: v.nullish(v.boolean()) })),
});

/**
 * A saved recipe may have an order for all columns, `dateOrder`, and one for its periods, `time.dayFirst`.
 * Returns it without them, and what puts them into `types` once the rest is parsed.
 */
export function takeSavedOrders(input: unknown) {
  const parsed = v.safeParse(savedOrders, input);
  if (!parsed.success)
    return { rest: input, apply: <Recipe extends Choices>(recipe: Recipe) => recipe };
  const { dateOrder, time, ...others } = parsed.output;
  const { dayFirst = null, ...periods } = time ?? {};
  function apply<Recipe extends Choices>(recipe: Recipe): Recipe {
    if (recipe.time && dayFirst !== null) {
      const order = dayFirst ? "day-first" : "month-first";
      recipe = { ...recipe, types: withOrder(recipe.types, recipe.time.column, order) };
    }
    return dateOrder ? withDefaultOrder(recipe, dateOrder) : recipe;
  }
  return { rest: { ...others, time: time && periods }, apply };
}
