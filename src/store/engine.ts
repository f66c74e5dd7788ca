import { create } from "zustand";
import { EngineClient } from "../worker/client.ts";

/** `lost` holds from the worker's death until data has been loaded into a new one. */
export const useEngine = create(() => ({ lost: false }));

export const engine = new EngineClient(() => useEngine.setState({ lost: true }));
