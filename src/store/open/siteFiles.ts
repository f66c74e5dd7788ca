// Files of sites, candidates and places, whose points become part of the study.
import { sitesPerSide } from "../../recipe/edits.ts";
import { applies } from "../../recipe/goals.ts";
import type { Notice } from "../../table/notice.ts";
import type { Files } from "../../worker/client.ts";
import type { Answer } from "../../worker/jobQueue.ts";
import { raiseAlert } from "../alerts.ts";
import { type FileRole, useLaterNotices } from "../data/laterNotices.ts";
import { engine } from "../engine.ts";
import { currentRecipe } from "../recipe.ts";
import { changeRecipe } from "../study/edit.ts";
import { addPins, startAt } from "../study/sites.ts";
import { fileSetOf } from "./openData.ts";

function valueOf<Value extends { notices: Notice[] }>(
  role: FileRole,
  answer: Answer<Value>,
): Value | null {
  if (answer.status === "failed") raiseAlert(answer.problem.message);
  if (answer.status !== "done") return null;
  useLaterNotices.setState({ [role]: answer.value.notices });
  return answer.value;
}

const readSites = async (files: Files) =>
  valueOf("ofSites", await engine.ask("readSites", { fileSet: fileSetOf(files) }))?.sites;

/** Runs from the points of a file. Pinned, they stay while the other centroids move. */
export async function openSites(files: Files, pinned: boolean): Promise<void> {
  const sites = await readSites(files);
  if (sites && pinned) addPins(sites.map((site) => ({ ...site, pinned })));
  else if (sites) startAt(sites);
}

/** Gives each row to a site of a saved centroid table, and to no other. */
export async function openTerritories(files: Files): Promise<boolean> {
  const start = (await readSites(files))?.map((site) => ({ ...site, pinned: true }));
  if (!start) return false;
  const hasSites = applies(currentRecipe(), "start");
  changeRecipe({
    start,
    k: sitesPerSide(start),
    cover: null,
    ...(!hasSites && { method: "k-means" }),
  });
  return true;
}

export async function openCandidates(files: Files): Promise<void> {
  const read = valueOf(
    "ofCandidates",
    await engine.ask("readCandidates", { fileSet: fileSetOf(files) }),
  );
  if (read) changeRecipe({ candidates: read.candidates });
}

export async function openPlaces(files: Files): Promise<void> {
  const read = valueOf("ofPlaces", await engine.ask("readPlaces", { fileSet: fileSetOf(files) }));
  if (read) changeRecipe({ places: read.places });
}
