import { useEffect, useState } from "react";
import type { GridSample } from "../../../engine/dataset/systems/gridSample.ts";
import type { SystemOffers } from "../../../engine/dataset/systems/offerSystems.ts";
import type { Reading } from "../../../store/data/data.ts";
import { engine } from "../../../store/engine.ts";
import type { Answer } from "../../../worker/jobQueue.ts";

const TYPING_PAUSE_MS = 150;
const LEAST_QUERY_LENGTH = 2;

const valueOf = <Value>(answer?: Answer<Value>) =>
  answer?.status === "done" ? answer.value : null;
const faultOf = (answer?: Answer<unknown>) =>
  answer?.status === "failed" ? answer.problem.message : null;

/** The files' coordinates, and the systems that answer a query. The last answer stays until the next. */
export function useOffers({ input, recipe }: Reading, typed: string) {
  const [sampled, setSampled] = useState<Answer<GridSample>>();
  const [found, setFound] = useState<{ query: string; answer: Answer<SystemOffers> }>();
  const { miles } = recipe;
  const sample = valueOf(sampled);
  const query = typed.trim().length < LEAST_QUERY_LENGTH ? "" : typed;

  useEffect(() => {
    const fileSet = { id: input.id, files: input.files };
    void engine
      .ask("gridSample", { fileSet, recipe })
      .then((answer) => answer.status !== "cancelled" && setSampled(answer));
  }, [input, recipe]);

  // An empty query finds nothing, but has the lists loaded while the user reads.
  useEffect(() => {
    if (!sample) return;
    const ask = async () => {
      const answer = await engine.ask("offerSystems", { sample, query, miles });
      if (answer.status !== "cancelled") setFound({ query, answer });
    };
    const waiting = setTimeout(() => void ask(), TYPING_PAUSE_MS);
    return () => clearTimeout(waiting);
  }, [sample, query, miles]);

  const answer = query && found?.query ? found.answer : undefined;
  return {
    sample,
    found: valueOf(answer),
    fault: faultOf(sampled) ?? faultOf(answer),
    isSearching: query !== "" && found?.query !== query,
  };
}
