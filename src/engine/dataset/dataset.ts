import type { Source } from "../../formats/bytes/source.ts";
import type { Recipe } from "../../recipe/schema.ts";
import type { Location } from "../../table/locate/location.ts";
import type { Lookup } from "../../table/places/placed.ts";
import type { Table } from "../../table/table.ts";
import { ColumnStore } from "../../table/typed/columnStore.ts";
import type { Clusterable } from "../run/run.ts";
import type { RegionFiles } from "./regionFiles.ts";
import type { Readings, Selection } from "./selection/selection.ts";

/** The points that some files and the data half of a recipe give, ready for any number of runs. */
export interface Dataset extends Selection, Readings, Clusterable {
  sources: Source[];
  table: Table;
  /** With all that was detected filled in. */
  recipe: Recipe;
  /** The ways to locate its rows, by name too. */
  locations: Location[];
  lookup: Lookup | null;
  columns: ColumnStore;
  regionFiles: RegionFiles;
}

/** Frees what a data set holds and its successor does not. */
export function releaseDataset(dataset: Dataset, successor: Dataset): void {
  const inUse = [successor.indexed, successor.located?.indexed];
  for (const indexed of new Set([dataset.indexed, dataset.located?.indexed])) {
    if (!inUse.includes(indexed)) indexed?.release();
  }
}
