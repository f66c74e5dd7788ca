import { useState } from "react";
import programUrl from "../../../spark/cluster.py?url&no-inline";
import type { Report } from "../../engine/dataset/dataReport.ts";
import { formatRefusal, sparkLimits } from "../../engine/export/sparkLimits.ts";
import type { Result } from "../../engine/run/result.ts";
import { useData } from "../../store/data/data.ts";
import { saveRecipe, sparkRecipe, whenSettled } from "../../store/exports.ts";
import { Dialog } from "../parts/Dialog.tsx";

interface Props {
  result: Result;
  report: Report;
  onClose: () => void;
}

function SparkDialog({ result, report, onClose }: Props) {
  const limits = sparkLimits(result.recipe);
  const refusals = [...limits.refusals, formatRefusal(report.layout.format) ?? []].flat();
  const needsSummary = limits.needingSummary.length > 0;
  return (
    <Dialog title="Spark job" onClose={onClose}>
      <p>
        {needsSummary
          ? "Spark runs plain k-means only. For these settings, it folds all your data into a summary, with these columns, filters and weights."
          : "Run these columns, filters and weights on all your data, starting from the centroids on screen."}{" "}
        The cluster needs PySpark, and Node on each of its machines.
      </p>
      {refusals.length > 0 && <p className="notice">{refusals.join(" ")}</p>}
      <div className="row">
        <a className="button" href={programUrl} download="cluster.py">
          Save cluster.py
        </a>
        <button
          onClick={() =>
            void saveRecipe({ recipe: needsSummary ? result.recipe : sparkRecipe(result) })
          }
        >
          Save recipe.json
        </button>
      </div>
      <pre>
        spark-submit cluster.py INPUT OUTPUT --recipe recipe.json{needsSummary && " --summary-only"}
      </pre>
      <p className="hint">
        INPUT and OUTPUT are any paths that Spark knows, such as s3://bucket/trips/*.csv.gz. Drop
        the folder OUTPUT/summary on this page to{" "}
        {needsSummary ? "choose this goal for" : "move k over"} the whole data set.
        {needsSummary &&
          " To label every row with its nearest site, run the job again with the exported centroids as --pin."}
      </p>
    </Dialog>
  );
}

/** For the user's own files on a map, which may be a part of more than one machine can hold. */
export function SparkJob({ report }: { report: Report }) {
  const [result, setResult] = useState<Result | null>(null);
  const isOwn = useData(({ input }) => input?.example === null);
  if (!isOwn || report.features) return null;
  return (
    <div>
      <button onClick={() => whenSettled(setResult)}>Spark job</button>
      <p className="hint">The same run, on data too large for one machine.</p>
      {result && <SparkDialog result={result} report={report} onClose={() => setResult(null)} />}
    </div>
  );
}
