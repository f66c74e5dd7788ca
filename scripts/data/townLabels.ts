import {
  CITY,
  DISTRICT,
  TOWN,
  TOWN_BANDS,
  TOWN_EXTENT,
  TOWN_INDEX_FILE,
  townFile,
  type TownLabel,
} from "../../src/geo/basemap/townFile.ts";
import { mercator } from "./mercator.ts";
import { prominenceOf, readCountedTowns, readListedTowns, type CountedTown } from "./packages.ts";
import { placeLabels, type Candidate } from "./placeLabels.ts";

/** The population that earns a label at each zoom, from 0. From the next zoom on, any does. */
const POPULATION_BY_ZOOM = [Infinity, Infinity, 8e6, 2e6, 600e3, 200e3, 60e3, 20e3, 8e3, 3e3, 1e3];
const DISTRICT_ZOOM = POPULATION_BY_ZOOM.length;
const CITY_POPULATION = 500e3;
/** About 20 km: within it, the two sources mean the same place by the same name. */
const SAME_PLACE_UNITS = TOWN_EXTENT / 2000;

const projection = mercator(TOWN_EXTENT);

function position(lon: number, lat: number): { x: number; y: number } {
  const [x, y] = projection([lon, lat]) as [number, number];
  return { x: Math.round(x) % TOWN_EXTENT, y: Math.round(y) };
}

function countedCandidate(town: CountedTown): Candidate {
  const place = { name: town.name, ...position(...town.loc.coordinates) };
  if (town.featureCode === "PPLX") return { ...place, rank: DISTRICT, earliestZoom: DISTRICT_ZOOM };
  return {
    ...place,
    rank: prominenceOf(town) >= CITY_POPULATION ? CITY : TOWN,
    earliestZoom: POPULATION_BY_ZOOM.filter((needed) => prominenceOf(town) < needed).length,
  };
}

/** Towns by falling prominence, then the places that only the source without populations has. */
function candidates(): Candidate[] {
  const counted = readCountedTowns()
    .toSorted((a, b) => prominenceOf(b) - prominenceOf(a))
    .map(countedCandidate);

  const spots = new Set(counted.map(({ x, y }) => `${x},${y}`));
  const namesakes = new Map<string, Candidate[]>();
  for (const town of counted) namesakes.set(town.name, [...(namesakes.get(town.name) ?? []), town]);
  const isCounted = ({ name, x, y }: Candidate) =>
    spots.has(`${x},${y}`) ||
    namesakes.get(name)?.some((town) => Math.hypot(town.x - x, town.y - y) < SAME_PLACE_UNITS);

  const listed = readListedTowns().map(({ name, lat, lng }): Candidate => ({
    name,
    ...position(+lng, +lat),
    rank: DISTRICT,
    earliestZoom: DISTRICT_ZOOM,
  }));
  return [...counted, ...listed.filter((town) => !isCounted(town))];
}

function fileOf([, x, y, zoom]: TownLabel): string {
  const { cells } = TOWN_BANDS.findLast((band) => band.fromZoom <= zoom) ?? TOWN_BANDS[0];
  const cellAt = (units: number) => Math.floor((units / TOWN_EXTENT) * cells);
  return townFile(cells, cellAt(x), cellAt(y));
}

export function townLabelFiles(): [file: string, content: string][] {
  const files = new Map<string, TownLabel[]>();
  for (const label of placeLabels(candidates())) {
    const file = fileOf(label);
    const labels = files.get(file) ?? [];
    labels.push(label);
    files.set(file, labels);
  }
  return [
    [TOWN_INDEX_FILE, JSON.stringify([...files.keys()])],
    ...[...files].map(([file, labels]): [string, string] => [file, JSON.stringify(labels)]),
  ];
}
