import { geoStream } from "d3-geo";
import type { MultiLineString, MultiPolygon } from "geojson";
import {
  encodeOutlines,
  OUTLINE_EXTENT,
  OUTLINE_LEVELS,
} from "../../src/geo/basemap/outlineFile.ts";
import { mercator } from "./mercator.ts";
import { areasOf, bordersOf, readWorld, type World } from "./naturalEarth.ts";

/** Each ring or line as x and y by turns, in the units of an outline file. */
function project(geometry: MultiPolygon | MultiLineString): number[][] {
  const shapes: number[][] = [];
  let points: number[] = [];
  const ignore = () => {};
  const collector = {
    polygonStart: ignore,
    polygonEnd: ignore,
    lineStart: () => (points = []),
    lineEnd: () => points.length > 2 && shapes.push(points),
    point(exactX: number, exactY: number) {
      const [x, y] = [Math.round(exactX), Math.round(exactY)];
      if (x !== points.at(-2) || y !== points.at(-1)) points.push(x, y);
    },
  };
  geoStream(geometry, mercator(OUTLINE_EXTENT).stream(collector));
  return shapes;
}

const areas = (world: World, layer: "land" | "lakes"): number[][] =>
  areasOf(world, layer).flatMap((polygon) =>
    project({ type: "MultiPolygon", coordinates: [polygon] }),
  );

function outlines(coasts: World, inland: World): Uint8Array {
  return encodeOutlines({
    land: areas(coasts, "land"),
    countries: project(bordersOf(coasts, "countries")),
    lakes: areas(inland, "lakes"),
    states: project(bordersOf(inland, "subunits")),
  });
}

export function outlineFiles(): [file: string, content: Uint8Array][] {
  const [coarse, medium, fine] = [readWorld("110m"), readWorld("50m"), readWorld("10m")];
  const contents = [outlines(coarse, coarse), outlines(medium, medium), outlines(fine, medium)];
  return OUTLINE_LEVELS.map(({ file }, level) => [file, contents[level]]);
}
