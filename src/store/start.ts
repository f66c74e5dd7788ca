import { watchEngine } from "./flow.ts";
import { keepHistory } from "./history.ts";
import { keepLink } from "./link.ts";
import { drivePlayback } from "./playback.ts";
import { keepBaseline } from "./whatIf.ts";

/** Connects the stores that follow one another, and opens what the address names. */
export function startStores(): void {
  watchEngine();
  keepHistory();
  keepBaseline();
  drivePlayback();
  keepLink();
}
