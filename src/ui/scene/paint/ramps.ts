import { GREY_RGB, type Rgb, rgbOf, type Theme } from "../../../engine/figures/colours.ts";
import { MAX_SHADE } from "../../../spatial/density/shades.ts";
import { GREY, HIDDEN } from "../pointColours.ts";
import { packed } from "./picture.ts";

/** A cluster's colour grows solid up to this share of the shades, then darkens, or glows in the dark. */
const SOLID_AT = 0.5;
const RAMPS = {
  light: { leastOpacity: 0.52, peak: [12, 4, 36], peakShare: 0.86 },
  dark: { leastOpacity: 0.5, peak: [255, 255, 240], peakShare: 0.95 },
};

/** The pixel for each shade of a colour. */
export function rampOf(rgb: Rgb, theme: Theme): Uint32Array {
  const { leastOpacity, peak, peakShare } = RAMPS[theme];
  return Uint32Array.from({ length: MAX_SHADE + 1 }, (_, shade) => {
    const along = shade / MAX_SHADE;
    const opacity = Math.min(1, leastOpacity + ((1 - leastOpacity) * along) / SOLID_AT);
    const mix = (peakShare * Math.max(0, along - SOLID_AT)) / (1 - SOLID_AT);
    const mixed = rgb.map((own, channel) => Math.round(own + mix * (peak[channel] - own))) as Rgb;
    return packed(mixed) | (Math.round(255 * opacity) << 24);
  });
}

/** Grey cells stay faint however full they are. */
const GREY_RAMP = Uint32Array.from(
  { length: MAX_SHADE + 1 },
  (_, shade) => packed(GREY_RGB) | ((45 + (shade >> 2)) << 24),
);

const CLEAR_RAMP = new Uint32Array(MAX_SHADE + 1);

const ramps: Record<Theme, Uint32Array[]> = { light: [], dark: [] };

/** The ramp of one of a sample's `PointColours`. */
export function rampFor(colour: number, theme: Theme): Uint32Array {
  if (colour === GREY) return GREY_RAMP;
  if (colour === HIDDEN) return CLEAR_RAMP;
  return (ramps[theme][colour] ??= rampOf(rgbOf(colour, theme), theme));
}
