// These do without `Intl`, whose first use holds a thread up for as long as reading 100,000 rows.
export const count = (value: number): string =>
  Math.abs(value) < 1e21
    ? String(Math.round(value)).replace(/\B(?=(\d{3})+$)/g, ",")
    : value.toLocaleString("en-US");

export const plural = (value: number, one: string, many = `${one}s`): string =>
  `${count(value)} ${value === 1 ? one : many}`;

/** Never rounds a part up to the whole, or down to nothing. */
export function percent(share: number): string {
  if (share > 0 && share < 0.0005) return "<0.1%";
  if (share < 1 && share >= 0.9995) return ">99.9%";
  return `${(100 * share).toFixed(share === 0 || share === 1 ? 0 : 1)}%`;
}

/** Three significant digits, or all whole ones. */
export function amount(value: number): string {
  if (Math.abs(value) >= 100) return count(value);
  const rounded = Number(value.toPrecision(3));
  return Math.abs(rounded) < 1e-6 && rounded !== 0
    ? value.toLocaleString("en-US", { maximumSignificantDigits: 3 })
    : String(rounded);
}

const LISTED_NAMES = 40;

export const shorten = (text: string, length: number): string =>
  text.length > length ? `${text.slice(0, length - 1)}…` : text;

export function listNames(names: string[]): string {
  const listed = names.slice(0, LISTED_NAMES).map((name) => `"${shorten(name, 60)}"`);
  const more = names.length - listed.length;
  return listed.join(", ") + (more > 0 ? ` and ${more} more` : "");
}

export function ordinal(value: number): string {
  const isTeen = Math.floor(value / 10) % 10 === 1;
  return count(value) + ((!isTeen && ["", "st", "nd", "rd"][value % 10]) || "th");
}

/** A message names a flag in brackets, which only the command line has a use for. */
export const withoutFlags = (message: string): string => message.replace(/ \(--[^)]*\)/g, "");
