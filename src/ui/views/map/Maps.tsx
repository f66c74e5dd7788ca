import { useEffect, useMemo, useState } from "react";
import {
  AttributionControl,
  LayerGroup,
  MapContainer,
  ScaleControl,
  useMap,
  useMapEvent,
} from "react-leaflet";
import type { Box } from "../../../geo/box.ts";
import { MAX_ZOOM } from "../../../geo/cameras/mercator.ts";
import type { SpaceName } from "../../../recipe/choices.ts";
import { raiseAlert } from "../../../store/alerts.ts";
import { usePreferences } from "../../../store/preferences.ts";
import { useUnits } from "../../../store/recipe.ts";
import { useStreets } from "../../../store/roads/streets.ts";
import { noteSteering, setCamera, steeredView } from "../../../store/view.ts";
import { FigureIndex } from "../../scene/compared.ts";
import { OSM_CREDIT } from "../earth/credit.ts";
import { type EarthFigure, earthView } from "../earth/earthView.ts";
import { Furniture } from "../earth/Furniture.tsx";
import { useEarthLayers } from "../earth/useEarthLayers.ts";
import { Ground } from "./basemap/Ground.ts";
import { StreetTiles } from "./basemap/StreetTiles.tsx";
import { OSM_TILE_URL } from "./basemap/tiles.ts";
import { cameraOf } from "./leafletCamera.ts";
import { LinkedViews } from "./linkedViews.ts";
import { MapCanvas } from "./MapCanvas.ts";

function Layers({ space, views }: { space: SpaceName | null; views: LinkedViews }) {
  const map = useMap();
  useEffect(() => views.join(map), [map, views]);
  const figure = useMemo(
    (): EarthFigure => ({
      element: map.getContainer(),
      view: () => earthView(cameraOf(map)),
      hold: (still) => void (still ? map.dragging.disable() : map.dragging.enable()),
      reveal: (position) => views.reveal(position),
    }),
    [map, views],
  );
  const tileUrl = usePreferences(({ streetMap, tileUrl }) =>
    streetMap ? tileUrl || OSM_TILE_URL : null,
  );
  // Street tiles bring their own names.
  const [tilesCover, setTilesCover] = useState(false);
  const { layers, click } = useEarthLayers(space, figure, !tilesCover);
  const hasStreets = useStreets((state) => state.drawn !== null);
  useMapEvent("click", ({ containerPoint: { x, y } }) => click([x, y]));

  return (
    <>
      <Ground />
      {hasStreets && <LayerGroup attribution={OSM_CREDIT} />}
      {tileUrl !== null && (
        <StreetTiles url={tileUrl} onProblem={raiseAlert} onCover={setTilesCover} />
      )}
      {layers.map((layer) => (
        <MapCanvas key={layer.name} {...layer} />
      ))}
    </>
  );
}

interface Props {
  /** A map for each. Null for a map with no data, or with data that is still being read. */
  spaces: (SpaceName | null)[];
  /** A new object here makes the maps fit it. */
  fit: Box | null;
}

/** Flat maps that move together. */
export function Maps({ spaces, fit }: Props) {
  const [views] = useState(() => new LinkedViews(setCamera, noteSteering));
  useEffect(() => views.fit(fit, steeredView()), [views, fit]);

  return spaces.map((space, i) => (
    <FigureIndex key={i} value={i}>
      <figure className="figure">
        <MapContainer
          center={[20, 0]}
          zoom={2}
          minZoom={0}
          maxZoom={MAX_ZOOM}
          zoomSnap={0}
          wheelPxPerZoomLevel={40}
          // Animation and inertia would let two linked maps drift apart.
          zoomAnimation={false}
          fadeAnimation={false}
          inertia={false}
          // The linked views follow the size. Leaflet's own move would pass for the user's, and end the fit.
          trackResize={false}
          zoomControl={false}
          attributionControl={false}
        >
          <Layers space={space} views={views} />
          <AttributionControl prefix={false} />
          {space && <Scale />}
        </MapContainer>
        <Furniture
          space={space}
          isFirst={i === 0}
          onZoom={(steps) => views.zoomBy(steps)}
          onFit={() => {
            noteSteering(null);
            views.fit();
          }}
        />
      </figure>
    </FigureIndex>
  ));
}

/** Leaflet reads a control's options once, so other units make a new one. */
function Scale() {
  const { miles } = useUnits();
  return <ScaleControl key={+miles} position="bottomright" imperial={miles} metric={!miles} />;
}
