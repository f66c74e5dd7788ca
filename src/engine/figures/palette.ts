import type { Theme } from "./colours.ts";

const LIGHT = {
  /** Around the world. */
  margin: "#f4f5f4",
  water: "#dfe8ee",
  land: "#fbfbf8",
  countries: "#bfc4c8",
  states: "#d7dad9",
  city: "#454d55",
  town: "#646c74",
  halo: "rgb(251 251 248 / 0.9)",
};

export type Palette = typeof LIGHT;

/** The colours of all that is drawn and is not data. */
export const PALETTES: Record<Theme, Palette> = {
  light: LIGHT,
  dark: {
    margin: "#181d22",
    water: "#0b1016",
    land: "#1b2127",
    countries: "#4a545f",
    states: "#343d46",
    city: "#c4cbd2",
    town: "#9ea8b2",
    halo: "rgb(20 25 31 / 0.9)",
  },
};
