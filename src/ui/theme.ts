import { useSyncExternalStore } from "react";
import type { Theme } from "../engine/figures/colours.ts";

const darkScheme = matchMedia("(prefers-color-scheme: dark)");

export const currentTheme = (): Theme => (darkScheme.matches ? "dark" : "light");

function subscribe(onChange: () => void): () => void {
  darkScheme.addEventListener("change", onChange);
  return () => darkScheme.removeEventListener("change", onChange);
}

export const useTheme = (): Theme => useSyncExternalStore(subscribe, currentTheme);
