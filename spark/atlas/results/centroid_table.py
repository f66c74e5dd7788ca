"""The centroid table, and the clusters' numbers."""

from __future__ import annotations

import math
from typing import Any

from pyspark.sql import DataFrame, Row
from pyspark.sql import functions as F

from atlas.kmeans.start import sites_in
from atlas.results.labels import Clustering, label
from atlas.results.matching import best_matching


def cluster_numbers(
    groups: list[Row], sides: list[Clustering], recipe: dict[str, Any]
) -> list[list[int]]:
    """A pin's own, or by falling weight. Side by side, a Euclidean cluster takes its match's."""
    size = max(len(side.centroids) for side in sides)
    shared = [[0.0] * size for _ in range(size)]
    for group in groups:
        shared[group.slot0][group[f"slot{len(sides) - 1}"]] += group.weight
    weights = [math.fsum(column) for column in zip(*shared)]
    ranked = sorted(range(size), key=lambda slot: -weights[slot])
    own = [own_numbers(sites_in(recipe, side.space.name)) for side in sides]
    free = (number for number in range(1, 2 * size + 1) if number not in own[-1].values())
    by_slot = {slot: own[-1].get(slot) or next(free) for slot in ranked}
    numbers = [by_slot[slot] for slot in range(size)]
    if len(sides) == 1:
        return [numbers]
    matched = [numbers[match] for match in best_matching(shared)]
    for slot, number in own[0].items():
        matched = [matched[slot] if each == number else each for each in matched]
        matched[slot] = number
    return [matched, numbers]


def own_numbers(sites: list[dict[str, Any]]) -> dict[int, int]:
    """By slot. Of two pins with one number, the first keeps it."""
    numbers = [site.get("number") if site.get("pinned") else None for site in sites]
    return {numbers.index(number): number for number in numbers if number}


def fixed(value: float, decimals: int = 6) -> str:
    return f"{round(value, decimals) + 0.0:.{decimals}f}"


def centroid_table(
    points: DataFrame, sides: list[Clustering], recipe: dict[str, Any]
) -> tuple[list[dict[str, str]], list[list[int]]]:
    """The centroid table, and for each side the number of the cluster in each slot."""
    weight = F.col("weight")
    reach_km = math.inf if recipe["reachKm"] is None else recipe["reachKm"]
    totals = [F.count("*").alias("points"), F.sum(weight).alias("weight")]
    for i in range(len(sides)):
        km = F.col(f"km{i}")
        beyond = F.sum(F.when(km > reach_km, weight).otherwise(0)).alias(f"beyond{i}")
        totals += [F.sum(weight * km).alias(f"sum{i}"), F.max(km).alias(f"max{i}"), beyond]
    slots = [f"slot{i}" for i in range(len(sides))]
    groups = label(points, sides).groupBy(*slots).agg(*totals).collect()
    numbers = cluster_numbers(groups, sides, recipe)
    all_weight = math.fsum(group.weight for group in groups)

    table = []
    for i, side in enumerate(sides):
        for slot, (lat, lon) in sorted(enumerate(side.positions), key=lambda s: numbers[i][s[0]]):
            own = [group for group in groups if group[f"slot{i}"] == slot]
            own_weight, sum_km, beyond_weight = (
                math.fsum(group[name] for group in own)
                for name in ("weight", f"sum{i}", f"beyond{i}")
            )
            row = {
                "distance": side.space.name,
                "cluster": str(numbers[i][slot]),
                "latitude": fixed(lat, 9),
                "longitude": fixed(lon, 9),
                "points": str(sum(group.points for group in own)),
                "share": fixed(own_weight / all_weight),
                "mean_km": fixed(sum_km / (own_weight or 1)),
                "max_km": fixed(max((group[f"max{i}"] for group in own), default=0)),
            }
            if recipe["weight"]:
                row["weight"] = f"{own_weight:.10g}"
            if recipe["reachKm"] is not None:
                row["within_reach"] = fixed(1 - beyond_weight / (own_weight or 1))
            if any(each.pins for each in sides):
                row["pinned"] = str(int(slot < len(side.pins)))
            table.append(row)
    return table, numbers
