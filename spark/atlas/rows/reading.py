"""Reads one group of files: plain rows in SQL, and the others in Python."""

from __future__ import annotations

from collections import Counter
from dataclasses import dataclass
from functools import partial
from typing import Any

from pyspark.sql import DataFrame, SparkSession
from pyspark.sql import functions as F
from pyspark.sql.types import StructType

from atlas.files.groups import FileGroup, position_in
from atlas.files.parquet_rows import stored_text
from atlas.files.text_rows import delimited_cells, json_line_cells, text_records
from atlas.kmeans.geometry import with_unit_vectors
from atlas.rows.judge import VERDICT_SCHEMA, judge_row
from atlas.rows.limits import apply_limits
from atlas.rows.plain import judge_plain
from atlas.rows.plan import RowPlan

NOT_PLAIN = "not plain"


@dataclass
class Reading:
    """A group's kept rows, as `lat`, `lon` and `weight` with more beside them."""

    # With their `order` and, on the sphere, their unit vectors. These are persisted.
    points: DataFrame
    # With the table's columns as c0, c1 and so on. Those of text are also in `cells`, and in `line`
    # if a record is just those with commas between. Using these reads the files again.
    rows: DataFrame
    may_hold_breaks: bool
    # By the reason to skip them, which is "" for kept rows.
    counts: Counter[str]
    # A row for each reason that Python gave.
    examples: dict[str, str]
    persisted: list[DataFrame]


@dataclass(frozen=True)
class ReadOptions:
    recipe: dict[str, Any]
    names: list[str]
    persists: bool


def cell_rows(
    spark: SparkSession, group: FileGroup, schema: StructType | None, is_in_order: bool
) -> DataFrame:
    """c0, c1 and so on where `is_split`, and as `source` all that Python needs of a row."""
    if group.stored is not None:
        return group.stored.selectExpr("*", "true is_split", "struct(*) source")
    records = text_records(spark, group, is_in_order)
    if schema is None:
        rows = delimited_cells(records, group.layout, is_in_order)
    else:
        rows = json_line_cells(records, group.layout, schema)
    return rows.selectExpr("*", "struct(binary(line) line, place) source")


def judge_in_python(odd: DataFrame, group: FileGroup, plan: RowPlan, kept: list[str]) -> DataFrame:
    """Takes `source`, and gives a verdict's fields, the cells, and the row as an `example`."""
    judge = F.udf(partial(judge_row, plan), f"struct<{VERDICT_SCHEMA}>", useArrow=False)
    width = len(plan.layout.names)
    if group.stored is None:
        verdict = judge("source.line", "source.place")
        cells = [f"get(verdict.cells, {i}) c{i}" for i in range(width)]
        example = "string(source.line)"
    else:
        texts = [f"coalesce({stored_text(f'source.{n}', k)}, '')" for n, k in group.stored.dtypes]
        # JavaScript prints a whole double without ".0".
        whole = [
            rf"regexp_replace({text}, '\\.0$', '')" if kind in ("double", "float") else text
            for text, (_, kind) in zip(texts, group.stored.dtypes)
        ]
        verdict = judge(F.expr(f"array({', '.join(whole)})"), F.lit(None))
        cells = [f"source.c{i} c{i}" for i in range(width)]
        example = f"concat_ws(',', {', '.join(texts)})"
    fields = [f"verdict.{name} {name}" for name in ("reason", "lat", "lon", "factor0", "factor1")]
    judged = odd.withColumn("verdict", verdict)
    return judged.selectExpr(*kept, *fields, *cells, f"left({example}, 200) example")


def read_group(
    spark: SparkSession,
    group: FileGroup,
    plan: RowPlan,
    schema: StructType | None,
    options: ReadOptions,
    is_in_order: bool,
) -> Reading:
    recipe, own = options.recipe, [f"c{i}" for i in range(len(plan.layout.names))]
    persisted: list[DataFrame] = []

    def held(frame: DataFrame) -> DataFrame:
        frame = frame if recipe["distance"] == "euclidean" else with_unit_vectors(frame)
        if options.persists:
            persisted.append(frame.persist())
        return frame

    # One array, in place of a term for each column, keeps the code that Spark generates small.
    is_text = plan.layout.format == "delimited"
    is_whole = is_text and list(plan.layout.names) == options.names
    whole = ["cells"] if is_whole else []
    quick = judge_plain(cell_rows(spark, group, schema, is_in_order), plan)
    quick = apply_limits(quick, recipe, ["is_plain", "source", *own, *whole])
    # One read serves the count of skipped rows, Python's share of the rows, and every later pass.
    first = held(
        quick.selectExpr(
            *("lat", "lon", "weight", "monotonically_increasing_id() order"),
            f"if(is_plain, coalesce(reason, ''), '{NOT_PLAIN}') reason",
            "if(is_plain, null, source) source",
        )
    )
    counts = Counter({row[0]: row[1] for row in first.groupBy("reason").count().collect()})
    numbers = [name for name in first.columns if name not in ("reason", "source")]
    points = first.where("reason = ''").select(numbers)
    shared = ["lat", "lon", "weight", *own]
    line = "string(source.line)" if is_whole and plan.layout.delimiter == "," else "string(null)"
    rows = quick.where("is_plain AND is_labelled").selectExpr(*shared, f"{line} line", *whole)

    examples = {}
    if counts.pop(NOT_PLAIN, 0):
        odd = first.where(f"reason = '{NOT_PLAIN}'").select("order", "source")
        judged = judge_in_python(odd, group, plan, ["order"])
        second = held(apply_limits(judged, recipe, ["order", "example", *own]))
        totals = F.count("*"), F.min("example")
        for reason, count, example in second.groupBy("reason").agg(*totals).collect():
            counts[reason or ""] += count
            examples[reason] = example
        joined = [f"array({', '.join(own)})"] if is_whole else []
        points = points.union(second.where("reason IS NULL").select(numbers))
        rows = rows.union(second.where("is_labelled").selectExpr(*shared, "string(null)", *joined))

    at = [position_in(plan.layout.names, name) for name in options.names]
    cells = [own[index] if index >= 0 else "string(null)" for index in at]
    array = "cells" if is_whole else f"array({', '.join(cells if is_text else ['string(null)'])})"
    named = (f"{cell} c{i}" for i, cell in enumerate(cells))
    rows = rows.selectExpr("lat", "lon", "weight", "line", f"{array} cells", *named)
    return Reading(points, rows, is_in_order or not is_text, counts, examples, persisted)
