"""The saved recipe and the flags, as one recipe with its defaults."""

from __future__ import annotations

import argparse
import csv
import json
from typing import Any

from pyspark.sql import SparkSession

from atlas.cells.numbers import parse_decimal
from atlas.errors import InputError
from atlas.fields import check_fields, is_position
from atlas.files.storage import small_file
from atlas.kmeans.geometry import MAX_K, MEASURES
from atlas.rows.named_pairs import coordinate_pairs
from atlas.session import note

Recipe = dict[str, Any]

DEFAULTS: Recipe = {
    **{"format": {}, "read": None, "location": None, "keepZeroZero": False},
    **{"types": [], "dateOrder": None, "where": [], "weight": [], "bbox": None, "leaveOut": []},
    **{"k": 5, "distance": "great-circle", "init": "search", "seed": 1, "effort": 1, "start": []},
    **{"stopKm": 0, "stopRule": "max", "reachKm": None},
}


def read_sites(spark: SparkSession, path: str) -> list[dict[str, Any]]:
    rows = list(csv.DictReader(small_file(spark, path).splitlines(), restkey="", restval=""))
    pairs = coordinate_pairs(list(rows[0])) if rows else []
    if not pairs:
        raise InputError(f"{path} must be a CSV file of sites, headed latitude and longitude.")
    has_both = set(MEASURES) <= {row.get("distance") for row in rows}
    sites = []
    for number, row in enumerate(rows, 1):
        at = [parse_decimal(row[name].strip()) for name in pairs[0]]
        if not is_position(at):
            raise InputError(f"{path}, site {number}, has no usable point. Correct or remove it.")
        only = row["distance"] if has_both else None
        part = row.get("cluster", "").rpartition(".")[2]
        own = int(part) if part.isdecimal() else None
        sites.append({"at": at, "pinned": row.get("pinned") == "1", "only": only, "number": own})
    return sites


def saved_recipe(spark: SparkSession, flags: argparse.Namespace) -> Recipe:
    try:
        saved = json.loads(small_file(spark, flags.recipe))
    except ValueError:
        raise InputError("The recipe is not JSON. Choose a saved recipe.json.") from None
    if ignored := check_fields(saved, flags.summary_only):
        note(f"Left aside, as they change no cluster: {', '.join(ignored)}.")
    return {key: value for key, value in saved.items() if value is not None}


def recipe_of(spark: SparkSession, flags: argparse.Namespace) -> Recipe:
    recipe = {**DEFAULTS, **(saved_recipe(spark, flags) if flags.recipe else {})}
    if flags.k not in (None, recipe["k"]):
        # A start made for another k is dropped, as on the command line. Pinned sites stay.
        recipe["start"] = [site for site in recipe["start"] if site.get("pinned")]
    if flags.start:
        recipe["start"] = sites = read_sites(spark, flags.start)
        recipe["k"] = max(sum(site["only"] in (None, name) for site in sites) for name in MEASURES)
        if recipe["k"] > MAX_K:
            raise InputError(f"{flags.start} has more than {MAX_K:,} sites. Give fewer.")
    if flags.lat is not None:
        recipe["location"] = {"kind": "pair", "lat": flags.lat, "lon": flags.lon}
    recipe["types"] = recipe["types"] + [{**choice, "isFlag": True} for choice in flags.type]
    given = {key: vars(flags)[key] for key in ("k", "distance", "stopKm", "where", "weight")}
    return {**recipe, **{key: value for key, value in given.items() if value is not None}}
