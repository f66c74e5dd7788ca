import { PART_NAMES, type PartName } from "./dateParts.ts";

/** A ~ that another operator follows is part of the column's name. */
const CONDITION =
  /^\s*("[^"]+"|'[^']+'|.*?)\s*(!=|<>|<=|>=|==|=|<|>|!?~(?=\s*["']|[^<>=]*$))(.*)$/s;
const PART = new RegExp(`^(${PART_NAMES.join("|")})\\((.+)\\)$`, "is");
const SYNONYMS: Record<string, string> = { "==": "=", "<>": "!=" };

const unquote = (text: string) => text.trim().replace(/^(["'])(.*)\1$/s, "$2");

/** Reads `COL>=2`. Quotes protect a name or a value that holds an operator. */
export function parseCondition(text: string): Condition {
  const [, column = "", sign = "", value = ""] = CONDITION.exec(text) ?? [];
  const op = OPERATORS.find((known) => known === (SYNONYMS[sign] ?? sign));
  const lacksValue = value.trim() === "" && op !== "=" && op !== "!=";
  if (!op || column === "" || lacksValue || /^[<>=]/.test(value)) {
    throw new Error(
      `"${text}" is not a condition. Write a column, one of ${OPERATORS.join(" ")} and a value, such as 'mag>=2'.`,
    );
  }
  const [, name, of] = PART.exec(column) ?? [];
  const part = PART_NAMES.find((known) => known === name?.toLowerCase());
  if (!part) return { column: unquote(column), op, values: [unquote(value)] };
  return { column: unquote(of), op, values: partValues(unquote(value)), part };
}

/** "Sat,Sun" is either. */
export const partValues = (text: string): string[] => text.split(",").map((value) => value.trim());

export const describeCondition = ({ column, op, values, part }: Condition): string =>
  `${part ? `${part}(${column})` : column} ${op} ${values.map((value) => value.trim() || "(empty)").join(", ")}`;

export const OPERATORS = ["=", "!=", "<", "<=", ">", ">=", "~", "!~"] as const;

/**
 * `=` keeps a row that equals any of the values, and `~` one that has any as a tag or a word. `!=` and
 * `!~` keep the others. The rest take one value.
 */
export interface Condition {
  column: string;
  op: (typeof OPERATORS)[number];
  values: string[];
  /** Set where a part of the column's date is compared. */
  part?: PartName;
}

export const isSearch = ({ op }: Pick<Condition, "op">): boolean => op === "~" || op === "!~";
