import { clearAlert, showFailure, useAlerts } from "../../store/alerts.ts";
import { useData } from "../../store/data/data.ts";
import { CloseButton } from "../parts/CloseButton.tsx";

/** It stands over the map or, while that is covered by the data report, in the report. */
export function Alert({ inReport = false }: { inReport?: boolean }) {
  const { alert: passing, failure } = useAlerts();
  const isInReview = useData((state) => state.review !== null);
  const alert = passing ?? (failure?.isDismissed || isInReview ? null : failure);
  const reportOpen = useData((state) => state.reportOpen);
  if (!alert || reportOpen !== inReport) return null;
  return (
    <div role="alert" className="notice alert">
      <p>{alert.message}</p>
      {alert.cures.map(({ label, apply }) => (
        <button key={label} onClick={apply}>
          {label}
        </button>
      ))}
      <CloseButton label="Dismiss" onClick={passing ? clearAlert : () => showFailure(false)} />
    </div>
  );
}
