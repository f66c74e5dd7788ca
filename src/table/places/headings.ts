// What a column's name says of the places in it.
import { share } from "../../base/arithmetic.ts";
import { isPlaceholder, wordsOf } from "../../columns/nameHints.ts";
import { filledCells, type RowSample } from "../../columns/rowSample.ts";
import { parseZip } from "../../geo/places/names/zipCodes.ts";

/** Any of some words, on its own in a heading. */
const anyOf = (words: string) => new RegExp(`(^| )(${words.trim().split(/\s+/).join("|")})( |$)`);

const ROLES = {
  zip: /(^| )(zip|zcta)|(?<!un|g)zip(code)?s?( |$)/,
  /** A code that might be another country's. */
  postal: /postal( ?code)?$|post ?code/,
  /** What other countries call their own. */
  foreign:
    /^(plz|postleitzahl|npa|cep|cap|cp|postnummer|postnr|postinumero|psc|kodepos|индекс|郵便番号|邮编|邮政编码|우편번호)$|^(cod(es?|igo|ice) ?postal|kod ?pocztowy|posta ?kodu|pin ?code)/,
  address:
    /^(?!.*\b(e ?mail|ip|mac|web)\b).*(addr|adres|street|stra(ss|ß)e|anschrift|direccion|endereco|indirizzo|адрес|住所|地址|주소)/,
  town: anyOf(String.raw`\w*(?<!capa|ethni|electri|velo|toxi|scar|publi)city\w* cities \w*town towns
    village suburb localit\w+ localidade? municip\w+ settlement \w*(wohn|stand)ort ort ortsname stadt
    gemeinde ville commune ciudad cidade poblacion citta comune comuna \w*plaats gemeente stad kommune?
    kunta miasto miejscowosc mesto obec varos oras sehir kota город місто πολη 市区町村 市町村 都市 城市 도시`),
  airport: anyOf(String.raw`airport\w* iata icao flughafen aeroport\w* aeropuerto`),
  fips: anyOf(String.raw`\w*fips\w* geoid statefp countyfp`),
  county: anyOf(String.raw`\w*county\w* counties cnty parish departement provincia`),
  state:
    anyOf(String.raw`(\w*(?<!e)|home)state(name|code)? states st province prov provincia provincie
    bundesland estado uf canton kanton prefecture wojewodztwo область 都道府県 省`),
  country:
    /country|cntry|ctry|(^| )(nation|land|pays|pais|paese|kraj|страна|国|国家|국가)( |$)|^iso( a)? [23]$/,
  /** They hold places of some kind, or else things of another. */
  place: anyOf(`location place origin dest destination from to region market area territory`),
  /** Many a surname is a town's name too. */
  person:
    /(first|last|sur|given|family|middle|full|user|nach|vor) ?name|author|owner|manager|contact/,
};

export type Role = keyof typeof ROLES;

export const ROLE_NAMES = Object.keys(ROLES) as Role[];

export const says = (name: string, ...roles: Role[]): boolean => {
  const words = wordsOf(name).join(" ");
  return roles.some((role) => ROLES[role].test(words));
};

export const POSTAL: Role[] = ["zip", "postal", "foreign"];

/** The postcodes of Britain, Ireland, Canada, the Netherlands and the US. GeoNames has only their start. */
export const POSTCODE =
  /^(?:([a-z]{1,2}\d[a-z\d]?) ?\d[a-z]{2}|([a-z]\d[\dw]) ?[a-z\d]{4}|([a-z]\d[a-z]) ?\d[a-z]\d|(\d{4}) ?[a-z]{2}|(\d{5})-\d{4})$/i;

/** Words that leave open whose place it is. */
const FILLER = /^(code|cd|name|nm|iso|alpha|abbr\w*|region|or|post|postal|prefix|line|\d+)$/;
/** Owners whose area is that of an address, unlike a country of birth or of origin. */
const ADDRESSEE =
  /customer|client|buyer|user|member|store|shop|site|ship|bill|deliver|dest|addr|home|resid|mail|loc/;

/** Whose it is: "billing" in "billing_zip" and in "BillingCountryCode". */
const ownerIn = (name: string) =>
  wordsOf(name)
    .map((word) =>
      word.replace(/(zip|zcta|post(al|code)|city|town|state|count(r?y)|c?n?try).*/, ""),
    )
    .filter((word) => !FILLER.test(word) && !says(word, "town", "county", "state", "country"))
    .join("");

/** Of some columns, those that may be about the same place as one column, the likeliest first. */
export function ofSameOwner(column: string, others: string[]): string[] {
  const owner = ownerIn(column);
  const tests = [
    (other: string) => other === owner,
    (other: string) => other === "",
    (other: string) => (owner === "" || says(owner, "address")) && ADDRESSEE.test(other),
  ];
  const owned = tests.flatMap((test) => others.filter((name) => test(ownerIn(name))));
  return [...new Set(owned)].filter((name) => name !== column);
}

export const cellsOf = (sample: RowSample, name: string): string[] =>
  filledCells(sample, sample.names.indexOf(name));

/** Any count below 100,000 looks like a ZIP code, so the name has to say that it is one. */
export function namesZipCodes(sample: RowSample, name: string): boolean {
  const cells = cellsOf(sample, name);
  return sample.names.length === 1 && isPlaceholder(name)
    ? share(cells, (cell) => /^\s*\d{5}(-\d{4})?\s*$/.test(cell)) >= 0.8
    : says(name, "zip", "postal") &&
        !says(name, "foreign") &&
        cells.some((cell) => parseZip(cell) >= 0);
}

/** The columns that may locate rows by their headings, before any name has been looked up. */
export const namedPlaceColumns = (sample: RowSample): string[] => [
  ...sample.names.filter((name) => namesZipCodes(sample, name)),
  ...sample.names.filter(
    (name) =>
      says(name, "town") && share(cellsOf(sample, name), (cell) => /\p{L}/u.test(cell)) > 0.8,
  ),
];
