import { useSyncExternalStore } from "react";

/** As in the style sheets. */
const phone = matchMedia("(width < 760px), (height < 480px)");

function subscribe(onChange: () => void): () => void {
  phone.addEventListener("change", onChange);
  return () => phone.removeEventListener("change", onChange);
}

export const useIsPhone = (): boolean => useSyncExternalStore(subscribe, () => phone.matches);
