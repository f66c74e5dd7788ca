/**
 * Six of Okabe and Ito's colours, then fourteen that each lie as far as they can from those before
 * them, to normal sight and to the three kinds of colour blindness alike.
 */
export const CLUSTER_COLOURS =
  "#0072b2 #e69f00 #009e73 #cc79a7 #d55e00 #56b4e9 #980068 #00e0c0 #7028a8 #985870 #804800 #8058e0 #98b880 #90e060 #b838a0 #c82048 #207048 #b878f8 #c0c0f8 #7888d0".split(
    " ",
  );

export type Rgb = [red: number, green: number, blue: number];

const GOLDEN_ANGLE_DEG = 137.508;

export function rgbOf(colour: number): Rgb {
  const hex = CLUSTER_COLOURS[colour];
  const hueDeg = colour * GOLDEN_ANGLE_DEG;
  const middle = 110 + 30 * (colour % 3);
  return [0, 1, 2].map((channel) =>
    hex
      ? parseInt(hex.slice(1 + 2 * channel, 3 + 2 * channel), 16)
      : Math.round(middle + 80 * Math.cos(((hueDeg - 120 * channel) * Math.PI) / 180)),
  ) as Rgb;
}

export const cssOf = (colour: number): string => `rgb(${rgbOf(colour).join(" ")})`;

/** Black or white, whichever has more contrast on the colour. */
export function inkOn(colour: number): string {
  const [red, green, blue] = rgbOf(colour).map((value) => ((value / 255 + 0.055) / 1.055) ** 2.4);
  return 0.2126 * red + 0.7152 * green + 0.0722 * blue > 0.179 ? "#000" : "#fff";
}
