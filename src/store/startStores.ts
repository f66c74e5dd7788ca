import { keepHistory } from "./analyses/history.ts";
import { followScenarios } from "./analyses/scenarios.ts";
import { followSuspects } from "./data/laterNotices.ts";
import { followStudy } from "./follow.ts";
import { keepLink } from "./open/link.ts";
import { followExtract } from "./roads/chooseRoads.ts";
import { followStreets } from "./roads/streets.ts";
import { keepBaseline } from "./run/baseline.ts";
import { followAreas } from "./run/areaOutlines.ts";
import { drivePlayback } from "./run/playback.ts";
import { followProof } from "./run/proof.ts";
import { keepSaved } from "./study/saved.ts";
import { followPeriods, followSelection } from "./view.ts";

/** Connects the stores that follow one another, and opens what the address names. */
export function startStores(): void {
  followExtract();
  followStudy();
  keepSaved();
  keepHistory();
  keepBaseline();
  followProof();
  drivePlayback();
  followPeriods();
  followScenarios();
  followSuspects();
  followSelection();
  followStreets();
  followAreas();
  keepLink();
}
