import path from "node:path";
import { parseArgs } from "node:util";
import { type Form, FORMS } from "./data/forms.ts";

export const SECTIONS = [
  "lloyd",
  "search",
  "features",
  "siting",
  "goals",
  "costs",
  "reading",
  "pipeline",
  "columns",
  "formats",
  "forms",
  "writers",
  "growth",
  "small",
  "places",
  "systems",
  "page",
  "scale",
  "roads",
  "spark",
] as const;
export type SectionName = (typeof SECTIONS)[number];

export const USAGE = `Usage: npm run bench -- [options]

  --quick        small data: shows that everything runs, but the targets are for the full size
  --only A,B     some of the sections: ${SECTIONS.join(", ")}
  --form A,B     only these of the section "forms": ${Object.keys(FORMS).join(", ")}
  --file FILE    your own file of points, in place of the made ones
  --roads LIST   EXTRACT,POINTS,CANDIDATES[,WEIGHT]: your own study by road, in place of the sample's
  --keep DIR     make the data in this folder, and use it again next time (full size: 8 GB)
  --repeats N    runs behind each median (3, or 1 with --quick)

The tables go to stdout, as Markdown. It exits with 1 if answers disagree or a section fails.
`;

const FULL = { world: 450_000, taxi: 12_700_000, hailYear: 10_000_000, features: 1_000_000 };
const QUICK = { world: 30_000, taxi: 250_000, hailYear: 50_000, features: 50_000 };

/** They need made data of a known shape. */
const NOT_FOR_OWN_FILE: SectionName[] = [
  "features",
  "columns",
  "formats",
  "forms",
  "writers",
  "growth",
  "small",
  "places",
  "scale",
  "roads",
];

export type Options = ReturnType<typeof parseOptions>;

export function parseOptions(args: string[]) {
  const text = { type: "string" } as const;
  const toggle = { type: "boolean", default: false } as const;
  const { values } = parseArgs({
    args,
    options: {
      help: toggle,
      quick: toggle,
      only: text,
      form: text,
      file: text,
      roads: text,
      keep: text,
      repeats: text,
    },
  });
  const repeats = Number(values.repeats ?? (values.quick ? 1 : 3));
  if (!Number.isInteger(repeats) || repeats < 1)
    throw new Error(`--repeats takes a whole number from 1, not "${values.repeats}".`);

  const possible = SECTIONS.filter((name) => !values.file || !NOT_FOR_OWN_FILE.includes(name));
  const asked = values.only?.split(",") ?? (values.form ? ["forms"] : possible);
  const unknown = asked.find((name) => !possible.includes(name as SectionName));
  if (unknown !== undefined)
    throw new Error(`--only takes some of ${possible.join(", ")}, not "${unknown}".`);

  const forms = (values.form?.split(",") ?? Object.keys(FORMS)) as Form[];
  if (!forms.every((form) => Object.hasOwn(FORMS, form)))
    throw new Error(`--form takes some of ${Object.keys(FORMS).join(", ")}, not "${values.form}".`);

  // npm runs scripts from the project's root, wherever it was called.
  const fromCaller = (name?: string) => name && path.resolve(process.env.INIT_CWD ?? "", name);
  return {
    help: values.help,
    quick: values.quick,
    rows: values.quick ? QUICK : FULL,
    sections: possible.filter((name) => asked.includes(name)),
    file: fromCaller(values.file),
    forms,
    formRows: values.quick ? 80_000 : 4_000_000,
    placeRows: values.quick ? 100_000 : 5_000_000,
    roadNodes: values.quick ? 100_000 : 2_000_000,
    roadStudy: values.roads?.split(",").map((part, i) => (i < 3 && fromCaller(part)) || part),
    keep: fromCaller(values.keep),
    repeats,
  };
}
