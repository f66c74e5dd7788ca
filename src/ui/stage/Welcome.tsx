import { EXAMPLES } from "../../store/open/examples.ts";
import { openExample } from "../../store/open/openData.ts";
import { useExtract } from "../../store/roads/extract.ts";
import { discardRecipe, useStudy } from "../../store/study/steps.ts";
import { chooseData } from "../header/DataInput.tsx";
import { RecentStudies } from "./RecentStudies.tsx";

export function Welcome() {
  const recipeWaits = useStudy((state) => state.waiting !== null);
  const extract = useExtract((state) => state.held);
  return (
    <section className="card welcome" aria-label="Start">
      <div className="drop-target">
        <h2>
          {recipeWaits ? "The recipe is ready. Drop its data here" : "Drop a table of points"}
        </h2>
        <p>
          CSV, Excel, Parquet or a GIS file, with coordinates, towns or ZIP codes. You can paste it
          too.
        </p>
        {extract && <p>The roads of {extract.name} are ready.</p>}
        <button className="primary" onClick={chooseData}>
          Choose a file
        </button>
        {recipeWaits && (
          <button className="link" onClick={discardRecipe}>
            Go on without the recipe
          </button>
        )}
        <p className="hint">It is clustered in this tab, and never leaves your machine.</p>
      </div>
      <RecentStudies />
      <h3>Or try a sample</h3>
      <div className="samples">
        {EXAMPLES.map((sample) => (
          <button key={sample.id} onClick={() => void openExample(sample)}>
            {sample.title} <small>{sample.about}</small>
          </button>
        ))}
      </div>
    </section>
  );
}
