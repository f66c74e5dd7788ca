import { create } from "zustand";
import type { PointSample } from "../../engine/drawing/pointSample.ts";
import { inheritColours } from "../../engine/figures/inheritColours.ts";
import { lastSide } from "../../engine/findings.ts";
import type { Result } from "../../engine/run/result.ts";
import type { Comparison } from "../../engine/scenarios/compare.ts";
import type { Pair, ScenarioRow } from "../../engine/scenarios/scenarioJobs.ts";
import { isSamePlan, planOf, PRESENT } from "../../recipe/scenarios.ts";
import { raiseAlert } from "../alerts.ts";
import { engine } from "../engine.ts";
import { useRun } from "../run/run.ts";
import { sampleRequest, useView } from "../view.ts";

/** One of the two maps of a comparison. */
export interface ComparedSide {
  name: string;
  result: Result;
  /** By slot. A site has one colour on both maps. */
  colours: number[];
  /** With 1 for each drawn point that changes site. */
  drawn: { sample: PointSample; moved: Uint8Array | null } | null;
}

interface ScenarioState {
  rows: ScenarioRow[];
  /** The scenarios to put on the maps, by name. Null stands for the present plan, as it changes. */
  names: [string | null, string | null] | null;
  shown: { pair: Pair; sides: ComparedSide[]; comparison: Comparison | null } | null;
  /** Whether the points that keep their site are grey. */
  picksOut: boolean;
}

export const useScenarios = create<ScenarioState>(() => ({
  rows: [],
  names: null,
  shown: null,
  picksOut: true,
}));

export async function runScenarios({ recipe }: Result): Promise<void> {
  const answer = await engine.ask("scenarios", recipe);
  if (answer.status === "done") useScenarios.setState({ rows: answer.value });
}

export function comparePair(names: ScenarioState["names"]): void {
  useScenarios.setState({ names });
  void showPair();
}

/** The present plan, or else the first, takes the colours that are on screen. The other takes those of its matches. */
function coloursOf([first, second]: Result[], matches = new Map<number, number>()): number[][] {
  const { result, resultColours } = useRun.getState();
  const isPresent = ({ recipe }: Result) => !!result && isSamePlan(recipe, result.recipe);
  if (isPresent(second) && !isPresent(first))
    return coloursOf([second, first], new Map([...matches].map(([a, b]) => [b, a]))).reverse();
  const { space, clusters } = lastSide(result ?? first);
  const onScreen = clusters.map(({ position, slot }) => ({
    position,
    colour: resultColours[space]?.[slot] ?? slot,
  }));
  const [before, after] = [first, second].map((one) =>
    lastSide(one).clusters.toSorted((a, b) => a.slot - b.slot),
  );
  const own = inheritColours(
    onScreen,
    before.map(({ position }) => position),
    null,
  );
  const byNumber = new Map(before.map(({ number, slot }) => [number, own[slot]]));
  let next = own.reduce((most, colour) => Math.max(most, colour), 0);
  return [own, after.map(({ number }) => byNumber.get(matches.get(number) ?? 0) ?? ++next)];
}

async function showPair(): Promise<void> {
  const { names } = useScenarios.getState();
  const recipe = useRun.getState().result?.recipe;
  // The next result asks again.
  if (!recipe) return useScenarios.setState({ shown: null });
  const { scenarios, miles } = recipe;
  const present = scenarios.find(({ plan }) => isSamePlan(plan, recipe)) ?? {
    name: PRESENT,
    plan: planOf(recipe),
  };
  const pair = (names ?? []).flatMap((name) =>
    name === null ? present : (scenarios.find((one) => one.name === name) ?? []),
  );
  if (pair.length < 2 || pair.some(({ plan }) => plan.features)) {
    engine.cancel("comparePair");
    return useScenarios.setState({ shown: null });
  }
  const answer = await engine.ask("comparePair", { pair: pair as Pair, units: { miles } });
  if (answer.status === "failed") {
    raiseAlert(answer.problem.message);
    useScenarios.setState({ names: null, shown: null });
  }
  if (answer.status !== "done") return;
  const { results, comparison } = answer.value;
  const colours = coloursOf(results, comparison?.matches);
  const sides = results.map((result, i) => ({
    name: pair[i].name,
    result,
    colours: colours[i],
    drawn: null,
  }));
  useScenarios.setState({ shown: { pair: pair as Pair, sides, comparison } });
  await samplePair();
}

/** While the view keeps changing, one request runs to its end, and the next is for the latest view. */
async function samplePair(): Promise<void> {
  const { shown } = useScenarios.getState();
  const request = sampleRequest();
  if (!shown || !request.camera) return;
  const answer = await engine.ask("samplePair", request);
  if (answer.status !== "done" || useScenarios.getState().shown?.pair !== shown.pair) return;
  const sides = shown.sides.map((side, i) => ({ ...side, drawn: answer.value[i] ?? null }));
  useScenarios.setState({ shown: { ...shown, sides } });
  if (request.camera !== useView.getState().camera) await samplePair();
}

export function followScenarios(): void {
  useRun.subscribe(({ result }, before) => {
    const { names } = useScenarios.getState();
    if (!names || !result || result === before.result) return;
    // The maps must show what the controls have just changed.
    const isEdited = !before.result || !isSamePlan(result.recipe, before.result.recipe);
    comparePair(isEdited && !names.includes(null) ? null : names);
  });
  useView.subscribe(({ camera, style, tab }, before) => {
    if (tab !== before.tab && before.tab === "Scenarios") comparePair(null);
    const hasMoved = camera !== before.camera && !engine.isBusyWith("samplePair");
    if (hasMoved || style !== before.style) void samplePair();
  });
}
