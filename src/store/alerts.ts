import { create } from "zustand";

/** What one click can do about a message. */
export interface Action {
  label: string;
  apply(): void;
}

export interface Alert {
  message: string;
  cures: Action[];
}

interface AlertState {
  /** About one thing that the user tried. It goes with their next edit. */
  alert: Alert | null;
  /** Why the study has no result. It holds until an edit mends that, though it may be put out of sight. */
  failure: (Alert & { isDismissed?: boolean }) | null;
}

export const useAlerts = create<AlertState>(() => ({ alert: null, failure: null }));

export const raiseAlert = (message: string, ...cures: Action[]): void =>
  useAlerts.setState({ alert: { message, cures } });

export const clearAlert = (): void => useAlerts.setState({ alert: null });

export const showFailure = (isShown: boolean): void =>
  useAlerts.setState(({ failure }) => ({
    failure: failure && { ...failure, isDismissed: !isShown },
  }));
