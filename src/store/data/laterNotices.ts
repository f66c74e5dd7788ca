import { create } from "zustand";
import type { Notice } from "../../table/notice.ts";
import type { Action } from "../alerts.ts";
import { engine } from "../engine.ts";
import { useRun } from "../run/run.ts";
import { useData } from "./data.ts";

export type FileRole = "ofSites" | "ofCandidates" | "ofPlaces";

const NONE: Record<"suspects" | FileRole, Notice[]> = {
  suspects: [],
  ofSites: [],
  ofCandidates: [],
  ofPlaces: [],
};

/** Notices that come after the data report, and go with it. The last goes with its study. */
export const useLaterNotices = create<
  typeof NONE & { ofStudy: { id: string; text: string; action: Action } | null }
>(() => ({ ...NONE, ofStudy: null }));

/** Looks for suspects once the data has a result, and again when the profile takes other columns. */
export function followSuspects(): void {
  let checkedProfile: string | null = null;
  useData.subscribe(({ report }, before) => {
    if (report === before.report) return;
    checkedProfile = null;
    engine.cancel("suspects");
    useLaterNotices.setState(NONE);
  });
  useRun.subscribe(({ result }, before) => {
    if (!result || result === before.result) return;
    const { profile } = result.recipe;
    if (checkedProfile === JSON.stringify(profile)) return;
    checkedProfile = JSON.stringify(profile);
    void engine.ask("suspects", { profile }).then((answer) => {
      // A file that cannot be read again is reported by whatever the user asks of it next.
      if (answer.status === "done") useLaterNotices.setState({ suspects: answer.value });
    });
  });
}
