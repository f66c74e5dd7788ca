import { useState } from "react";
import { withoutFlags } from "../../base/wording.ts";
import { describeStrays, termsOnOffer } from "../../engine/describe.ts";
import { isGlobe } from "../../geo/cameras/camera.ts";
import { zoomOf } from "../../geo/cameras/projection.ts";
import { openReport, useData } from "../../store/data/data.ts";
import { useLaterNotices } from "../../store/data/laterNotices.ts";
import { chooseLookup } from "../../store/places/chooseLookup.ts";
import { useLookup } from "../../store/places/lookups.ts";
import { settleOnMap, useSettling } from "../../store/places/settle.ts";
import { usePreferences } from "../../store/preferences.ts";
import { useRecipe } from "../../store/recipe.ts";
import { useRun } from "../../store/run/run.ts";
import { applyFix, changeRecipe } from "../../store/study/edit.ts";
import { setGoal } from "../../store/study/goal.ts";
import { useStudy } from "../../store/study/steps.ts";
import { useView } from "../../store/view.ts";
import type { Notice as DataNotice } from "../../table/notice.ts";
import { type Notice, NoticeLine } from "./NoticeLine.tsx";
import { useRoadNotices } from "./useRoadNotices.ts";

/** From here on, the built-in map has little to show. */
const CITY_ZOOM = 9.5;

const STREET_MAP: Notice = {
  text: "Streets would help at this zoom. Their tiles come from the network, which shows the server where you look.",
  action: { label: "Show street map", apply: () => usePreferences.setState({ streetMap: true }) },
};

const CURES = {
  settle: { label: "Check the names", apply: openReport },
  lookup: { label: "Add a lookup file", apply: chooseLookup },
};

const withAction = ({ text, fix, cure }: DataNotice): Notice => ({
  text: withoutFlags(text),
  action: fix ? { label: fix.label, apply: () => applyFix(fix) } : cure && CURES[cure],
});

const withUse = ({ text, change }: ReturnType<typeof termsOnOffer>[number]): Notice => ({
  text,
  action: {
    label: change.method ? "Find the lowest cost" : "Use them",
    apply: () => (change.method ? setGoal(change.method, change) : changeRecipe(change)),
  },
});

function useNotices(): Notice[] {
  const report = useData((state) => state.report);
  const { suspects, ofSites, ofCandidates, ofPlaces, ofStudy } = useLaterNotices();
  const recipe = useRecipe((state) => state.recipe);
  const studyId = useStudy((state) => state.study.id);
  const result = useRun((state) => state.result);
  const isCity = useView(
    ({ camera }) => !!camera && !isGlobe(camera) && zoomOf(camera) >= CITY_ZOOM,
  );
  const streetMap = usePreferences((state) => state.streetMap);
  const { ofExtract, ofResult } = useRoadNotices();
  const settling = useSettling((state) => state.name);
  const ofLookup = useLookup((state) => state.notice);
  if (!report) return [];
  if (settling) {
    const action = { label: "Cancel", apply: () => settleOnMap(null) };
    return [{ text: `Click the map where "${settling}" is.`, action }];
  }

  const pressing = [
    ...ofExtract,
    ...(ofLookup ? [{ text: ofLookup }] : []),
    ...termsOnOffer(recipe).map(withUse),
    ...[...ofSites, ...ofCandidates, ...ofPlaces, ...suspects].map(withAction),
  ];
  const notices = [...pressing, ...report.notices.map(withAction), ...ofResult];
  const strays = describeStrays(report, result);
  if (strays) {
    // After the doubts about the reading, which may be why points lie far off. If they spoil the
    // result, only suspect places and values come first.
    notices.splice(strays.takeMost ? pressing.length : notices.length, 0, {
      id: "strays",
      text: strays.text,
      action: { label: "Keep the main area", apply: () => changeRecipe({ bbox: strays.mainArea }) },
    });
  }
  if (ofStudy?.id === studyId) notices.push(ofStudy);
  return isCity && !streetMap && report.view && !result?.roads ? [...notices, STREET_MAP] : notices;
}

/** Doubts about the data and the result, until they are dismissed. */
export function Notices() {
  const inputId = useData((state) => state.input?.id);
  const [dismissed, setDismissed] = useState<string[]>([]);
  const keyOf = (notice: Notice) =>
    (notice === STREET_MAP ? "" : inputId) + (notice.id ?? notice.text);
  return (
    <NoticeLine
      notices={useNotices().filter((notice) => !dismissed.includes(keyOf(notice)))}
      onDismiss={(notice) => setDismissed([...dismissed, keyOf(notice)])}
    />
  );
}
