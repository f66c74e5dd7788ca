// Loaded on demand, as proj4 is large.
import proj4 from "proj4";
import type { ProjectionDefinition } from "proj4/dist/lib/defs.js";
import { contains, wrapLongitude } from "../box.ts";
import type { Crs, Projection } from "./crs.ts";
import { type Ellipsoid, fromWgs84, toWgs84 } from "./helmert.ts";

type Parsed = ProjectionDefinition & Record<string, unknown>;
type Step = (point: { x: number; y: number }) => { x: number; y: number } | null;

const RADIAN = 180 / Math.PI;
const SPHERE = { sphere: true };

/** What proj4 takes amiss in WKT, mostly in Esri's. The check against PROJ tries each of these. */
function mend(parsed: Parsed): void {
  const method = String(parsed.projName).toLowerCase().replace(/\W+/g, "_");
  const use = (projName: string, more: object = {}) => Object.assign(parsed, { projName }, more);
  const { lat1, alpha } = parsed;
  const parameter = (name: string) =>
    Number(Object.entries(parsed).find(([key]) => key.toLowerCase() === name)?.[1]);
  if (/^mercator(_2sp|_variant_b_?)?$/.test(method))
    use("merc", { lat_ts: lat1 ?? parsed.lat_ts, lat0: 0 });
  if (/pseudo_mercator|auxiliary_sphere/.test(method)) use("merc", SPHERE);
  // PROJ lays this one out on a sphere, and so have the files that it wrote.
  if (/^(eqc|equirectangular|equidistant_cylindrical|plate_carree)/.test(method))
    use("eqc", SPHERE);
  // PROJ lays these out on the sphere of the same area.
  if (/^(mill|van_?der_?grinten|vandg)/.test(method))
    use(method[0] === "m" ? "mill" : "vandg", { R_A: true });
  if (method === "stereographic") use("stere");
  if (method === "new_zealand_map_grid" && parameter("longitude_of_origin"))
    parsed.long0 = parameter("longitude_of_origin") / RADIAN;
  // Only the newer forms can say that this one is drawn on a sphere.
  if (
    /^(laea|lambert_azimuthal)/.test(method) &&
    /spherical|national.atlas/i.test(method + parsed.name)
  )
    use("laea", { R_A: true });
  if (method === "stereographic_north_pole") use("stere", { lat0: Math.PI / 2, lat_ts: lat1 });
  if (/cylindrical_equal_area|behrmann/.test(method))
    use("cea", { lat_ts: lat1 ?? (method === "behrmann" ? Math.PI / 6 : 0), lat0: 0 });
  if (method.startsWith("rectified_skew_orthomorphic")) {
    const rotation = {
      rectified_grid_angle: parameter("xy_plane_rotation") / RADIAN,
    };
    use("omerc", { ...rotation, ...(method.endsWith("origin") && { no_uoff: true }) });
  }
  if (method.startsWith("hotine")) parsed.rectified_grid_angle ??= alpha;
  // Krovak's axes point south and west, unless Esri mirrors them or GDAL names others.
  if (method === "krovak" && parsed.PROJECTION && !parsed.AXIS && parameter("x_scale") !== -1)
    parsed.axis = "swu";
}

/** proj4 reads only the degrees of a meridian such as 2d20'14"E. */
const withDecimalMeridian = (definition: string) =>
  definition.replace(
    /(?<=\+pm=)(-?)([\d.]+)d?(?:([\d.]+)')?(?:([\d.]+)")?([EW]?)/i,
    (_, minus, degrees, minutes = 0, seconds = 0, side) =>
      String((minus || /w/i.test(side) ? -1 : 1) * (+degrees + minutes / 60 + seconds / 3600)),
  );

function parse(definition: string): Parsed {
  const isJson = definition.startsWith("{");
  proj4.defs("parsed", isJson ? JSON.parse(definition) : withDecimalMeridian(definition));
  const parsed = proj4.defs("parsed") as Parsed;
  mend(parsed);
  // The shift is ours to make. Without a title, proj4 swaps no system for its own.
  return { ...parsed, nadgrids: undefined, title: "own", ...(parsed.a && { datumCode: "none" }) };
}

/** Files write east before north whatever their system says, but keep axes that point west or south. */
function orientation(axis: string): (a: number, b: number) => [number, number] {
  if (axis.startsWith("sw")) return (a, b) => [-b, -a];
  return axis.startsWith("ws") ? (a, b) => [-a, -b] : (a, b) => [a, b];
}

const methodOf = (parsed: Parsed) =>
  new proj4.Proj(parsed) as unknown as Parsed & Ellipsoid & { forward: Step; inverse: Step };

/** For a point that they do not reach, some of proj4's methods give null and others throw. */
const orNull =
  (step: Step): Step =>
  (point) => {
    try {
      return step(point);
    } catch {
      return null;
    }
  };

/** Throws for a definition that cannot be read, or whose method is not known. */
export function projectionOf({ code, definition, isProjected, shifts }: Crs): Projection {
  const parsed = parse(definition);
  const ellipsoid = methodOf({ ...parsed, R_A: undefined });
  // proj4 heeds neither flag in full. R_A asks for the sphere of the same area.
  const { a, es } = ellipsoid;
  const radius = parsed.R_A ? a * (1 - es * (1 / 6 + (17 / 360) * es)) : a;
  const own =
    parsed.R_A || parsed.sphere ? methodOf({ ...parsed, a: radius, b: radius, rf: 0 }) : ellipsoid;
  const [forward, inverse] = [own.forward, own.inverse].map((step) => orNull(step.bind(own)));
  // A PROJ string is in degrees, but the listed systems that count from Paris are in grads.
  const inGrads =
    /UNIT\["(grad|gon)|"name": ?"grad"/i.test(definition) ||
    (code !== null && /\+pm=(paris|2\.337)/.test(definition));
  const unit = isProjected ? (own.to_meter ?? 1) : (inGrads ? 0.9 : 1) / RADIAN;
  const meridian = own.from_greenwich ?? 0;
  const turn = orientation(isProjected ? (own.axis ?? "") : "");
  const helmertAt = (lon: number, lat: number) => {
    const shift = shifts.find(
      ({ area }) => !area || contains(area, lat * RADIAN, wrapLongitude(lon * RADIAN)),
    );
    return shift?.helmert.some(Boolean) ? shift.helmert : null;
  };

  return {
    toDegrees(x, y) {
      const [east, north] = turn(x * unit, y * unit);
      const found = inverse({ x: east, y: north });
      if (!found || !(Math.abs(found.y) <= Math.PI / 2) || !Number.isFinite(found.x))
        return [NaN, NaN];
      const place: [number, number] = [found.x + meridian, found.y];
      const helmert = helmertAt(...place);
      const [lon, lat] = helmert ? toWgs84(place, ellipsoid, helmert) : place;
      return [lat * RADIAN, wrapLongitude(lon * RADIAN)];
    },
    fromDegrees(latDeg, lonDeg) {
      const place: [number, number] = [lonDeg / RADIAN, latDeg / RADIAN];
      const helmert = helmertAt(...place);
      const [lon, lat] = helmert ? fromWgs84(place, ellipsoid, helmert) : place;
      const found = forward({ x: lon - meridian, y: lat });
      return found ? turn(found.x / unit, found.y / unit) : [NaN, NaN];
    },
  };
}
