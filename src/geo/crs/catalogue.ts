// The systems that can be asked for by code or name. The build makes `crs.json` of this shape.
import { type Host, loadOnce } from "../../base/host.ts";
import type { Crs, DatumShift } from "./crs.ts";

export interface Datum {
  /** As `datumKey` gives them. */
  names: string[];
  shifts: DatumShift[];
  /** How far its shifts may leave a point from where the best ones would, if more than 10 m. */
  errorM?: number;
}

export type ListedSystem = [
  code: string,
  name: string,
  definition: string,
  /** The code of its geographic system, in `datums`. */
  datum: number,
  area: [south: number, west: number, north: number, east: number],
  areaName: string,
  /** Other codes for it. */
  aliases: string[],
];

export interface Catalogue {
  systems: ListedSystem[];
  datums: Record<number, Datum>;
}

export const loadCatalogue = (host: Host): Promise<Catalogue> =>
  loadOnce(host, "crs.json", (bytes) => JSON.parse(new TextDecoder().decode(bytes)) as Catalogue);

/** The same for the spellings of EPSG, GDAL and Esri, as far as they share their words. */
export const datumKey = (name: string): string =>
  name
    .toLowerCase()
    .replace(/^(d|gcs)_| ensemble$/g, "")
    .replaceAll("+", "plus")
    .replace(/[^a-z0-9]/g, "");

export const isProjected = (definition: string): boolean =>
  definition.startsWith("+")
    ? !/\+proj=(longlat|latlong|lonlat|latlon)\b/.test(definition)
    : /PROJ(CS|CRS|ECTEDCRS)\s*[[(]|"ProjectedCRS"/i.test(definition);

/** A system's shifts, and what is to be said of them. */
export function datumFacts(name: string, datum: Datum | undefined): Pick<Crs, "shifts" | "caveat"> {
  if (!datum || datum.shifts.length === 0) {
    const caveat = `No shift is known from the datum of ${name} to WGS 84, so points may lie some hundred metres off.`;
    return { shifts: [], caveat };
  }
  const caveat = `The datum of ${name} is shifted to WGS 84 without a grid or local corrections, so points may lie up to ${datum.errorM} m off.`;
  return { shifts: datum.shifts, caveat: datum.errorM ? caveat : null };
}

export function listedCrs({ datums }: Catalogue, system: ListedSystem): Crs {
  const [code, name, definition, datum, [south, west, north, east]] = system;
  return {
    name,
    code,
    definition,
    isProjected: isProjected(definition),
    area: { south, west, north, east },
    ...datumFacts(name, datums[datum]),
  };
}

/** EPSG and Esri never give the same number to different systems, and users mix the two up. */
export function findByCode({ systems }: Catalogue, number: string): ListedSystem | undefined {
  const isIt = (code: string) => code.endsWith(`:${number}`);
  return systems.find(([code]) => isIt(code)) ?? systems.find((system) => system[6].some(isIt));
}
