export type Theme = "light" | "dark";

/**
 * Six of Okabe and Ito's colours, then fourteen that each lie as far as they can from those before
 * them, to normal sight and to the three kinds of colour blindness alike. For the dark map, each
 * keeps about its hue and is light enough to stand out.
 */
export const CLUSTER_COLOURS: Record<Theme, string[]> = {
  light:
    "#0072b2 #e69f00 #009e73 #cc79a7 #d55e00 #56b4e9 #900c54 #306000 #b46cfc #c0d800 #183cc0 #905448 #90c090 #b43c9c #fca8c0 #6c54e4 #c00000 #30e4f0 #780c9c #604878".split(
      " ",
    ),
  dark: "#3091e6 #f8a42b #10d08e #cf60a0 #eb6817 #74b2d7 #fbbacf #408c61 #d29efe #f1e228 #6065d4 #c25609 #a5d970 #d968fe #e08fb7 #8d78c5 #eb245c #41fcf4 #af41ab #8646f8".split(
    " ",
  ),
};

export type Rgb = [red: number, green: number, blue: number];

/** For points that are out of reach, or not picked out. */
export const GREY_RGB: Rgb = [140, 146, 152];

const GOLDEN_ANGLE_DEG = 137.508;

export function rgbOf(colour: number, theme: Theme): Rgb {
  const hex = CLUSTER_COLOURS[theme][colour];
  const hueDeg = colour * GOLDEN_ANGLE_DEG;
  const middle = theme === "dark" ? 145 + 15 * (colour % 3) : 110 + 30 * (colour % 3);
  return [0, 1, 2].map((channel) =>
    hex
      ? parseInt(hex.slice(1 + 2 * channel, 3 + 2 * channel), 16)
      : Math.round(middle + 80 * Math.cos(((hueDeg - 120 * channel) * Math.PI) / 180)),
  ) as Rgb;
}

export const cssOf = (colour: number, theme: Theme): string =>
  `rgb(${rgbOf(colour, theme).join(" ")})`;

/** Black or white, whichever has more contrast on the colour. */
export function inkOn(colour: number, theme: Theme): string {
  const [red, green, blue] = rgbOf(colour, theme).map(
    (value) => ((value / 255 + 0.055) / 1.055) ** 2.4,
  );
  return 0.2126 * red + 0.7152 * green + 0.0722 * blue > 0.179 ? "#000" : "#fff";
}
