import { DomUtil, Layer, layerGroup, type Map as LeafletMap, point } from "leaflet";
import { useEffect } from "react";
import { useMap } from "react-leaflet";
import { type Palette, PALETTES } from "../../../../engine/figures/palette.ts";
import { COASTS_FROM_ZOOM } from "../../../../geo/basemap/outlineFile.ts";
import type { MapCamera } from "../../../../geo/cameras/mercator.ts";
import { zoomOf } from "../../../../geo/cameras/projection.ts";
import { ratioFor, usePrinting } from "../../../scene/surface.ts";
import { useTheme } from "../../../theme.ts";
import { GROUND_CREDIT, OSM_CREDIT } from "../../earth/credit.ts";
import { cancelPaint, requestPaint } from "../../earth/paintQueue.ts";
import { cameraOf } from "../leafletCamera.ts";
import { paintGround } from "./paintGround.ts";

/** Painted beyond each edge, so that a pan has something to show until the next painting. */
const PADDING_PX = 96;
/** Under Leaflet's tile pane, at 200, so that it shows where a tile fails. */
const Z_INDEX = 150;

const padded = ({ worldPx, left, top, width, height }: MapCamera, px: number): MapCamera => ({
  worldPx,
  left: Math.round(left) - px,
  top: Math.round(top) - px,
  width: width + 2 * px,
  height: height + 2 * px,
});

/** One canvas under the whole view. Unlike a grid of tiles, it has no seams at a fractional zoom. */
class GroundLayer extends Layer {
  private readonly canvas = DomUtil.create("canvas", "ground leaflet-layer leaflet-zoom-animated");
  private painted?: MapCamera;
  /** An empty layer, on the map for its credit while the fine coasts are. */
  private readonly coastCredit = layerGroup([], { attribution: OSM_CREDIT });

  constructor(private readonly palette: Palette) {
    super();
  }

  override getAttribution = () => GROUND_CREDIT;

  override getEvents = () => ({ move: this.follow, viewreset: this.follow, resize: this.follow });

  override onAdd(map: LeafletMap): this {
    const pane = map.getPane("ground") ?? map.createPane("ground");
    Object.assign(pane.style, { zIndex: Z_INDEX, pointerEvents: "none" });
    pane.append(this.canvas);
    requestPaint(this.repaint);
    return this;
  }

  override onRemove(): this {
    cancelPaint(this.repaint);
    this.canvas.remove();
    this.coastCredit.remove();
    return this;
  }

  /** Keeps the last painting in place on the ground, and asks for another when it will not do. */
  private readonly follow = () => {
    const { painted } = this;
    if (!painted) return;
    const { worldPx, left, top, width, height } = padded(cameraOf(this._map), PADDING_PX / 2);
    const scale = worldPx / painted.worldPx;
    const corner = point(painted.left, painted.top).multiplyBy(scale);
    DomUtil.setTransform(this.canvas, corner.subtract(this._map.getPixelOrigin()), scale);
    const coversView =
      scale === 1 &&
      painted.left <= left &&
      painted.top <= top &&
      painted.left + painted.width >= left + width &&
      painted.top + painted.height >= top + height;
    if (!coversView) requestPaint(this.repaint);
  };

  private readonly repaint = () => {
    const camera = (this.painted = padded(cameraOf(this._map), PADDING_PX));
    const { width, height } = camera;
    const ratio = ratioFor(camera);
    // Setting the size also clears the canvas and resets its context.
    this.canvas.width = Math.round(width * ratio);
    this.canvas.height = Math.round(height * ratio);
    Object.assign(this.canvas.style, { width: `${width}px`, height: `${height}px` });
    this.follow();
    if (zoomOf(camera) >= COASTS_FROM_ZOOM) this.coastCredit.addTo(this._map);
    else this.coastCredit.remove();

    const context = this.canvas.getContext("2d");
    context?.scale(ratio, ratio);
    const again = () => this._map && requestPaint(this.repaint);
    if (context) paintGround(context, camera, this.palette, (loading) => void loading.then(again));
  };
}

/** The built-in map. */
export function Ground(): null {
  const map = useMap();
  const theme = useTheme();
  const isPrinting = usePrinting((state) => state.isPrinting);
  useEffect(() => {
    const layer = new GroundLayer(PALETTES[theme]).addTo(map);
    return () => void layer.remove();
  }, [map, theme, isPrinting]);
  return null;
}
