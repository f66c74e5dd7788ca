import { amount, count, percent } from "../../base/wording.ts";
import { duration } from "../../engine/figures/format.ts";
import { type Loading, useData } from "../../store/data/data.ts";
import { cancelExport, useExport } from "../../store/exports.ts";
import { giveUp } from "../../store/follow.ts";
import { lookups, useLookup } from "../../store/places/lookups.ts";
import { extracts, useExtract } from "../../store/roads/extract.ts";

interface Props {
  title: string;
  detail: string;
  /** From 0 to 1, if it is known. */
  done?: number;
  /** Whether the map shows centroids of the rows read so far. */
  isProvisional?: boolean;
  onCancel: () => void;
}

function ProgressCard({ title, detail, done, isProvisional, onCancel }: Props) {
  return (
    <div className="card progress">
      <strong>{title}</strong>
      <progress aria-label={title} value={done} />
      <p>
        {detail}
        {isProvisional && <small>Provisional centroids, from a sample of the rows so far</small>}
      </p>
      <button onClick={onCancel}>Cancel</button>
    </div>
  );
}

function stateOf({ progress }: Loading): Pick<Props, "detail" | "done"> {
  if (!progress) return { detail: "Opening…" };
  if (progress.stage !== "reading")
    return { detail: progress.stage === "indexing" ? "Indexing the points…" : "Reading columns…" };
  const { rowsRead, bytesRead, bytesTotal, elapsedMs } = progress;
  if (bytesRead === 0) return { detail: `${count(rowsRead)} rows` };
  const done = bytesRead / bytesTotal;
  const speed = `${amount(Math.round(bytesRead / elapsedMs / 100) / 10)} MB/s`;
  const leftMs = 1000 * Math.max(1, Math.round((elapsedMs * (1 - done)) / done / 1000));
  return { done, detail: `${count(rowsRead)} rows · ${speed} · about ${duration(leftMs)} left` };
}

export function Progress() {
  const loading = useData((state) => state.loading);
  const { name, done } = useExport();
  const extract = useExtract((state) => state.reading);
  const lookup = useLookup((state) => state.reading);
  if (extract && !loading?.input.example) {
    const detail = `Roads and paths · ${percent(extract.done)}`;
    const title = `Reading ${extract.name}`;
    return <ProgressCard {...{ title, detail }} done={extract.done} onCancel={extracts.cancel} />;
  }
  if (lookup)
    return (
      <ProgressCard title={`Reading ${lookup.name}`} detail="Places" onCancel={lookups.cancel} />
    );
  if (loading) {
    const title = `Reading ${loading.input.title}`;
    const isProvisional = Boolean(loading.preview?.provisional);
    return <ProgressCard {...{ title, isProvisional }} {...stateOf(loading)} onCancel={giveUp} />;
  }
  if (done === null) return null;
  return (
    <ProgressCard
      title={`Exporting ${name}`}
      detail={done > 0 ? percent(done) : "Preparing…"}
      done={done || undefined}
      onCancel={cancelExport}
    />
  );
}
