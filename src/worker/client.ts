import { proxy, type Remote, wrap } from "comlink";
import type { EventOf, JobName, RequestOf, ValueOf } from "../engine/engine.ts";
import type { EngineApi, FileSet, Listener } from "./engineApi.ts";
import type { Answer } from "./jobQueue.ts";
import { watchStarts } from "./startDeadline.ts";

export type { FileSet };
export type Files = FileSet["files"];

/** Where the engine takes sources, the page gives files. */
type PageRequest<Name extends JobName> =
  RequestOf<Name> extends { sources: unknown }
    ? Omit<RequestOf<Name>, "sources"> & { fileSet: FileSet }
    : RequestOf<Name>;

interface Job {
  ticket: number;
  onEvent?: (event: never) => void | Promise<void>;
}

interface Connection {
  remote: Promise<Remote<EngineApi>>;
  /** Ends each call that is under way. Comlink's own promises never settle once the worker is gone. */
  orphans: Set<() => void>;
}

const CANCELLED = { status: "cancelled" } as const;
/** The jobs that opening files may take, which a new worker can do without data. */
const BEFORE_DATA: JobName[] = [
  "prepare",
  "readRoads",
  "readTrips",
  "readLookup",
  "findLookup",
  "tryLookup",
  "gridSample",
  "offerSystems",
];

/** The page's end of the engine. The worker starts on first use, and again after it has died. */
export class EngineClient {
  private readonly onDeath: (wasLate: boolean) => void;
  private readonly latest = new Map<JobName, Job>();
  private connection: Connection | null = null;
  private tickets = 0;
  /** From the worker's death until a new one has prepared data. */
  private dataLost = false;

  /** `onDeath` is called again whenever something is asked of the data that was lost. */
  constructor(onDeath: (wasLate: boolean) => void) {
    this.onDeath = onDeath;
  }

  /** Cancels the earlier job of this name. Nothing of that one is heard again, bar data it has prepared. */
  async ask<Name extends JobName>(
    name: Name,
    request: PageRequest<Name>,
    onEvent?: (event: EventOf<Name>) => void | Promise<void>,
  ): Promise<Answer<ValueOf<Name>>> {
    if (this.dataLost && !BEFORE_DATA.includes(name)) {
      if (!this.isBusyWith("prepare")) this.onDeath(false);
      return CANCELLED;
    }
    const job = { ticket: ++this.tickets, onEvent };
    this.latest.set(name, job);
    const { remote, orphans } = (this.connection ??= this.connect());
    const { fileSet } = request as { fileSet?: FileSet };
    const answer = await new Promise<Answer<unknown>>((settle, fail) => {
      const orphan = () => settle(CANCELLED);
      orphans.add(orphan);
      void remote
        .then(async (engine): Promise<Answer<unknown>> =>
          engine.run(job.ticket, name, request, fileSet),
        )
        .then(settle, fail)
        .finally(() => orphans.delete(orphan));
    });
    const isLatest = this.latest.get(name) === job;
    if (isLatest) this.latest.delete(name);
    // The worker now holds that data, so the page must know of it.
    const replacedData = name === "prepare" && answer.status === "done";
    if (replacedData) this.dataLost = false;
    return isLatest || replacedData ? (answer as Answer<ValueOf<Name>>) : CANCELLED;
  }

  /** Starts the worker now, so that it is ready when the files are. */
  warm(): void {
    this.connection ??= this.connect();
  }

  isBusyWith(name: JobName): boolean {
    return this.latest.has(name);
  }

  cancel(name: JobName): void {
    if (this.latest.delete(name))
      void this.connection?.remote.then((engine) => engine.cancel(name));
  }

  /** Passes on an event from the worker, if its job is still the latest of its name. */
  async hear(ticket: number, event: unknown): Promise<void> {
    await [...this.latest.values()].find((job) => job.ticket === ticket)?.onEvent?.(event as never);
  }

  private connect(): Connection {
    const worker = new Worker(new URL("./engine.worker.ts", import.meta.url), { type: "module" });
    const engine = wrap<EngineApi>(worker);
    const lifeLock = `engine-${Math.random()}`;
    const listener: Listener = (ticket, event) => this.hear(ticket, event);
    const die = (wasLate = false) => {
      if (this.connection !== connection) return;
      this.connection = null;
      this.dataLost = true;
      worker.terminate();
      for (const orphan of connection.orphans) orphan();
      this.onDeath(wasLate);
    };
    const signal = watchStarts(() => die(true));
    signal({ workerStart: 0, isDone: false });
    worker.addEventListener("message", ({ data }) => "workerStart" in data && signal(data));
    const remote = engine.connect(document.baseURI, lifeLock, proxy(listener)).then(() => {
      signal({ workerStart: 0, isDone: true });
      navigator.locks?.request(lifeLock, () => die()).catch(() => {});
      return engine;
    });
    const connection: Connection = { remote, orphans: new Set() };
    worker.addEventListener("error", () => die());
    worker.addEventListener("messageerror", () => die());
    return connection;
  }
}
