// The sheet that a map or a chart is copied onto, to be saved as a picture.
import { raiseAlert } from "../../store/alerts.ts";
import { saveFile } from "../../worker/download.ts";
import { PRINT_RATIO } from "./surface.ts";

export const MARGIN_PX = 20;
export const LINE_PX = 24;

type Context = CanvasRenderingContext2D;

/** In the page's colour. It counts in CSS pixels. */
export function blankPicture(width: number, height: number): Context | null {
  const size = { width: width * PRINT_RATIO, height: height * PRINT_RATIO };
  const context = Object.assign(document.createElement("canvas"), size).getContext("2d");
  if (!context) return null;
  context.scale(PRINT_RATIO, PRINT_RATIO);
  context.fillStyle = getComputedStyle(document.body).backgroundColor;
  context.fillRect(0, 0, width, height);
  return context;
}

export function write(
  context: Context,
  text: string,
  x: number,
  y: number,
  font: string,
  room?: number,
): void {
  const { color, fontFamily } = getComputedStyle(document.body);
  Object.assign(context, { fillStyle: color, font: `${font} ${fontFamily}` });
  Object.assign(context, { textAlign: "left", textBaseline: "middle" });
  context.fillText(text, x, y, room);
}

export const savePng = ({ canvas }: Context, name: string): void =>
  canvas.toBlob((blob) =>
    blob
      ? saveFile(name, blob)
      : raiseAlert("The picture is too large for this browser. Try a smaller window."),
  );
