import { withType } from "../../../recipe/edits.ts";
import type { Recipe, RegionChoice, Time } from "../../../recipe/schema.ts";
import type { Notice } from "../../../table/notice.ts";
import { conditionRequest } from "../../../table/typed/checkConditions.ts";
import type {
  ColumnRequest,
  ColumnStore,
  PlannedColumn,
} from "../../../table/typed/columnStore.ts";
import { typeNotices } from "../../../table/typed/typeNotices.ts";

/** A date is no measure, so it counts as a category. */
const asMeasure = (name: string, use: "feature" | "number"): ColumnRequest => ({
  name,
  use,
  asText: ({ byFile: [type] }) => type.kind === "date",
});

export const featureRequest = (name: string): ColumnRequest => asMeasure(name, "feature");
export const profileRequest = (name: string): ColumnRequest => asMeasure(name, "number");
export const timeRequest = ({ column, period }: Time): ColumnRequest => ({
  name: column,
  use: period === "hour" ? "hour" : "time",
});

export const regionRequests = ({ column, per }: RegionChoice): ColumnRequest[] =>
  column === null
    ? []
    : [
        { name: column, use: "any", asText: () => true },
        ...(per === null ? [] : [{ name: per, use: "weight" } as const]),
      ];

/** The columns that decide which points there are. */
export const dataRequests = ({ where, weight, features }: Recipe): ColumnRequest[] => [
  ...weight.map((name): ColumnRequest => ({ name, use: "weight" })),
  ...where.map(conditionRequest),
  ...(features?.columns.map(featureRequest) ?? []),
];

const analysisRequests = ({ time, profile, load, regions }: Recipe): ColumnRequest[] => [
  ...(load === null ? [] : [{ name: load, use: "weight" } as const]),
  ...(time ? [timeRequest(time)] : []),
  ...profile.map(profileRequest),
  ...(regions ? regionRequests({ ...regions, per: null }) : []),
];

/** Every column that a recipe uses, apart from its location. */
export const allRequests = (recipe: Recipe): ColumnRequest[] => [
  ...dataRequests(recipe),
  ...analysisRequests(recipe),
];

/** The notices about some columns' types, with fixes that keep the other columns' choices. */
export function noticesAbout(columns: PlannedColumn[], store: ColumnStore): Notice[] {
  const notices = columns.flatMap((column) => typeNotices(column, store));
  return withEarlierTypes([...new Map(notices.map((one) => [one.text, one])).values()], store);
}

export const withEarlierTypes = (notices: Notice[], store: ColumnStore): Notice[] =>
  notices.map(({ fix, ...notice }) => {
    const types = fix?.change.types?.reduce(withType, store.types);
    return fix ? { ...notice, fix: types ? { ...fix, change: { types } } : fix } : notice;
  });
