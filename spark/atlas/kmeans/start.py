"""The first centroids: the recipe's, and for the rest a search on a coreset."""

from __future__ import annotations

import random
from typing import Any

from pyspark.sql import DataFrame

from atlas.errors import InputError
from atlas.kmeans.coreset import reduce_places
from atlas.kmeans.geometry import MAX_K, Space, Vector
from atlas.kmeans.search import Search
from atlas.kmeans.summary import fold
from atlas.session import note

# A grid spends its cells evenly, so it needs many more than a coreset to resolve dense areas.
CELLS_PER_PLACE = 16


def coreset_size(k: int) -> int:
    return min(max(2000, 64 * k), 16_000)


def search_cells(k: int) -> int:
    return CELLS_PER_PLACE * coreset_size(k)


def search_start(
    cells: DataFrame, space: Space, given: list[Vector], pinned: int, k: int, recipe: dict[str, Any]
) -> list[Vector]:
    # Sorted and rounded, so that the order in which Spark summed them decides nothing.
    collected = cells.select("lat", "lon", "weight").collect()
    rows = sorted([float(f"{value:.11g}") for value in row] for row in collected)
    # Scaled, so that no product of two errors overflows.
    heaviest = max(row[2] for row in rows)
    weights = [max(row[2] / heaviest, 1e-100) for row in rows]
    places, weights = reduce_places(
        [space.to_axes(row[:2]) for row in rows], weights, coreset_size(k)
    )
    search = Search(space, places, weights, pinned, random.Random(recipe["seed"]))
    return search.run(given, k, recipe["effort"])


def sites_in(recipe: dict[str, Any], space: str) -> list[dict[str, Any]]:
    """The start in the order of its slots."""
    start = recipe["start"]
    own = [site for only in (None, space) for site in start if site.get("only") == only]
    # A start made for the other distance alone is still the start that the user gave.
    return sorted(own or start, key=lambda site: not site.get("pinned"))


def find_start(
    points: DataFrame, cells: DataFrame, cell_count: int, space: Space, recipe: dict[str, Any]
) -> tuple[list[Vector], list[Vector]]:
    """The first centroids, and the positions of the pinned ones, which lead them."""
    k, sites = recipe["k"], sites_in(recipe, space.name)
    if len(sites) > k:
        raise InputError(f"The start has {len(sites)} sites, but k is {k}. Raise k, or give fewer.")
    pins = [tuple(site["at"]) for site in sites if site.get("pinned")]

    places = points.select(space.axes)
    # The first rows nearly always settle this, which saves a shuffle of all points.
    if k > 1 and places.limit(10 * MAX_K).distinct().count() < k:
        k = max(places.distinct().limit(k).count(), len(pins))
    if k < recipe["k"]:
        note(f"k was lowered from {recipe['k']} to {k}: the data has too few distinct points.")
    given = [space.to_axes(site["at"]) for site in sites[:k]]
    if len(given) == k:
        return given, pins
    if recipe["init"] != "search":
        raise InputError(f'The Spark job does not support "{recipe["init"]}" as recipe.init.')

    if cell_count > search_cells(k):
        cells = fold(cells.select("lat", "lon", "weight", "points"), cell_count, search_cells(k))[0]
    return search_start(cells, space, given, len(pins), k, recipe), pins
