"""Judges in SQL the rows whose used cells are spelled in the commonest ways.

It gives what `judge.py` would, many times faster and without Python on the executors.
"""

from __future__ import annotations

from typing import NamedTuple

from pyspark.sql import DataFrame

from atlas.cells.conditions import EQUALITIES, CellTest
from atlas.cells.text import ANY_DIGIT, fold_case
from atlas.cells.types import CellType
from atlas.files.parquet_rows import stored_text
from atlas.rows.judge import FOOTER, NO_COORDINATES
from atlas.rows.plan import RowPlan
from atlas.sql import SQL_INFINITY, sql_first, sql_matches, sql_number, sql_text

NO_VALUE = "|NA|NULL|null|NaN"
PLAIN_DEGREES = "-?[0-9]{1,3}(?:[.,][0-9]{1,30})?"
PLAIN_WHOLE = "-?(?:0|[1-9][0-9]{0,14})"
ISO_DATE = (
    "[1-9][0-9]{3}-[0-9]{2}-[0-9]{2}"
    r"(?:[ T](?:[01][0-9]|2[0-3]):[0-5][0-9](?::[0-5][0-9](?:\.[0-9]{1,9})?Z?)?)?"
)
# Characters that have one spelling in Unicode, and nothing around them to take off.
PLAIN_TEXT = r"(?![ '=])[ -~\u00a1-\u024f\u4e00-\u9fff\uac00-\ud7a3]*(?<! )"
# Programs differ in how they print a number that JSON or Parquet holds.
FRACTION = "-?[0-9]+[.eE].*"


class Quick(NamedTuple):
    """SQL for whether a cell is plain, and for what it then gives."""

    is_plain: str
    value: str


NEVER = Quick("false", "double(null)")


def quick_double(name: str, kind: str, regex: str) -> Quick:
    if kind in ("double", "bigint", "int", "smallint", "tinyint"):
        return Quick("true", f"if(abs(double({name})) < {SQL_INFINITY}, double({name}), null)")
    text = stored_text(name, kind)
    number = f"double(replace({text}, ',', '.'))" if "," in regex else f"double({text})"
    return Quick(sql_matches(text, regex + NO_VALUE), f"nanvl({number}, null)")


def quick_value(name: str, kind: str, cell_type: CellType) -> Quick:
    if cell_type.kind == "date":
        text = stored_text(name, kind)
        return Quick(sql_matches(text, ISO_DATE + NO_VALUE), f"unix_millis(timestamp({text}))")
    mark = cell_type.decimal_mark
    if mark == "," and kind != "string":
        return NEVER
    return quick_double(name, kind, PLAIN_WHOLE + (f"(?:[{mark}][0-9]{{1,30}})?" if mark else ""))


def quick_test(name: str, kind: str, test: CellTest, is_typed_file: bool) -> Quick:
    if test.spans:
        is_plain, value = quick_value(name, kind, test.cell_type)
        if test.op not in EQUALITIES:
            return Quick(is_plain, f"coalesce({value} {test.op} {sql_number(test.bound)}, false)")
        ranges = (f"{value} BETWEEN {sql_number(a)} AND {sql_number(b)}" for a, b in test.spans)
        is_equal = " OR ".join(ranges)
    else:
        has_other_spellings = test.cell_type.is_assumed and any(map(ANY_DIGIT.search, test.texts))
        may_be_missing = "" in test.texts and (
            test.cell_type.is_assumed or not test.cell_type.is_text
        )
        if test.op not in EQUALITIES or has_other_spellings or may_be_missing:
            return Quick("false", "false")
        text = stored_text(name, kind)
        is_plain = sql_matches(text, f"(?!{FRACTION})" * is_typed_file + PLAIN_TEXT)
        is_equal = f"coalesce({text}, '') IN ({', '.join(map(sql_text, test.texts))})"
        # Python judges a cell that has the value in other capitals, unless those cannot count.
        words = [fold_case(each) for each in test.texts]
        folded = f"replace(lower(upper(coalesce({text}, ''))), '\u0307', '')"
        is_alike = f"{folded} IN ({', '.join(map(sql_text, words))})"
        if test.cell_type.folds_case and not any(map(ANY_DIGIT.search, words)):
            is_equal = f"({is_equal} OR {is_alike})"
        else:
            is_plain = f"({is_plain}) AND ({is_equal} OR NOT {is_alike})"
    return Quick(is_plain, f"{'NOT ' * (test.op == '!=')}coalesce({is_equal}, false)")


def judge_plain(rows: DataFrame, plan: RowPlan) -> DataFrame:
    """Adds `is_plain`, and for such a row the fields of a `Verdict` but its cells."""
    kinds, layout, angles = dict(rows.dtypes), plan.layout, plan.place.angles

    def column(index: int) -> tuple[str, str]:
        return (f"c{index}", kinds[f"c{index}"]) if index >= 0 else ("string(null)", "string")

    is_degrees = angles.get("notation", "degrees") == "degrees"
    has_signs = angles.get("south") or angles.get("west")
    pair = [NEVER, NEVER]
    if len(plan.coordinates) == 2 and is_degrees and not has_signs and not plan.has_parts:
        pair = [quick_double(*column(index), PLAIN_DEGREES) for index in plan.coordinates]
    factors = [quick_value(*column(index), cell_type) for index, cell_type in plan.factors]
    is_typed_file = layout.format != "delimited"
    tests = [quick_test(*column(index), test, is_typed_file) for index, test, _ in plan.tests]

    # A null is an empty cell in Parquet. In JSON it may be a value that Spark could not place.
    if_null = "true" if layout.format == "Parquet" else "false"
    checks = ["is_split", *(f"coalesce({q.is_plain}, {if_null})" for q in pair + factors + tests)]
    if plan.fallback:
        checks.append(f"{pair[0].value} IS NOT NULL")
    if layout.format == "delimited":
        # Comparing bytes spares the pattern where the first cell is a number.
        checks.append(f"((c0 >= '-' AND c0 < ':') OR NOT {sql_matches('c0', FOOTER)})")
    weights = [*(factor.value for factor in factors), "1D", "1D"]
    failed = [(f"NOT ({q.value})", reason) for q, (_, _, reason) in zip(tests, plan.tests)]
    valued = rows.selectExpr(
        "*",
        f"{' AND '.join(checks)} AS is_plain",
        *(f"{quick.value} AS {axis}" for quick, axis in zip(pair, ("lat", "lon"))),
        *(f"{weights[i]} AS factor{i}" for i in range(2)),
    )
    reason = sql_first([*failed, ("lat IS NULL OR lon IS NULL", NO_COORDINATES)])
    return valued.selectExpr("*", f"{reason} AS reason")
