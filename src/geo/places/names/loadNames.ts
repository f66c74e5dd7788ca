import { type Host, loadOnce } from "../../../base/host.ts";
import { openCountryIndex } from "./countryIndex.ts";
import { type NameFile, openNames } from "./nameFile.ts";

/**
 * One piece of the names.
 * - `areas`: countries, states and counties, by name, code and path
 * - `airports`: by IATA and ICAO code
 * - `zip`: US ZIP codes
 * - `cities`: the world's larger towns
 * - a country's code, such as `DE`: all of its towns
 */
export const loadNames = (host: Host, piece: string): Promise<NameFile> =>
  loadOnce(host, `names/${piece}.txt`, (bytes) => openNames(new TextDecoder().decode(bytes)));

export const loadCountryIndex = (host: Host) => loadOnce(host, "names/index.bin", openCountryIndex);
