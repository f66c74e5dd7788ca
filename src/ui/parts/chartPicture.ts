import type { Chart } from "../../engine/figures/chart.ts";
import { blankPicture, LINE_PX, MARGIN_PX, savePng, write } from "../scene/sheet.ts";
import { PRINT_RATIO } from "../scene/surface.ts";

/** Saves a drawn chart under its title and its key, at print resolution. */
export async function saveChart(
  svg: SVGElement,
  { title, hint }: Pick<Chart, "title" | "hint">,
): Promise<void> {
  const { width, height } = svg.getBoundingClientRect();
  const style = getComputedStyle(svg);
  const copy = svg.cloneNode(true) as SVGElement;
  copy.style.cssText += `color:${style.color};background:none;overflow:visible`;
  // An image knows nothing of the page's style sheets.
  const source = new XMLSerializer()
    .serializeToString(copy)
    .replace(/var\((--[\w-]+)\)/g, (_, name: string) => style.getPropertyValue(name));
  const image = new Image(width * PRINT_RATIO, height * PRINT_RATIO);
  image.src = `data:image/svg+xml,${encodeURIComponent(source)}`;
  await image.decode();

  const top = MARGIN_PX + 2 * LINE_PX;
  const context = blankPicture(width + 2 * MARGIN_PX, top + height + MARGIN_PX);
  if (!context) return;
  write(context, title, MARGIN_PX, MARGIN_PX + 6, "600 14px", width);
  write(context, hint, MARGIN_PX, MARGIN_PX + LINE_PX + 2, "12px", width);
  context.drawImage(image, MARGIN_PX, top, width, height);
  savePng(
    context,
    `${title
      .toLowerCase()
      .replace(/[^\p{L}\p{N}]+/gu, "-")
      .replace(/^-|-$/g, "")}.png`,
  );
}
