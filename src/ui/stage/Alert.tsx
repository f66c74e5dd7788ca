import { clearAlert, useAlerts } from "../../store/alerts.ts";
import { CloseButton } from "../parts/CloseButton.tsx";

export function Alert() {
  const alert = useAlerts((state) => state.alert);
  if (!alert) return null;
  return (
    <div role="alert" className="notice alert">
      <p>{alert.message}</p>
      {alert.cure && <button onClick={alert.cure.apply}>{alert.cure.label}</button>}
      <CloseButton label="Dismiss" onClick={clearAlert} />
    </div>
  );
}
