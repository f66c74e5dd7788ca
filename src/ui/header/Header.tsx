import { useAlerts } from "../../store/alerts.ts";
import { useData } from "../../store/data/data.ts";
import { useRun } from "../../store/run/run.ts";
import { DataInput } from "./DataInput.tsx";
import { ExportMenu } from "./ExportMenu.tsx";
import "./header.css";
import { Notices } from "./Notices.tsx";
import { OpenMenu } from "./OpenMenu.tsx";
import { UndoButtons } from "./UndoButtons.tsx";

export function Header() {
  const report = useData((state) => state.report);
  const hasFailed = useAlerts((state) => state.failure !== null);
  const hasResult = useRun((state) => state.result !== null);
  const canExport = report !== null && (hasResult || !hasFailed);

  return (
    <header className="header">
      <h1>Centroid Atlas</h1>
      <Notices />
      <div className="actions">
        {report && <UndoButtons />}
        <DataInput />
        <OpenMenu />
        <ExportMenu report={canExport ? report : null} />
      </div>
    </header>
  );
}
