import { useId } from "react";
import { plural } from "../../../base/wording.ts";
import { chooseFiles } from "../../../store/open/chooseFiles.ts";
import { openCandidates, openSites } from "../../../store/open/siteFiles.ts";
import { useRecipe } from "../../../store/recipe.ts";
import { changeRecipe } from "../../../store/study/edit.ts";
import { useStudy } from "../../../store/study/steps.ts";
import { type Option, Select } from "../../parts/Select.tsx";

type Where = "anywhere" | "points" | "file";

const HINTS: Record<Where, string | null> = {
  anywhere: null,
  points: "Click a point to pin a site on it.",
  file: "Click a candidate (◇) to pin it.",
};

/** Where a new site may stand. */
export function CandidateChoice() {
  const candidates = useRecipe((state) => state.recipe.candidates);
  const isByRoad = useRecipe((state) => state.recipe.distance === "road");
  const where = Array.isArray(candidates) ? "file" : (candidates ?? "anywhere");
  const kept = useStudy((state) => state.study.candidateList);
  const list = Array.isArray(candidates) ? candidates : kept;
  const options: Option<Where>[] = [
    ["anywhere", isByRoad ? "On any road" : "Anywhere"],
    ["points", "On the data's points"],
  ];
  if (list) options.push(["file", `On ${plural(list.length, "candidate")}`]);
  return (
    <div className="control inline">
      <Select
        label="Where"
        value={where}
        options={options}
        onChange={(where) =>
          changeRecipe({
            candidates: { anywhere: null, points: "points" as const, file: list }[where],
          })
        }
      />
      <div className="field">
        <button onClick={() => chooseFiles(openCandidates, { multiple: true })}>
          Candidates from a file…
        </button>
      </div>
      {HINTS[where] && <p className="hint">{HINTS[where]}</p>}
    </div>
  );
}

/** A shapefile is several files. */
export const chooseSites = (pinned: boolean) =>
  chooseFiles((files) => openSites(files, pinned), { multiple: true });

export function SiteFiles() {
  const id = useId();
  return (
    <div className="control inline" role="group" aria-labelledby={id}>
      <div className="field">
        <span id={id}>Sites</span>
        <div className="row">
          <button onClick={() => chooseSites(true)}>Pin…</button>
        </div>
      </div>
      <p className="hint">Existing sites, from a file. They stay.</p>
    </div>
  );
}
