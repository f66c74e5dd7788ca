// The rows of the tab "Sites", and what can be done with each.
import { titleOf } from "../../engine/figures/format.ts";
import type { Cluster, Result } from "../../engine/run/result.ts";
import { isPinAt } from "../../recipe/edits.ts";
import type { Recipe } from "../../recipe/schema.ts";
import { closedRows, listOf, placedAt, rowOf, type Terms } from "../../recipe/siteTable.ts";
import {
  addPins,
  changeClosedSite,
  closeCandidate,
  closeSite,
  removeSite,
  rename,
  reopenSite,
  setPinned,
  setTerms,
} from "../../store/study/sites.ts";

/** A site of the result, one that is closed, or a candidate that was not chosen. */
export interface SiteRow {
  key: string;
  cluster: Cluster | null;
  name: string | null;
  /** What a control's label calls it. */
  subject: string;
  place: string;
  status: "Pinned" | "Free" | "Closed" | "Not chosen";
  terms: Terms;
  /** Null for what cannot be done just now. */
  setTerms: ((terms: Terms) => void) | null;
  rename: ((name: string) => void) | null;
  actions: Record<string, (() => void) | null>;
}

type Placed = Recipe["closed"][number];

/** Beyond this many, candidates are edited in their file. */
const MOST_LISTED = 10_000;

/** Terms are read from the `recipe` on the controls, as the result of an edit may be late, or fail. */
export function siteRows(result: Result, clusters: Cluster[], recipe: Recipe): SiteRow[] {
  const list = listOf(recipe);
  const rowFor = (site: Placed, row: number | null, key: string) => ({
    key: row === null ? key : `row ${row}`,
    cluster: null,
    name: site.name ?? null,
    place: site.at.map((degrees) => `${degrees.toFixed(4)}°`).join(", "),
    terms: { ...(row !== null && list[row]), ...site },
    setTerms: (terms: Terms) => setTerms(site, row, terms),
  });
  const isSameList = list.length > 0 && list.length === listOf(result.recipe).length;
  const rowUnder = ({ candidate }: Cluster) => (isSameList && candidate ? candidate.row - 1 : null);

  const open = clusters.map((cluster): SiteRow => {
    const { name, pinned, position, label } = cluster;
    const [row, isLast] = [rowUnder(cluster), clusters.length === 1];
    const pin = pinned ? recipe.start.find((site) => isPinAt(site, position)) : undefined;
    return {
      ...rowFor(
        pin ?? (row === null ? { at: position } : placedAt(list[row])),
        row,
        `slot ${cluster.slot}`,
      ),
      ...(!pin && row === null && { setTerms: null }),
      cluster,
      name,
      subject: name ?? `site ${label}`,
      place: titleOf({ ...cluster, name: null }),
      status: pinned ? "Pinned" : "Free",
      rename: (typed) => rename(cluster, typed),
      actions: {
        [pinned ? "Unpin" : "Pin"]: () => setPinned(result, cluster, !pinned),
        Close: isLast ? null : () => closeSite(result, cluster),
        Remove: isLast ? null : () => removeSite(result, cluster),
      },
    };
  });
  const closed = recipe.closed.map((site, i): SiteRow => {
    const row = rowOf(recipe, site);
    return {
      ...rowFor(site, row, ""),
      key: `closed ${i}`,
      subject: site.name ?? "the closed site",
      status: "Closed",
      rename: (name) => changeClosedSite(i, { name: name.trim() || undefined }),
      actions: {
        Reopen: () => reopenSite(site),
        [row === null ? "Remove" : "Allow"]: () => changeClosedSite(i, null),
      },
    };
  });
  const taken = new Set([...clusters.map(rowUnder), ...closedRows(recipe)]);
  const others = list.slice(0, MOST_LISTED).flatMap((candidate, row): SiteRow[] => {
    const site = placedAt(candidate);
    if (taken.has(row)) return [];
    const actions = {
      Pin: () => addPins([{ ...site, pinned: true, only: null }]),
      Close: () => closeCandidate(site),
    };
    return [
      {
        ...rowFor(site, row, ""),
        subject: site.name ?? `row ${row + 1}`,
        status: "Not chosen",
        rename: null,
        actions,
      },
    ];
  });
  return [...open, ...closed, ...others];
}
