// Random edits, loads, failures, undos and reloads, against a plain model of what the user chose.
import { setImmediate } from "node:timers/promises";
import { expect, test } from "vitest";
import { seededRandom } from "../../base/random.ts";
import { file, visit } from "../testing/page.ts";

const RUNS = 25 * Number(process.env.FUZZ_RUNS ?? 1);
const STEPS = 60;

const SHEETS = { first: ["size", "kind", "empty"], second: ["size", "other"] };
const columnsOf = ({ sheet = "first" }) => SHEETS[sheet];
const LOCATION = { kind: "pair", lat: "1", lon: "2" };
const CANDIDATES = [{ name: "Mill", lat: 1, lon: 2 }];
const failure = (code) => ({ status: "failed", problem: { code, message: code } });

/** It answers only when told to, and in any order. A result says which data it is of. */
function fakeEngine(random) {
  const waiting = [];
  let held = null;
  const jobs = {
    async prepare({ recipe }, { files: [{ name }] }, emit) {
      if (name === "broken.csv") return failure("damaged");
      const columns = columnsOf(recipe.format);
      const layout = { columns: columns.map((name) => ({ name, kind: "text" })) };
      await emit({ stage: "layout", layout });
      const named = [
        ...recipe.weight,
        ...recipe.where.map(({ column }) => column),
        ...recipe.profile,
      ];
      if (named.some((column) => !columns.includes(column))) return failure("missing-column");
      if (recipe.weight[0] === "empty") return failure("no-usable-points");
      held = { name, sheet: recipe.format.sheet, weight: recipe.weight, where: recipe.where };
      return {
        status: "done",
        value: { layout, recipe: { ...recipe, location: LOCATION }, features: null },
      };
    },
    cluster: async (recipe) =>
      recipe.capacity === 1
        ? failure("impossible")
        : {
            status: "done",
            value: {
              recipe,
              held,
              features: null,
              sides: [{ space: "great-circle", clusters: [] }],
            },
          },
  };
  return {
    /** A job that was cancelled too late still ends. */
    async answerOne() {
      const [job] = waiting.splice(Math.floor(random() * waiting.length), 1);
      await job?.();
      await setImmediate();
    },
    backend: (listener) => {
      const cancelled = new Set();
      const latest = {};
      const cancel = (name) => cancelled.add(latest[name]);
      return {
        cancel,
        run(ticket, name, request, fileSet) {
          if (!jobs[name]) return { status: "cancelled" };
          cancel(name);
          latest[name] = ticket;
          return new Promise((answer) =>
            waiting.push(async () => {
              if (cancelled.has(ticket)) return answer({ status: "cancelled" });
              answer(await jobs[name](request, fileSet, (event) => listener(ticket, event)));
            }),
          );
        },
      };
    },
  };
}

const BLANK = {
  sheet: undefined,
  weight: [],
  where: [],
  profile: [],
  pins: [],
  candidates: null,
  capacity: null,
  byColumns: false,
  tripKm: null,
  crowdKm: null,
};

/** What should run, worked out apart from the store. */
function expected(chosen) {
  const has = (column) => columnsOf(chosen).includes(column);
  const method = chosen.byColumns ? "k-means" : chosen.method;
  return {
    method,
    seed: chosen.seed,
    weight: chosen.weight.filter(has),
    where: chosen.where.filter(({ column }) => has(column)),
    profile: chosen.profile.filter(has),
    start: chosen.byColumns || method === "dbscan" ? [] : chosen.pins,
    candidates: method === "k-medians" ? chosen.candidates : null,
    capacity: chosen.byColumns || method === "dbscan" ? null : chosen.capacity,
    reachKm: chosen.byColumns ? null : method === "dbscan" ? chosen.crowdKm : chosen.tripKm,
  };
}

