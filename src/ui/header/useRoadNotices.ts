import { withoutFlags } from "../../base/wording.ts";
import { chooseFiles } from "../../store/open/chooseFiles.ts";
import { openExtract } from "../../store/open/openFiles.ts";
import { useRecipe } from "../../store/recipe.ts";
import { chooseDistance } from "../../store/roads/chooseRoads.ts";
import { useExtract } from "../../store/roads/extract.ts";
import { useRun } from "../../store/run/run.ts";
import { changeRecipe } from "../../store/study/edit.ts";
import type { Notice } from "./NoticeLine.tsx";

/** About the extract, and then the result's own notices. One of those may have a cure. */
export function useRoadNotices(): { ofExtract: Notice[]; ofResult: Notice[] } {
  const awaited = useRecipe((state) => state.awaitedExtract);
  const notice = useExtract((state) => state.notice);
  const onOffer = useExtract(({ held, isOnOffer }) => (isOnOffer ? held : null));
  const result = useRun((state) => state.result);
  const ofExtract: Notice[] = notice ? [{ text: notice }] : [];
  if (awaited) {
    ofExtract.unshift({
      text: `The recipe measures by road, over ${awaited.name}. Until that is open, distances are straight lines.`,
      action: { label: "Open the extract", apply: () => chooseFiles(openExtract) },
    });
  }
  const roads = result?.roads;
  const keepInside = roads && {
    label: "Leave out those outside",
    apply: () => changeRecipe({ bbox: roads.box }),
  };
  const ofResult: Notice[] = (result?.notices ?? []).map((text) => ({
    text: withoutFlags(text),
    action: roads?.outside && text === roads.offRoadNotice ? keepInside : undefined,
  }));
  if (onOffer && result && !roads && !result.features) {
    ofResult.push({
      text: `The roads of ${onOffer.name} are ready. Distances are still straight lines.`,
      action: { label: "Measure by road", apply: () => chooseDistance("road") },
    });
  }
  return { ofExtract, ofResult };
}
