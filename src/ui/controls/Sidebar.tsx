import { useEffect, useRef } from "react";
import { plural } from "../../base/wording.ts";
import type { Report } from "../../engine/dataset/dataReport.ts";
import { describeLocation } from "../../engine/describe.ts";
import { GOALS } from "../../methods/goal.ts";
import { applies } from "../../recipe/goals.ts";
import { useData } from "../../store/data/data.ts";
import { useRecipe } from "../../store/recipe.ts";
import { Advanced } from "./Advanced.tsx";
import { BoxFilter } from "./BoxFilter.tsx";
import { Breadcrumb } from "./Breadcrumb.tsx";
import { Conditions } from "./conditions/Conditions.tsx";
import "./controls.css";
import { DataControls } from "./DataControls.tsx";
import { DataSummary } from "./DataSummary.tsx";
import { DistanceChoice } from "./DistanceChoice.tsx";
import { GoalControls, isPlain } from "./goal/GoalControls.tsx";
import { GoneColumns } from "./GoneColumns.tsx";
import { MapSettings } from "./MapSettings.tsx";
import { ConvergenceSlider, ReachSlider } from "./Sliders.tsx";
import { WeightChoice } from "./WeightChoice.tsx";

function summaryOf({
  recipe: { features, location, weight, where, bbox, leaveOut },
  crs,
}: Report): string {
  const filters = where.length + leaveOut.length + (bbox ? 1 : 0);
  return [
    features
      ? plural(features.columns.length, "column")
      : location && describeLocation(location, crs),
    weight.length > 1 && `weight ${weight.join(" × ")}`,
    filters > 0 && plural(filters, "filter"),
  ]
    .filter(Boolean)
    .join(" · ");
}

export function Sidebar({ report }: { report: Report }) {
  const { features } = report;
  const recipe = useRecipe((state) => state.recipe);
  const inputId = useData((state) => state.input?.id);
  const sidebar = useRef<HTMLElement>(null);
  // The button that chose the file is gone, and k is what most people change first.
  useEffect(() => {
    if (!document.querySelector("dialog[open]"))
      sidebar.current?.querySelector<HTMLElement>("[type=range]")?.focus({ preventScroll: true });
  }, [inputId]);
  return (
    <section ref={sidebar} className="sidebar" aria-label="Settings">
      <DataSummary report={report} />
      <GoneColumns />
      <Breadcrumb />
      <WeightChoice report={report} />
      <GoalControls report={report} />
      {!features && <DistanceChoice />}
      {isPlain(recipe) && applies(recipe, "stopKm") && <ConvergenceSlider features={features} />}
      {!GOALS[recipe.method].usesReach && <ReachSlider features={features} />}
      <details open={!!features}>
        <summary>
          Columns and filters <small>{summaryOf(report)}</small>
        </summary>
        <DataControls report={report} />
        <Conditions key={inputId} columns={report.layout.columns} />
        {report.view && <BoxFilter />}
      </details>
      <details>
        <summary>Advanced</summary>
        <Advanced report={report} />
      </details>
      <details>
        <summary>
          Map <small>{recipe.miles ? "miles" : "kilometres"}</small>
        </summary>
        <MapSettings />
        <p>
          <a className="hint" href="licences.txt" target="_blank">
            Credits and licences
          </a>
        </p>
      </details>
    </section>
  );
}
