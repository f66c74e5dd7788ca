// Files of sites, candidates and places, whose points become part of the study.
import { PLAIN_METHOD, PRICED_METHOD, TRIPS_METHOD } from "../../methods/goal.ts";
import { sitesPerSide } from "../../recipe/edits.ts";
import { applies, offeringTerms, termsGiven } from "../../recipe/goals.ts";
import type { Recipe } from "../../recipe/schema.ts";
import { withSiteTable } from "../../recipe/siteTable.ts";
import type { Notice } from "../../table/notice.ts";
import type { Files } from "../../worker/client.ts";
import type { Answer } from "../../worker/jobQueue.ts";
import { raiseAlert } from "../alerts.ts";
import { type FileRole, useLaterNotices } from "../data/laterNotices.ts";
import { engine } from "../engine.ts";
import { follow } from "../follow.ts";
import { currentRecipe } from "../recipe.ts";
import { changeRecipe, currentChoices, keptK } from "../study/edit.ts";
import { setGoal } from "../study/goal.ts";
import { addPins, startAt } from "../study/sites.ts";
import { currentStudy } from "../study/steps.ts";
import { fileSetOf, offer } from "./openData.ts";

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
  if (sites && pinned)
    addPins(
      sites.map((site) => ({ ...site, pinned })),
      0,
      true,
    );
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
    ...keptK(),
    ownTerms: offeringTerms(currentChoices(), { ...currentChoices(), start }).ownTerms,
    ...(!hasSites && { method: PLAIN_METHOD }),
  });
  return true;
}

const readCandidates = async (files: Files, isSiteTable: boolean) =>
  valueOf(
    "ofCandidates",
    await engine.ask("readCandidates", { fileSet: fileSetOf(files), isSiteTable }),
  );

export async function openCandidates(files: Files): Promise<void> {
  const read = await readCandidates(files, false);
  if (!read) return;
  const { candidates, statuses } = read;
  const { ownTerms } = offeringTerms(currentChoices(), { ...currentChoices(), candidates });
  changeRecipe({ candidates, ownTerms });
  if (statuses.some((status) => status !== "optional"))
    offer(`${files[0].name} says which sites are required or closed.`, {
      label: "Use it as a table of sites",
      apply: () => void openSiteTable(files),
    });
}

/** Sites stand only on its rows, each with its own status, capacity and cost. */
export async function openSiteTable(files: Files): Promise<void> {
  const read = await readCandidates(files, true);
  if (!read) return;
  const table = {
    ...withSiteTable(currentChoices(), read.candidates, read.statuses),
    ownTerms: true,
  };
  useLaterNotices.setState({ ofStudy: null });
  if (applies(currentRecipe(), "candidates")) changeRecipe(table);
  else setGoal(termsGiven(table).cost ? PRICED_METHOD : TRIPS_METHOD, table);
}

/** Has the engine open a table of trips, and gives what a recipe calls it. */
export async function holdTrips(files: Files): Promise<Recipe["trips"]> {
  const answer = await engine.ask("readTrips", { fileSet: fileSetOf(files) });
  if (answer.status === "failed") raiseAlert(answer.problem.message);
  return answer.status === "done" ? answer.value : null;
}

export async function openTrips(files: Files): Promise<void> {
  const trips = await holdTrips(files);
  if (!trips) return;
  const before = currentStudy();
  changeRecipe({ trips, distance: "great-circle" });
  // It may be the very one that the study waits for, and so no edit.
  if (currentStudy() === before) follow();
}

export async function openPlaces(files: Files): Promise<void> {
  const read = valueOf("ofPlaces", await engine.ask("readPlaces", { fileSet: fileSetOf(files) }));
  if (read) changeRecipe({ places: read.places });
}
