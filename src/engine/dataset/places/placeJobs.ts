import { InputError } from "../../../base/inputError.ts";
import { createYieldIfDue } from "../../../base/yielding.ts";
import type { Source } from "../../../formats/bytes/source.ts";
import { goesWith } from "../../../formats/folder/sidecars.ts";
import { type LabelledPlace, searchPlaces } from "../../../geo/places/names/search.ts";
import type { Recipe } from "../../../recipe/schema.ts";
import { openTable, withTable } from "../../../table/openTable.ts";
import { findLocation } from "../../../table/places/findLocation.ts";
import { guessJoins, type Join, nearEntries } from "../../../table/places/joinLookup.ts";
import { readLookup } from "../../../table/places/lookup.ts";
import { writtenOf } from "../../../table/places/matchRows.ts";
import type { LookupName } from "../../../table/places/placed.ts";
import type { ReadTask } from "../../../table/readHost.ts";
import type { JobTask } from "../../job.ts";
import type { Extracts } from "../../run/run.ts";
import type { Dataset } from "../dataset.ts";
import { lookupFor } from "./lookups.ts";

type Job = JobTask<never, ReadTask>;

const MOST_NEAR = 4;
const BY_HEAD = { byHead: true };

/** Ends with what a recipe calls the lookup. Its own rows may be located by name. */
export const lookupReader =
  (extracts: Extracts) =>
  (task: ReadTask, { sources }: { sources: Source[] }): Promise<LookupName> =>
    withTable(sources, {}, task, async (table) => {
      const main = sources.find(({ name }) => /\.shp$/i.test(name)) ?? sources[0];
      const named = { name: main.name.replace(/^.*[\\/]/, ""), bytes: main.bytes };
      const { location, noLocation } = await findLocation(table, { location: null }, task);
      if (!location) {
        const cause =
          noLocation?.code === "projected"
            ? "Its coordinates look projected. Save it with its system, or in WGS 84 degrees."
            : "Choose a file with coordinates, shapes or towns beside its keys.";
        throw new InputError("no-key", `The lookup ${named.name} has no places. ${cause}`);
      }
      const lookup = await readLookup(table, location, named, task);
      task.signal.throwIfAborted();
      return extracts.lookups.set(lookup.toJSON().checksum, lookup).toJSON();
    });

export const placeJobs = (extracts: Extracts, data: () => Dataset) => ({
  readLookup: (task: Job, request: { sources: Source[] }) => lookupReader(extracts)(task, request),

  /** Of files that came together, the one that has coordinates where no other does, with its parts. */
  async findLookup({ host, signal }: Job, { sources }: { sources: Source[] }): Promise<number[]> {
    const shapes = sources.filter(({ name }) => /\.shp$/i.test(name));
    const mainOf = (source: Source) =>
      shapes.find(({ name }) => goesWith(source.name, name)) ?? source;
    const mains = [...new Set(sources.map(mainOf))];
    // These are slow to open, and have coordinates in any case.
    if (mains.filter(({ name }) => /\.(shp|gpkg|geojson|gpx|km[lz])$/i.test(name)).length > 1)
      return [];
    const located: Source[][] = [];
    for (const main of mains.length > 1 ? mains : []) {
      const parts = sources.filter((source) => mainOf(source) === main);
      const table = await openTable(parts, {}, host, signal, BY_HEAD).catch(() => null);
      if (table && !table.layout.noLocation && located.push(parts) > 1) return [];
    }
    return located.flat().map((source) => sources.indexOf(source));
  },

  /** How some files would join with the lookup that a recipe names. */
  async tryLookup(
    { host, signal }: Job,
    { sources, recipe }: { sources: Source[]; recipe: Recipe },
  ): Promise<Join | null> {
    const { sample } = await openTable(sources, recipe.format, host, signal, BY_HEAD);
    const lookup = lookupFor(extracts, recipe);
    const [join] = lookup ? guessJoins(sample, lookup) : [];
    // Numbered shapes are far more often zones than data.
    const hasShapes = lookup?.areas.some((area) => area !== 1);
    return join ? { ...join, isDoubtful: join.isDoubtful && !hasShapes } : null;
  },

  /** For each of some of the data's names, the places that it may mean, the likeliest first. */
  async nearPlaces({ host, signal }: Job, ids: number[]): Promise<LabelledPlace[][]> {
    const {
      reading,
      recipe: { location },
      lookup,
    } = data();
    if (!reading.byName || location?.kind !== "place") return ids.map(() => []);
    const { names, finder } = reading.byName;
    const { by = "town", key = "" } = location;
    const yieldIfDue = createYieldIfDue(host, signal);
    const all: LabelledPlace[][] = [];
    for (const id of ids) {
      const written = writtenOf(location, names[id]);
      if (by === "lookup" || !finder)
        all.push(lookup ? nearEntries(lookup, key, written.name) : []);
      else if (by !== "zip") all.push(await searchPlaces(finder, by, written, true));
      else
        all.push(
          await searchPlaces(finder, "town", { ...written, name: written.town ?? "" }, true),
        );
      await yieldIfDue();
    }
    return all.map((places) => places.slice(0, MOST_NEAR));
  },
});
