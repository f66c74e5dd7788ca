import { type Camera, projectionOf } from "../../../geo/cameras/camera.ts";
import type { Projection } from "../../../geo/cameras/projection.ts";
import type { Surface } from "../../scene/surface.ts";

/** The view of a map or a globe. */
export interface EarthView extends Projection {
  camera: Camera;
}

export const earthView = (camera: Camera): EarthView => ({ ...projectionOf(camera), camera });

/** One canvas of a map or a globe. It is painted again whenever the view or `paint` changes. */
export interface Layer {
  /** Its class. */
  name: string;
  /** As Leaflet counts: street tiles are at 200. */
  zIndex: number;
  paint(surface: Surface, view: EarthView): void;
}

/** What the scene needs of the map or the globe that shows it. */
export interface EarthFigure {
  element: HTMLElement;
  view(): EarthView;
  /** Keeps the view still while a centroid is dragged. */
  hold(still: boolean): void;
  /** Moves the view to show a place. */
  reveal(position: number[]): void;
}
