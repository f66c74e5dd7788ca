import type { Host } from "../../base/host.ts";
import { InputError } from "../../base/inputError.ts";
import { shorten } from "../../base/wording.ts";
import {
  type Catalogue,
  datumFacts,
  datumKey,
  findByCode,
  isProjected,
  listedCrs,
  loadCatalogue,
} from "./catalogue.ts";
import type { Crs } from "./crs.ts";
import { projectionOf } from "./projection.ts";

/** "27700", "EPSG:27700", "SRID=27700", and the URNs and addresses of the OGC. */
const CODE = /^(?:(?:.*[:/])?(?:EPSG|ESRI|SRID)(?:\.xml#|[:/]+[\d.]*[:/]|[\s:=_-]*))?(\d+)$/i;
/** What old programs put around a code, and what follows that in a PROJ string. */
const INIT = /^\W*init\W+(\w+:\d+)['"}\s]*(.*)$/is;
/** Of a compound system, the first code. The second is of its heights. */
const COMPOUND =
  /^((?:\w+:)?\d+)\s*\+\s*(?:\w+:)?\d+$|^urn:ogc:def:crs,crs:([^,]+),|crs-compound\?1=([^&]+)&/i;
const CURE = "Choose the system by its EPSG code (--crs), or convert the file to WGS 84.";

/** What a definition says of itself. */
interface Described {
  name: string;
  number?: string;
  /** The names of its datum and its geographic system. */
  datumNames: string[];
}

interface ProjJson {
  name?: string;
  id?: { code: number | string };
  datum?: ProjJson;
  datum_ensemble?: ProjJson;
  base_crs?: ProjJson;
  source_crs?: ProjJson;
  components?: ProjJson[];
}

function describeJson(json: ProjJson): Described {
  const inner = json.source_crs ?? json.components?.[0];
  if (inner) return describeJson(inner);
  const geographic = json.base_crs ?? json;
  const names = [geographic.datum, geographic.datum_ensemble, geographic].map((one) => one?.name);
  return {
    name: json.name ?? "unnamed",
    number: json.id && String(json.id.code),
    datumNames: names.filter((name) => name !== undefined),
  };
}

/** The part of a compound system that is not about heights. */
function horizontalWkt(wkt: string): string {
  if (!/^(COMPD_CS|COMPOUNDCRS)/i.test(wkt)) return wkt.replace(/,\s*VERTCS\[.*$/s, "");
  return /(PROJCS|GEOGCS|PROJCRS|GEOGCRS)\[.*?(?=,\s*VERT_?C)/is.exec(wkt)?.[0] ?? wkt;
}

function describeWkt(wkt: string): Described {
  const nameOf = (keyword: string) =>
    new RegExp(`\\b(?:${keyword})\\[\\s*"([^"]*)"`, "i").exec(wkt)?.[1];
  const names = [nameOf("DATUM|ENSEMBLE"), nameOf("GEOGCS|(?:BASE)?GEO[GD]CRS")];
  return {
    name: nameOf("PROJCS|PROJCRS|GEOGCS|GEO[GD]CRS|LOCAL_CS|ENGCRS") ?? shorten(wkt, 60),
    number: /(?:AUTHORITY|ID)\["(?:EPSG|ESRI)",\s*"?(\d+)"?\]\s*\]\s*$/i.exec(wkt)?.[1],
    datumNames: names.filter((name) => name !== undefined),
  };
}

function describeProjString(text: string): Described {
  const datum =
    /\+datum=(\w+)/.exec(text)?.[1] ?? (/\+ellps=(WGS84|GRS80)|@null/.test(text) && "WGS84");
  return { name: shorten(text, 60), datumNames: datum ? [datum] : [] };
}

/** A definition is used as it stands. The catalogue adds the datum's shift, which few files state. */
function definedCrs(catalogue: Catalogue, text: string): Crs {
  const definition = /^[{+]/.test(text) ? text : horizontalWkt(text);
  const { name, number, datumNames } = text.startsWith("{")
    ? describeJson(JSON.parse(text) as ProjJson)
    : text.startsWith("+")
      ? describeProjString(text)
      : describeWkt(definition);
  const system = number === undefined ? undefined : findByCode(catalogue, number);
  const listed = system && listedCrs(catalogue, system);
  const datums = Object.values(catalogue.datums);
  const datum = system
    ? catalogue.datums[system[3]]
    : datumNames
        .map((one) => datums.find(({ names }) => names.includes(datumKey(one))))
        .find(Boolean);
  const stated = /towgs84[[=]([-+\d.,eE ]+)/i.exec(definition)?.[1].split(",").map(parseFloat);
  // No shift at all is what some programs write when they know none.
  const usesStated = stated && (stated.some(Boolean) || !datum?.shifts.length);

  const own: Crs = {
    name: name.replaceAll("_", " "),
    code: listed?.code ?? null,
    // GDAL adds a PROJ string where its WKT cannot say all, as for Web Mercator.
    definition: /EXTENSION\["PROJ4","([^"]*)"/.exec(definition)?.[1] ?? definition,
    isProjected: isProjected(definition),
    area: listed?.area ?? null,
    ...datumFacts(name, datum),
    ...(usesStated && { shifts: [{ helmert: stated }], ...(!datum?.errorM && { caveat: null }) }),
  };
  return listed && !isUsable(own) ? listed : own;
}

function isUsable(crs: Crs): boolean {
  if (/^(LOCAL_CS|ENGCRS|GEOCCS)|"EngineeringCRS"/i.test(crs.definition)) return false;
  try {
    projectionOf(crs);
    return true;
  } catch {
    return false;
  }
}

/** After `+init=`, PROJ lets other settings overrule those of the code. */
function withSettings(catalogue: Catalogue, listed: Crs, settings: string): Crs {
  if (!/\+(?!no_defs|type=|wktext)/.test(settings)) return listed;
  const base = /\+units=/.test(settings)
    ? listed.definition.replace(/\+to_meter=\S+/, "")
    : listed.definition;
  const definition = `${base} ${settings}`;
  return /towgs84|datum=/.test(settings)
    ? definedCrs(catalogue, definition)
    : { ...listed, definition };
}

/** `text` is a code, a name, WKT, PROJJSON or a PROJ string. `subject` says where it stands, for a refusal. */
export function crsIn(catalogue: Catalogue, text: string, subject: string): Crs {
  const [, inner = text.trim(), settings = ""] = INIT.exec(text) ?? [];
  const trimmed = (COMPOUND.exec(inner)?.slice(1).find(Boolean) ?? inner)
    .replace(/^proj=.*/s, (all) => all.replace(/(^|\s)(?=\w)/g, "$1+"))
    .replace(/^(.*[:/])?CRS:?(83|27)$/i, (_, __, year) => (year === "83" ? "4269" : "4267"));
  const refuse = (fault: string) => new InputError("unknown-crs", `${subject} ${fault}. ${CURE}`);

  const number = CODE.exec(trimmed)?.[1];
  if (number) {
    const system = findByCode(catalogue, number);
    if (system) return withSettings(catalogue, listedCrs(catalogue, system), settings);
    throw new InputError(
      "unknown-crs",
      `${subject} is ${shorten(trimmed, 60)}, an unknown code. Check the number, or give the system's .prj file (--crs).`,
    );
  }
  const named = catalogue.systems.find(([, name]) => datumKey(name) === datumKey(trimmed));
  if (named) return listedCrs(catalogue, named);
  let crs: Crs;
  try {
    crs = definedCrs(catalogue, trimmed);
  } catch {
    throw refuse("cannot be read");
  }
  if (isUsable(crs)) return crs;
  throw refuse(`is unknown: "${crs.name}" is no projection that can be placed on the Earth here`);
}

export const resolveCrs = async (text: string, subject: string, host: Host): Promise<Crs> =>
  crsIn(await loadCatalogue(host), text, subject);
