import type { Map as LeafletMap } from "leaflet";
import { type Box, longitudeNear } from "../../../geo/box.ts";
import { cameraFitting, cameraOn, type MapCamera } from "../../../geo/cameras/mercator.ts";
import type { Size } from "../../../geo/cameras/projection.ts";
import { EARTH_RADIUS_KM, RADIANS } from "../../../geo/sphere.ts";
import { cameraOf, setCameraOf } from "./leafletCamera.ts";

const INHABITED_WORLD: Box = { south: -56, west: -170, north: 74, east: 190 };
/** Room for the largest circle, and for the caption. */
const marginPxIn = ({ width, height }: Size) => Math.min(44, Math.min(width, height) / 12);
const FIT_MAX_ZOOM = 16;
/** Data this wide is the world's, and its map is one world wide, whatever that cuts off at the poles. */
const WORLD_WIDE_DEG = 240;
/** The latitudes that such a map shows first, if it cannot show all. */
const [FIRST_SOUTH_DEG, FIRST_NORTH_DEG] = [-56, 72];

function cameraFor(box: Box, frame: Size): MapCamera {
  if (box.east - box.west < WORLD_WIDE_DEG)
    return cameraFitting(box, frame, marginPxIn(frame), FIT_MAX_ZOOM);
  const isPolar = box.south > FIRST_NORTH_DEG / 2 || box.north < FIRST_SOUTH_DEG / 2;
  const [south, north] = [
    Math.max(box.south, FIRST_SOUTH_DEG),
    Math.min(box.north, FIRST_NORTH_DEG),
  ];
  const fitting = cameraFitting(box, frame, marginPxIn(frame));
  if (fitting.worldPx >= frame.width) return fitting;
  return cameraOn(isPolar ? box : { ...box, south, north }, frame, frame.width);
}

type HandedView = { middle: number[]; kmPerPx: number };

function cameraLike({ middle: [lat, lon], kmPerPx }: HandedView, frame: Size): MapCamera {
  const worldPx = (2 * Math.PI * EARTH_RADIUS_KM * Math.cos(lat * RADIANS)) / kmPerPx;
  return cameraOn(
    { south: lat, north: lat, west: lon, east: lon },
    frame,
    Math.max(frame.width, worldPx),
  );
}

/** Keeps maps on one view. Until the user moves them, they go on fitting the data as they resize. */
export class LinkedViews {
  private readonly maps = new Set<LeafletMap>();
  private readonly onView: (camera: MapCamera) => void;
  private readonly onSteer: (camera: MapCamera) => void;
  /** A view to take over, once there is a map. */
  private handed: HandedView | null = null;
  private home: Box = INHABITED_WORLD;
  private fitted: Box | null = INHABITED_WORLD;
  /** Set while this class moves a map, whose events would otherwise come back as the user's. */
  private steering = false;

  constructor(onView: (camera: MapCamera) => void, onSteer: (camera: MapCamera) => void) {
    this.onView = onView;
    this.onSteer = onSteer;
  }

  /** Returns the function that takes the map out again. */
  join(map: LeafletMap): () => void {
    const onMove = () => {
      if (this.steering) return;
      this.fitted = null;
      this.steer(map);
      this.onSteer(cameraOf(map));
    };
    const resizing = new ResizeObserver(() => this.steer());
    this.maps.add(map.on("move", onMove));
    resizing.observe(map.getContainer());
    return () => {
      resizing.disconnect();
      this.maps.delete(map.off("move", onMove));
    };
  }

  /** Shows a box, whose east may lie past 180. With none given, the one shown last. A `handed` view comes first. */
  fit(box: Box | null = this.home, handed: HandedView | null = null): void {
    this.home = box ?? INHABITED_WORLD;
    this.fitted = handed ? null : this.home;
    this.handed = handed;
    this.steer();
  }

  /** Widens the view to take in a place. */
  reveal([latDeg, anyLonDeg]: number[]): void {
    const [map] = this.maps;
    const bounds = map.getBounds();
    bounds.extend([latDeg, longitudeNear(anyLonDeg, map.getCenter().lng)]);
    const [south, west] = [bounds.getSouth(), bounds.getWest()];
    const box = { south, west, north: bounds.getNorth(), east: bounds.getEast() };
    const frame = cameraOf(map);
    setCameraOf(map, cameraFitting(box, frame, 2 * marginPxIn(frame)));
  }

  zoomBy(steps: number): void {
    const [map] = this.maps;
    map.setZoom(map.getZoom() + steps);
  }

  private steer(leader: LeafletMap | undefined = [...this.maps][0]): void {
    if (!leader) return;
    this.steering = true;
    for (const map of this.maps) if (hasResized(map)) map.invalidateSize();
    if (this.handed) setCameraOf(leader, cameraLike(this.handed, cameraOf(leader)));
    this.handed = null;
    if (this.fitted) setCameraOf(leader, cameraFor(this.fitted, cameraOf(leader)));
    for (const map of this.maps)
      if (map !== leader) map.setView(leader.getCenter(), leader.getZoom(), { animate: false });
    this.steering = false;
    this.onView(cameraOf(leader));
  }
}

function hasResized(map: LeafletMap): boolean {
  const { clientWidth, clientHeight } = map.getContainer();
  return !map.getSize().equals([clientWidth, clientHeight]);
}
