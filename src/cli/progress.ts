// One line on a terminal that says what a long command is doing. A short one shows none.
import { count, percent, plural } from "../base/wording.ts";
import type { Ask, EventOf, JobName, RequestOf } from "../engine/engine.ts";
import type { Stage } from "../methods/method.ts";
import { CLEAR_LINE } from "./notes.ts";

const QUIET_MS = 1000;
const TICK_MS = 200;

type Describe<Name extends JobName> = (request: RequestOf<Name>, event?: EventOf<Name>) => string;

const STAGES: Record<Stage, string> = {
  rough: "starting",
  improve: "searching",
  exact: "settling on all points",
};

/** What to say as a job starts, and at each of its events. */
const DESCRIPTIONS: { [Name in JobName]?: Describe<Name> } = {
  prepare(_, event) {
    if (event?.stage !== "reading") return event?.stage === "indexing" ? "Indexing" : "Reading";
    return `Reading: ${percent(event.bytesRead / event.bytesTotal)}, ${plural(event.rowsRead, "row")}`;
  },
  readRoads: (_, share = 0) => `Reading roads: ${percent(share)}`,
  cluster: (_, frames) => `Clustering: ${STAGES[frames?.at(-1)?.stage ?? "rough"]}`,
  cover: (_, tried) => `Finding the fewest sites: ${count(tried?.at(-1)?.k ?? 0)} tried`,
  sweep: ({ from, to }, rows) => `Sweeping: k = ${rows?.at(-1)?.k ?? from} of ${to}`,
  exportFile: ({ name }, chunk) => `Writing ${name}: ${percent(chunk?.done ?? 0)}`,
  provenScenarios: () => "Adding up the totals",
  prove: () => "Working out a bound",
};

type Terminal = Pick<NodeJS.WriteStream, "isTTY" | "write">;

/** Does some work with an `ask` whose jobs show on the terminal, and wipes the line afterwards. */
export async function withProgress<Value>(
  plainAsk: Ask,
  work: (ask: Ask) => Promise<Value>,
  terminal: Terminal = process.stderr,
): Promise<Value> {
  if (!terminal.isTTY) return work(plainAsk);
  const began = Date.now();
  let doing: string | undefined;
  const timer = setInterval(() => {
    const ms = Date.now() - began;
    if (ms >= QUIET_MS)
      terminal.write(`${CLEAR_LINE}${doing ?? "Working"} (${Math.floor(ms / 1000)} s)`);
  }, TICK_MS);
  try {
    return await work((name, request, onEvent) => {
      const describe = DESCRIPTIONS[name] as Describe<typeof name> | undefined;
      doing = describe?.(request);
      return plainAsk(name, request, (event) => {
        doing = describe?.(request, event);
        return onEvent?.(event);
      });
    });
  } finally {
    clearInterval(timer);
    terminal.write(CLEAR_LINE);
  }
}
