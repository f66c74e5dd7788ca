import { create } from "zustand";

export interface Alert {
  message: string;
  /** What one click can do about it. */
  cure?: { label: string; apply(): void };
}

export const useAlerts = create<{ alert: Alert | null }>(() => ({ alert: null }));

export const raiseAlert = (message: string, cure?: Alert["cure"]): void =>
  useAlerts.setState({ alert: { message, cure } });

export const clearAlert = (): void => useAlerts.setState({ alert: null });
