import { count, plural } from "../../base/wording.ts";
import type { Report } from "../../engine/dataset/dataReport.ts";
import { closeReport, useData } from "../../store/data/data.ts";
import { useLaterNotices } from "../../store/data/laterNotices.ts";
import { useStudy } from "../../store/study/steps.ts";
import { countFiles, type TableLayout } from "../../table/table.ts";
import { Dialog } from "../parts/Dialog.tsx";
import { NoticeText } from "../parts/NoticeText.tsx";
import { Alert } from "../stage/Alert.tsx";
import { ColumnTypes } from "./ColumnTypes.tsx";
import { FormatForm } from "./FormatForm.tsx";
import { LocationForm } from "./LocationForm.tsx";
import { PlacingReport } from "./places/PlacingReport.tsx";
import "./report.css";

const PREVIEW_ROWS = 8;
const PREVIEW_COLUMNS = 60;

/** How the files were read, with the means to correct it. For refused files, only the latter. */
export function ReportDialog() {
  const reportOpen = useData((state) => state.reportOpen);
  const report = useData((state) => state.report);
  const review = useData((state) => state.review);
  const input = useData((state) => state.review?.input ?? state.input);
  // Ahead of the report while the files are read again, so that a tick shows at once.
  const chosen = useStudy((state) => state.study.choices.format);
  const shown = review ?? report;
  if (!reportOpen || !shown) return null;
  const { layout, recipe } = shown;

  return (
    <Dialog title={`Data report: ${input?.title}`} onClose={closeReport}>
      <Alert inReport />
      {review && (
        <p role="alert" className="notice alert">
          {review.message}
        </p>
      )}
      {report && !review && <Counts report={report} />}
      {report?.placing && !review && <PlacingReport placing={report.placing} recipe={recipe} />}
      <h3>How it is read</h3>
      <FormatForm layout={layout} format={review ? recipe.format : chosen} />
      <LocationForm
        key={JSON.stringify([layout.columns, recipe.location])}
        columns={layout.columns}
        recipe={recipe}
        crs={review ? null : (report?.crs ?? null)}
        location={recipe.location ?? layout.locations[0] ?? layout.noLocation?.closest ?? null}
      />
      {report && !review && <ColumnTypes report={report} />}
      <Preview layout={layout} />
    </Dialog>
  );
}

function Counts({ report: { rowsRead, points, skipped, notices, layout } }: { report: Report }) {
  const suspects = useLaterNotices((state) => state.suspects);
  const several = layout.files.length > 1;
  return (
    <>
      <ul className="counts">
        <li>
          <strong>{plural(rowsRead, "row")} read</strong>
          {several && ` from ${countFiles(layout)}`}
        </li>
        <li>{count(points)} kept</li>
        {skipped.map(({ reason, count: rows, examples }) => (
          <li key={reason}>
            {count(rows)} {reason}
            <ul>
              {examples.map(({ file, line, text }, i) => (
                <li key={i}>
                  {several && `${file}, `}line {count(line)}
                  {text && ": "}
                  <code>{text}</code>
                </li>
              ))}
            </ul>
          </li>
        ))}
      </ul>
      {[...suspects, ...notices.filter(({ cure }) => cure !== "settle")].map((notice) => (
        <NoticeText key={notice.text} notice={notice} />
      ))}
    </>
  );
}

function Preview({ layout: { columns, preview } }: { layout: TableLayout }) {
  const shown = columns.slice(0, PREVIEW_COLUMNS);
  return (
    <div className="preview" role="region" aria-label="Preview" tabIndex={0}>
      <table aria-label="First rows">
        <thead>
          <tr>
            {shown.map(({ name }) => (
              <th key={name}>{name}</th>
            ))}
          </tr>
        </thead>
        <tbody>
          {preview.slice(0, PREVIEW_ROWS).map((cells, row) => (
            <tr key={row}>
              {shown.map(({ name }, column) => (
                <td key={name}>{cells[column]}</td>
              ))}
            </tr>
          ))}
        </tbody>
      </table>
    </div>
  );
}
