"""What makes a point usable, whichever way its row was read."""

from __future__ import annotations

from typing import Any

from pyspark.sql import DataFrame

from atlas.sql import SQL_INFINITY, sql_first, sql_number


def inside_box(box: dict[str, float]) -> str:
    south, west, north, east = (sql_number(box[s]) for s in ("south", "west", "north", "east"))
    # West above east is a box across the date line.
    joint = "AND" if box["west"] <= box["east"] else "OR"
    return f"(lat BETWEEN {south} AND {north} AND (lon >= {west} {joint} lon <= {east}))"


def apply_limits(verdicts: DataFrame, recipe: dict[str, Any], kept: list[str]) -> DataFrame:
    """From the fields of a `Verdict` to the final `lat`, `lon`, `weight` and `reason`."""
    faults = [
        ("abs(lat) > 90 OR abs(given_lon) > 360", "with coordinates out of range"),
        (f"lat = 0 AND lon = 0 AND {not recipe['keepZeroZero']}", "at exactly 0,0"),
        ("weight IS NULL", "without a number for the weight"),
        ("factor0 < 0 OR factor1 < 0", "with a negative weight"),
        ("weight = 0", "with a weight of zero"),
        (f"weight = {SQL_INFINITY}", "with a weight too large to hold"),
        *([(f"NOT {inside_box(recipe['bbox'])}", "outside the box")] if recipe["bbox"] else []),
        *((inside_box(box), "in a place that is left out") for box in recipe["leaveOut"]),
    ]
    turned = verdicts.selectExpr(
        *kept,
        *("reason", "lat", "factor0", "factor1", "lon given_lon", "factor0 * factor1 weight"),
        "if(abs(lon) > 180, lon - 360 * signum(lon), lon) lon",
    )
    reason = f"coalesce(reason, {sql_first(faults)}) reason"
    # A row with a weight of zero is no point, but is labelled.
    others = sql_first([fault for fault in faults if fault[0] != "weight = 0"])
    is_labelled = f"coalesce(reason, {others}) IS NULL is_labelled"
    return turned.selectExpr(*kept, "lat", "lon", "weight", reason, is_labelled)