async function walk(seed) {
  const random = seededRandom(seed);
  const oneOf = (items) => items[Math.floor(random() * items.length)];
  let [engine, page] = [];
  const load = async () => (page = await visit((engine = fakeEngine(random)).backend));
  async function settle() {
    await setImmediate();
    while (page.isBusy()) await engine.answerOne();
  }
  await load();
  await page.whenStored();
  page.forget();

  // The model: a list of states with a place in it, and the last state of each file.
  let [states, at] = [[], -1];
  const saved = new Map();
  const now = () => states[at];
  function moveTo(place) {
    at = Math.min(states.length - 1, Math.max(0, place));
    saved.set(now().name, now());
  }
  function push(state) {
    states = [...states.slice(0, at + 1), state];
    moveTo(at + 1);
  }
  function edit(change, apply) {
    const next = { ...now(), ...change };
    if (JSON.stringify(next) !== JSON.stringify(now())) push(next);
    apply();
  }
  async function drop(name) {
    const before = page.useStudy.getState().past.length + (at < 0 ? -1 : 0);
    await page.openFiles([file(name, name)]);
    await settle();
    if (name === "broken.csv") return;
    const { method = "k-means", seed = 1 } = now() ?? {};
    const state = saved.get(name) ?? { ...BLANK, name, method, seed };
    // Settings that could not be read come back on top of the last that could, which the model lacks.
    const steps = page.useStudy.getState().past.length - before;
    if (steps === 2) push({ ...state, isUnknown: true });
    push(state);
  }

  let serial = 0;
  const onMap = () => !now().byColumns;
  const shown = () => page.currentRecipe();
  const moves = {
    goal(method = oneOf(["k-means", "k-medians", "dbscan"])) {
      if (onMap()) edit({ method }, () => page.setGoal(method));
    },
    seed: (seed = ++serial + 1) => edit({ seed }, () => page.changeRecipe({ seed })),
    weight: (weight = oneOf([[], ["size"], ["kind"], ["empty"]])) =>
      edit({ weight }, () => page.changeRecipe({ weight })),
    filter(added = { column: oneOf(["size", "kind", "other"]), op: ">", values: [`${++serial}`] }) {
      edit({ where: [...now().where, added] }, () =>
        page.changeRecipe({ where: [...shown().where, added] }),
      );
    },
    profile(column = oneOf(["size", "kind"])) {
      if (!now().profile.includes(column))
        edit({ profile: [...now().profile, column] }, () =>
          page.changeRecipe({ profile: [...shown().profile, column] }),
        );
    },
    sheet: (sheet = oneOf(["first", "second"])) =>
      edit({ sheet }, () => page.changeFormat({ sheet })),
    columns(byColumns = !now().byColumns) {
      const features = byColumns ? { columns: ["size"], standardise: true } : null;
      edit({ byColumns }, () => page.changeRecipe({ features }));
    },
    pin(pin = { at: [++serial, 0], pinned: true, only: null }) {
      if (onMap()) edit({ pins: [...now().pins, pin] }, () => page.pinAt(pin.at));
    },
    candidates: (candidates = oneOf([null, CANDIDATES])) =>
      edit({ candidates }, () => page.changeRecipe({ candidates })),
    capacity: (capacity = oneOf([null, 1, 500])) =>
      edit({ capacity }, () => page.changeRecipe({ capacity })),
    reach(reachKm = ++serial) {
      if (onMap())
        edit({ [now().method === "dbscan" ? "crowdKm" : "tripKm"]: reachKm }, () =>
          page.changeRecipe({ reachKm }),
        );
    },
    dismiss() {
      page.clearAlert();
      page.showFailure(false);
    },
    undo() {
      if (states[at - 1]?.isUnknown) return;
      page.undo();
      moveTo(at - 1);
    },
    redo() {
      page.redo();
      moveTo(at + 1);
    },
    drop: () => drop(oneOf(["a.csv", "b.csv", "broken.csv"])),
    async reload() {
      const { name } = now();
      await page.whenStored();
      await load();
      [states, at] = [[], -1];
      await drop(name);
    },
  };

  const inOrder = (items) => items.map((item) => JSON.stringify(item)).sort();
  await drop("a.csv");
  const trail = [];
  const seen = { results: 0, failures: 0 };
  for (let step = 0; step < STEPS; step++) {
    trail.push(oneOf(Object.keys(moves)));
    await moves[trail.at(-1)]();
    const where = `seed ${seed}: ${trail.join(" ")}`;

    const { choices, input } = page.currentStudy();
    const chosen = now();
    expect(
      [
        input.title,
        choices.format.sheet,
        choices.method,
        choices.weight,
        choices.candidates,
        choices.capacity,
      ],
      where,
    ).toEqual([
      chosen.name,
      chosen.sheet,
      chosen.method,
      chosen.weight,
      chosen.candidates,
      chosen.capacity,
    ]);
    expect(inOrder([...choices.where, ...choices.profile]), where).toEqual(
      inOrder([...chosen.where, ...chosen.profile]),
    );

    // The next move often comes before the engine has answered.
    for (let answers = oneOf([0, 1, 2]); answers > 0; answers--) await engine.answerOne();
    if (random() < 0.6) continue;
    await settle();
    const wanted = expected(chosen);
    const mustFail = wanted.weight[0] === "empty" || wanted.capacity === 1;
    expect(page.useAlerts.getState().failure !== null, where).toBe(mustFail);
    seen[mustFail ? "failures" : "results"]++;
    if (mustFail) continue;
    const { recipe, held } = page.useRun.getState().result;
    const sorted = (one) => ({
      ...one,
      where: inOrder(one.where),
      ...(one.profile && { profile: inOrder(one.profile) }),
    });
    expect(sorted(recipe), where).toMatchObject(sorted(wanted));
    expect(sorted(held), where).toEqual(
      sorted({
        name: chosen.name,
        sheet: chosen.sheet,
        weight: wanted.weight,
        where: wanted.where,
      }),
    );
  }
  await page.whenStored();
  return seen;
}

test("no choice is lost, and the result on screen is the study's", async () => {
  const total = { results: 0, failures: 0 };
  for (let seed = 1; seed <= RUNS; seed++) {
    const { results, failures } = await walk(seed);
    total.results += results;
    total.failures += failures;
  }
  expect(total.results).toBeGreaterThan(10 * RUNS);
  expect(total.failures).toBeGreaterThan(2 * RUNS);
}, 0);
