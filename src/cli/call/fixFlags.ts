import type { Condition } from "../../columns/conditions/condition.ts";
import type { FormatChoice } from "../../formats/formatChoice.ts";
import { boxText } from "../../geo/box.ts";
import { columnsOf, type Location } from "../../table/locate/location.ts";
import type { ReadingChange } from "../../table/notice.ts";
import { typeFlagText } from "./typeFlag.ts";

/** One word for a POSIX shell, whatever a file's columns are called. */
export const shellWord = (text: string) =>
  /^[\p{L}\p{N}_.,:=+/-]+$/u.test(text) ? text : `'${text.replaceAll("'", "'\\''")}'`;

function locationFlags(location: Location): string[] {
  if (location.kind === "place") return ["--place", columnsOf(location).join()];
  const [lat, lon = lat] = columnsOf(location);
  const swap = location.kind === "point" && location.order === "lon-lat" ? ["--swap"] : [];
  const { notation, south, west } = location.angles ?? {};
  const words = [notation, south && "south", west && "west"].filter(Boolean);
  return ["--lat", lat, "--lon", lon, ...swap, ...(notation ? ["--angles", words.join()] : [])];
}

export const formatFlag = (key: string) => key.replace(/[A-Z]/, (one) => `-${one.toLowerCase()}`);

const formatFlags = (key: string, value: FormatChoice[keyof FormatChoice]) =>
  [value ?? []]
    .flat()
    .flatMap((one) => [`--${formatFlag(key)}`, ...(one === true ? [] : [`${one}`])]);

const protect = (text: string) => (/[<>=!~(]|^["']/.test(text) ? `"${text}"` : text);

/** Only a recipe can ask for one of several values, so such a condition has no flag. */
function conditionFlags({ column, op, values, part }: Condition): string[] {
  if (part) return ["--where", `${part}(${protect(column)})${op}${values.join()}`];
  if ((op === "=" || op === "~") && values.length > 1) return [];
  return values.flatMap((value) => ["--where", protect(column) + op + protect(value)]);
}

/** The flags that make a change, ready to be pasted into a shell. */
export const flagsFor = ({
  format = {},
  location,
  types = [],
  where = [],
  leaveOut = [],
}: ReadingChange): string =>
  [
    ...Object.entries(format).flatMap(([key, value]) => formatFlags(key, value)),
    ...(location ? locationFlags(location) : []),
    ...types.flatMap((choice) => (choice.file ? [] : ["--type", typeFlagText(choice)])),
    ...where.flatMap(conditionFlags),
    ...leaveOut.flatMap((box) => ["--leave-out", boxText(box)]),
  ]
    .map(shellWord)
    .join(" ");
