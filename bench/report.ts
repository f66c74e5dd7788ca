import { amount, count } from "../src/base/wording.ts";

interface Figure {
  work: string;
  ours: string;
  /** The same work in the page. */
  page?: string;
  against?: string;
  theirs?: string;
  ratio?: string;
  target?: string;
  met?: boolean;
}

interface Check {
  check: string;
  found: string;
  agrees: boolean;
}

export type Line = Figure | Check | { note: string };

type Unit = (value: number) => string;
type Rival = [name: string, value: number];

export const time: Unit = (ms) => (ms < 10_000 ? `${amount(ms)} ms` : `${amount(ms / 1000)} s`);
export const bytes: Unit = (size) =>
  size < 1e9 ? `${amount(size / 1e6)} MB` : `${amount(size / 1e9)} GB`;

/** Our time beside a peer's, which should be at least `least` times as long. */
export function speedUp(work: string, ms: number, [against, theirs]: Rival, least?: number): Line {
  return {
    work,
    ours: time(ms),
    against,
    theirs: time(theirs),
    ratio: `${amount(theirs / ms)}× as fast`,
    ...(least !== undefined && { target: `≥ ${least}×`, met: theirs / ms >= least }),
  };
}

/** Our figure beside another, of which it should be at most `most` times. */
export function multiple(
  work: string,
  unit: Unit,
  ours: number,
  [against, theirs]: Rival,
  most?: number,
): Line {
  return {
    work,
    ours: unit(ours),
    against,
    theirs: unit(theirs),
    ratio: `${+(ours / theirs).toPrecision(5)}× as much`,
    ...(most !== undefined && { target: `≤ ${most}×`, met: ours / theirs <= most }),
  };
}

export function budget(work: string, unit: Unit, ours: number, most?: number): Line {
  return {
    work,
    ours: unit(ours),
    ...(most !== undefined && { target: `≤ ${unit(most)}`, met: ours <= most }),
  };
}

export const sameCount = (check: string, ours: number, theirs: number): Line => ({
  check,
  found: `${count(ours)} and ${count(theirs)}`,
  agrees: ours === theirs,
});

/** About a centimetre, in degrees. */
const TOLERANCE = 1e-7;

export function samePositions(check: string, ours: number[][], theirs: number[][]): Line {
  const [a, b] = [ours.flat(), theirs.flat()];
  const gap = a.length === b.length ? Math.max(...a.map((v, i) => Math.abs(v - b[i]))) : NaN;
  return { check, found: `largest gap ${gap.toExponential(1)}`, agrees: gap <= TOLERANCE };
}

function table(header: string[], rows: (string | undefined)[][]): string[] {
  if (rows.length === 0) return [];
  const all = [header, header.map(() => "---"), ...rows];
  return [all.map((cells) => `| ${cells.join(" | ")} |`).join("\n")];
}

const verdict = (good?: boolean) => (good === undefined ? "" : good ? "yes" : "**no**");

export function markdown(lines: Line[]): string {
  const inPage = <Cell>(cell: Cell) => (lines.some((line) => "page" in line) ? [cell] : []);
  const figures = lines
    .filter((line) => "work" in line)
    .map((f) => [
      f.work,
      f.ours,
      ...inPage(f.page),
      f.against,
      f.theirs,
      f.ratio,
      f.target,
      verdict(f.met),
    ]);
  const checks = lines
    .filter((line) => "check" in line)
    .map(({ check, found, agrees }) => [check, found, verdict(agrees)]);
  return [
    ...table(
      ["Work", "Ours", ...inPage("In the page"), "Against", "Theirs", "Ratio", "Target", "Met"],
      figures,
    ),
    ...table(["Check", "Found", "Agree"], checks),
    ...new Set(lines.filter((line) => "note" in line).map(({ note }) => note)),
  ].join("\n\n");
}
