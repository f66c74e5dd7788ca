import { create } from "zustand";
import { EngineClient } from "../worker/client.ts";

/** `lost` holds from the worker's death until data has been loaded into a new one. It `wasLate` if it never started. */
export const useEngine = create(() => ({ lost: false, wasLate: false }));

export const engine = new EngineClient((wasLate) => useEngine.setState({ lost: true, wasLate }));
