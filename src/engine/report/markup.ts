/** HTML that is safe to write. Anything else in a template is text, and is escaped. */
export class Markup {
  readonly source: string;

  constructor(source: string) {
    this.source = source;
  }
}

/** `false` and null stand for nothing. */
export type Content = Markup | string | number | false | null | undefined | Content[];

function sourceOf(content: Content): string {
  if (content instanceof Markup) return content.source;
  if (Array.isArray(content)) return content.map(sourceOf).join("");
  if (content === false || content === null || content === undefined) return "";
  return String(content).replace(/[&<>"']/g, (mark) => `&#${mark.charCodeAt(0)};`);
}

export const markup = (parts: TemplateStringsArray, ...contents: Content[]): Markup =>
  new Markup(parts.map((part, i) => part + sourceOf(contents[i])).join(""));

export interface ReportColumn<Row> {
  heading: string;
  cell(row: Row): Content;
  isText?: boolean;
}

/** More would bury the answer. The exports have them all. */
const MOST_ROWS = 20;

export function table<Row>(
  caption: string,
  rows: Row[],
  offered: (ReportColumn<Row> | false)[],
): Markup {
  const columns = offered.filter((column) => column !== false);
  const align = ({ isText }: ReportColumn<Row>) => isText && markup` class="text"`;
  const shown = rows.length > MOST_ROWS + 5 ? rows.slice(0, MOST_ROWS) : rows;
  const lineOf = (row: Row) =>
    markup`<tr>${columns.map((column) => markup`<td${align(column)}>${column.cell(row) ?? "–"}</td>`)}</tr>\n`;
  return markup`<div class="table" role="region" aria-label="${caption}" tabindex="0"><table>
<thead><tr>${columns.map((column) => markup`<th scope="col"${align(column)}>${column.heading}</th>`)}</tr></thead>
<tbody>${shown.map(lineOf)}</tbody></table></div>
${shown.length < rows.length && markup`<p class="note">The first ${shown.length} of ${rows.length}.</p>`}`;
}
