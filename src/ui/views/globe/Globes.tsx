import { useCallback, useEffect, useMemo, useRef, useState } from "react";
import type { Box } from "../../../geo/box.ts";
import type { GlobeCamera } from "../../../geo/cameras/globe.ts";
import { RADIANS } from "../../../geo/sphere.ts";
import type { SpaceName } from "../../../recipe/choices.ts";
import { useStreets } from "../../../store/roads/streets.ts";
import { noteSteering, setCamera, steeredView } from "../../../store/view.ts";
import { useSize } from "../../parts/useSize.ts";
import { FigureIndex } from "../../scene/compared.ts";
import { surfaceOf, usePainting } from "../../scene/surface.ts";
import { useTheme } from "../../theme.ts";
import { GROUND_CREDIT, OSM_CREDIT } from "../earth/credit.ts";
import { type EarthFigure, earthView, type Layer } from "../earth/earthView.ts";
import { useOnWait } from "../earth/fileCache.ts";
import { Furniture } from "../earth/Furniture.tsx";
import { cancelPaint, requestPaint } from "../earth/paintQueue.ts";
import { useEarthLayers } from "../earth/useEarthLayers.ts";
import { cameraOf, type Orbit, orbitFitting, orbitLike, turned, zoomed } from "./orbit.ts";
import { paintGlobe } from "./paintGlobe.ts";
import { useTurning } from "./useTurning.ts";

/** A globe that has been still for this long gets its fine coasts, if it is large enough to show them. */
const REST_MS = 250;
const FINE_FROM_RADIUS_PX = 400;

function GlobeCanvas({ name, zIndex, paint, camera }: Layer & { camera: GlobeCamera }) {
  const canvas = useRef<HTMLCanvasElement>(null);
  const theme = useTheme();
  usePainting(
    useCallback(() => {
      const surface = canvas.current && surfaceOf(canvas.current, camera, theme);
      if (surface) paint(surface, earthView(camera));
    }, [camera, theme, paint]),
  );
  return <canvas ref={canvas} className={name} style={{ zIndex }} />;
}

function Ground({ camera }: { camera: GlobeCamera }) {
  const onWait = useOnWait();
  const [atRest, setAtRest] = useState<GlobeCamera | null>(null);
  useEffect(() => {
    const rest = () => setAtRest(camera);
    // Side by side, one after the other.
    const waiting = setTimeout(() => requestPaint(rest), REST_MS);
    return () => {
      clearTimeout(waiting);
      cancelPaint(rest);
    };
  }, [camera]);
  const fine = atRest === camera && camera.radiusPx >= FINE_FROM_RADIUS_PX;
  const paint = useCallback<Layer["paint"]>(
    (surface) => paintGlobe(surface, camera, fine, onWait),
    [camera, fine, onWait],
  );
  return <GlobeCanvas name="ground" zIndex={0} {...{ paint, camera }} />;
}

interface GlobeProps {
  space: SpaceName;
  camera: GlobeCamera;
  steer: (change: (orbit: Orbit) => Orbit) => void;
}

function Layers({ space, camera, steer, element }: GlobeProps & { element: HTMLElement }) {
  const latest = useRef({ camera, still: false });
  useEffect(() => void (latest.current.camera = camera), [camera]);
  const figure = useMemo(
    (): EarthFigure => ({
      element,
      view: () => earthView(latest.current.camera),
      hold: (still) => void (latest.current.still = still),
      reveal: ([latDeg, lonDeg]) => steer((orbit) => ({ ...orbit, latDeg, lonDeg })),
    }),
    [element, steer],
  );
  const { layers, click } = useEarthLayers(space, figure, true);
  const degPerPx = 1 / camera.radiusPx / RADIANS;
  useTurning(element, {
    mayTurn: () => !latest.current.still,
    onPull: (rightPx, downPx) =>
      steer((orbit) => turned(orbit, downPx * degPerPx, -rightPx * degPerPx)),
    onZoom: (steps) => steer((orbit) => zoomed(orbit, steps)),
    onClick: click,
  });
  return (
    <>
      <Ground camera={camera} />
      {layers.map((layer) => (
        <GlobeCanvas key={layer.name} {...layer} camera={camera} />
      ))}
    </>
  );
}

const angleText = (deg: number, [positive, negative]: string[]) =>
  `${Math.abs(Math.round(deg))}° ${deg < 0 ? negative : positive}`;

function Globe(props: GlobeProps) {
  const [element, setElement] = useState<HTMLElement | null>(null);
  const { latDeg, lonDeg } = props.camera;
  const middle = `${angleText(latDeg, ["north", "south"])}, ${angleText(lonDeg, ["east", "west"])}`;
  return (
    <div
      ref={setElement}
      className="globe"
      role="application"
      tabIndex={0}
      aria-label={`The Earth from above ${middle}. Arrow keys turn it, and plus and minus zoom.`}
    >
      {element && <Layers {...props} element={element} />}
    </div>
  );
}

/** Globes that turn together, one for each space. A new object as `fit` makes them face it. */
export default function Globes({ spaces, fit }: { spaces: SpaceName[]; fit: Box }) {
  const first = useRef<HTMLElement>(null);
  const size = useSize(first);
  const [steered, setSteered] = useState<{ from: Box; orbit: Orbit } | null>(null);
  const [handed, setHanded] = useState(() => ({ from: fit, view: steeredView() }));
  const fitting = useMemo(() => {
    const frame = size ?? { width: 1, height: 1 };
    return handed.from === fit && handed.view
      ? orbitLike(handed.view, frame)
      : orbitFitting(fit, frame);
  }, [fit, size, handed]);
  const steer = useCallback<GlobeProps["steer"]>(
    (change) =>
      setSteered((now) => ({ from: fit, orbit: change(now?.from === fit ? now.orbit : fitting) })),
    [fit, fitting],
  );
  const orbit = steered?.from === fit ? steered.orbit : fitting;
  const camera = useMemo(() => size && cameraOf(orbit, size), [orbit, size]);
  useEffect(() => void (camera && setCamera(camera)), [camera]);
  useEffect(() => void (steered?.from === fit && noteSteering(camera)), [camera, steered, fit]);
  const credit = useStreets(({ drawn }) =>
    drawn ? `${GROUND_CREDIT}, ${OSM_CREDIT}` : GROUND_CREDIT,
  );

  return spaces.map((space, i) => (
    <FigureIndex key={i} value={i}>
      <figure ref={i === 0 ? first : null} className="figure in-space">
        {camera && <Globe {...{ space, camera, steer }} />}
        <p className="chip credit" dangerouslySetInnerHTML={{ __html: credit }} />
        <Furniture
          space={space}
          isFirst={i === 0}
          onZoom={(steps) => steer((orbit) => zoomed(orbit, steps))}
          onFit={() => {
            noteSteering(null);
            setHanded({ from: fit, view: null });
            setSteered(null);
          }}
        />
      </figure>
    </FigureIndex>
  ));
}
