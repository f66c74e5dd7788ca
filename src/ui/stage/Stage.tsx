import { lazy, Suspense } from "react";
import { useShallow } from "zustand/react/shallow";
import { lastSide } from "../../engine/findings.ts";
import { spacesOf } from "../../recipe/choices.ts";
import { raiseAlert } from "../../store/alerts.ts";
import { useScenarios } from "../../store/analyses/scenarios.ts";
import { useData } from "../../store/data/data.ts";
import { useSettling } from "../../store/places/settle.ts";
import { useRecipe } from "../../store/recipe.ts";
import { useView } from "../../store/view.ts";
import { Maps } from "../views/map/Maps.tsx";
import { PlotFigure } from "../views/plot/PlotFigure.tsx";
import { Alert } from "./Alert.tsx";
import { ClusterCard } from "./ClusterCard.tsx";
import "./figure.css";
import { Progress } from "./Progress.tsx";
import { RowCard } from "./RowCard.tsx";
import "./stage.css";
import { ViewChoice } from "./ViewChoice.tsx";
import { Welcome } from "./Welcome.tsx";

const Globes = lazy(() =>
  import("../views/globe/Globes.tsx").catch(() => {
    raiseAlert("The globe could not be loaded. Reload the page to try again.");
    return { default: Maps };
  }),
);

/** The maps, globes or plot, and what floats over them. */
export function Stage() {
  const report = useData((state) => state.report);
  const isLoading = useData((state) => state.loading !== null);
  const previewView = useData((state) => state.loading?.preview?.view);
  const { distance, method, roads } = useRecipe(
    useShallow(({ recipe: { distance, method, roads } }) => ({ distance, method, roads })),
  );
  const compared = useScenarios((state) => state.shown?.sides);
  const fit = useView((state) => state.fit);
  const isPlacing = useView((state) => state.isPlacing);
  const isSettling = useSettling((state) => state.name !== null);
  const onGlobe = useView((state) => state.onGlobe);

  const shown = previewView ? null : report;
  const features = shown?.features ?? null;
  const own =
    compared?.map(({ result }) => lastSide(result).space) ??
    spacesOf({ features, distance, method, roads });
  const spaces = shown?.view ? own : [];

  return (
    <div className={isPlacing || isSettling ? "stage placing" : "stage"}>
      {spaces.length > 0 && <ViewChoice hasStyles={!features} />}
      {features && <PlotFigure features={features} />}
      {onGlobe && fit && spaces.length > 0 ? (
        <Suspense fallback={<div className="figure in-space" />}>
          <Globes spaces={spaces} fit={fit} />
        </Suspense>
      ) : (
        <Maps spaces={shown ? spaces : [null]} fit={previewView ?? fit} />
      )}
      {!report && !isLoading && <Welcome />}
      <Progress />
      <ClusterCard />
      <RowCard />
      <Alert />
    </div>
  );
}
