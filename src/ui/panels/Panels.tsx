import { type KeyboardEvent, useState } from "react";
import type { Report } from "../../engine/dataset/dataReport.ts";
import { goalOf } from "../../methods/goal.ts";
import { showFailure, useAlerts } from "../../store/alerts.ts";
import { useData } from "../../store/data/data.ts";
import { useRun } from "../../store/run/run.ts";
import { TABS, useView } from "../../store/view.ts";
import { columnsOf } from "../../table/locate/location.ts";
import { useTheme } from "../theme.ts";
import { CentroidsPanel } from "./CentroidsPanel.tsx";
import { ChooseKPanel } from "./ChooseKPanel.tsx";
import { ComponentsPanel } from "./ComponentsPanel.tsx";
import "./panels.css";
import { ProfilePanel } from "./ProfilePanel.tsx";
import { RegionsPanel } from "./RegionsPanel.tsx";
import { ScenariosPanel } from "./ScenariosPanel.tsx";
import { ServedPanel } from "./ServedPanel.tsx";
import { SitesPanel } from "./SitesPanel.tsx";
import { TimePanel } from "./TimePanel.tsx";

const PANELS = {
  Centroids: CentroidsPanel,
  Sites: SitesPanel,
  "Choose k": ChooseKPanel,
  Served: ServedPanel,
  Regions: RegionsPanel,
  Profile: ProfilePanel,
  Time: TimePanel,
  Components: ComponentsPanel,
  Scenarios: ScenariosPanel,
};

const ARROWS: Record<string, number> = { ArrowLeft: -1, ArrowRight: 1 };

export function Panels({ report }: { report: Report }) {
  const result = useRun((state) => state.result);
  const chosen = useView((state) => state.tab);
  const isLoading = useData((state) => state.loading !== null);
  const hasFailed = useAlerts((state) => state.failure !== null);
  const isOld = result !== null && (isLoading || hasFailed);
  const theme = useTheme();
  const [enlarged, setEnlarged] = useState(false);
  const hasSites = !result || !!goalOf(result.recipe).objective;
  const located = report.recipe.location ? columnsOf(report.recipe.location) : [];
  const others = report.layout.columns.filter(({ name }) => !located.includes(name));
  const offered = {
    Sites: hasSites,
    "Choose k": hasSites,
    Served: hasSites && !report.features,
    Regions: !report.features,
    Time: others.length > 0,
    Profile: others.length > 0,
    Components: !!report.features,
  };
  const tabs = TABS.filter((name) => offered[name as keyof typeof offered] ?? true);
  const tab = tabs.includes(chosen) ? chosen : "Centroids";
  const Panel = PANELS[tab];
  // The table leaves the map most of the window. Charts need more room than its first rows.
  const size = enlarged ? "large" : tab === "Centroids" ? "small" : "medium";

  function onArrow({ key, currentTarget }: KeyboardEvent) {
    if (!ARROWS[key]) return;
    const next = (tabs.indexOf(tab) + ARROWS[key] + tabs.length) % tabs.length;
    useView.setState({ tab: tabs[next] });
    currentTarget.querySelectorAll("button")[next].focus();
  }

  return (
    <section className="panels" data-size={size} data-old={isOld} aria-label="Results">
      <div className="tabs">
        <div role="tablist" onKeyDown={onArrow}>
          {tabs.map((name) => (
            <button
              key={name}
              role="tab"
              aria-selected={name === tab}
              tabIndex={name === tab ? 0 : -1}
              onClick={() => useView.setState({ tab: name })}
            >
              {name}
            </button>
          ))}
        </div>
        {isOld && (
          <p className="old" role="status">
            Old results{hasFailed ? ". " : ", until the files are read"}
            {hasFailed && (
              <button className="link" onClick={() => showFailure(true)}>
                Why?
              </button>
            )}
          </p>
        )}
        <button
          className="icon"
          aria-label="Enlarge the panel"
          title="Enlarge the panel"
          aria-pressed={enlarged}
          onClick={() => setEnlarged(!enlarged)}
        >
          <svg viewBox="0 0 16 16" aria-hidden>
            <path d={enlarged ? "M4 6l4 4 4-4" : "M4 10l4-4 4 4"} />
          </svg>
        </button>
      </div>
      {/* A new theme has other colours, so the charts are drawn again. */}
      <div key={tab + theme} role="tabpanel" aria-label={`${tab} panel`} tabIndex={0}>
        {result && <Panel report={report} result={result} />}
      </div>
    </section>
  );
}
