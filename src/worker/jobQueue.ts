import { type Problem, problemOf } from "../base/problem.ts";
import { withoutFlags } from "../base/wording.ts";
import type { ReadHost, ReadTask } from "../table/readHost.ts";

export type Answer<Value> =
  | { status: "done"; value: Value }
  | { status: "cancelled" }
  | { status: "failed"; problem: Problem };

const failure = ({ message, ...problem }: Problem): Answer<never> => ({
  status: "failed",
  problem: { ...problem, message: withoutFlags(message) },
});

/** Runs at most one job under each name. A new job cancels the one before it. */
export class JobQueue<Name extends string> {
  private readonly host: ReadHost;
  private readonly foreground: Name[];
  private readonly running = new Map<
    Name,
    { controller: AbortController; ended: Promise<unknown> }
  >();

  /** Other jobs stand still while a `foreground` one runs. */
  constructor(host: ReadHost, foreground: Name[]) {
    this.host = host;
    this.foreground = foreground;
  }

  async run<Value>(name: Name, work: (task: ReadTask) => Promise<Value>): Promise<Answer<Value>> {
    this.cancel(name);
    const controller = new AbortController();
    const { signal } = controller;
    const host = this.foreground.includes(name)
      ? this.host
      : { ...this.host, pause: () => this.giveWay() };
    const ended = work({ host, signal }).then(
      (value): Answer<Value> =>
        signal.aborted ? { status: "cancelled" } : { status: "done", value },
      (error): Answer<Value> =>
        signal.aborted ? { status: "cancelled" } : failure(problemOf(error)),
    );
    const job = { controller, ended };
    this.running.set(name, job);
    const answer = await ended;
    if (this.running.get(name) === job) this.running.delete(name);
    return answer;
  }

  cancel(name: Name): void {
    this.running.get(name)?.controller.abort();
    this.running.delete(name);
  }

  cancelAllBut(...kept: Name[]): void {
    for (const name of this.running.keys()) if (!kept.includes(name)) this.cancel(name);
  }

  private async giveWay(): Promise<void> {
    for (;;) {
      await this.host.pause();
      const urgent = this.foreground.flatMap((name) => this.running.get(name)?.ended ?? []);
      if (urgent.length === 0) return;
      await Promise.all(urgent);
    }
  }
}
