"""A cell's value under its column's type."""

from __future__ import annotations

import math
from dataclasses import dataclass

from atlas.cells.dates import DATE_ORDERS, NO_DIGIT_DATES, USUAL_FIRST_YEAR, read_date
from atlas.cells.numbers import number_value, read_number
from atlas.cells.text import comparable, pattern
from atlas.errors import Doubt

# Leading zeros, more digits than a double holds, or hexadecimal.
LIKE_A_CODE = pattern(r"0\d+|-?\d{16,}|\d+[eE]\d+")


@dataclass(frozen=True)
class CellType:
    """As in a recipe's `types`. A cell that needs an option which is None is in doubt."""

    column: str
    kind: str
    decimal_mark: str | None = None
    unit: str = ""
    is_open_ended: bool = False
    order: str | None = None
    first_year: int | None = None
    digits: int = 0
    digit_dates: int = NO_DIGIT_DATES
    # Whether it was found from all rows of these very files. If not, no cell may speak against it.
    is_proven: bool = False
    # Whether even its kind is only what the first rows suggest.
    is_assumed: bool = False

    @property
    def is_text(self) -> bool:
        return self.kind in ("category", "text")

    @property
    def folds_case(self) -> bool:
        return self.kind != "text" and not self.is_assumed

    def doubt(self, what: str) -> Doubt:
        return Doubt(f'"{self.column}" has {what}')


def number_in(text: str, cell_type: CellType) -> float:
    number, mark = read_number(text), cell_type.decimal_mark
    if not number:
        return math.nan
    has_other_unit = number.unit not in ("", cell_type.unit)
    if number.open_mark and not mark:
        raise cell_type.doubt("a mark that may group thousands")
    if not cell_type.is_proven:
        if has_other_unit or (number.trailing and not cell_type.is_open_ended):
            raise cell_type.doubt("a unit or a sign that its type lacks")
        if number.shown_mark not in ("", mark or "."):
            raise cell_type.doubt("another decimal mark than its type")
        if cell_type.is_assumed and LIKE_A_CODE.fullmatch(text):
            raise cell_type.doubt("digits that may be a code")
    return (
        math.nan if has_other_unit else number_value(number, mark or ".", cell_type.is_open_ended)
    )


def date_in(text: str, cell_type: CellType) -> float:
    readings = read_date(text, cell_type.digit_dates, cell_type.first_year or USUAL_FIRST_YEAR)
    if not readings:
        return math.nan
    if cell_type.order is None and len({readings.get(order) for order in DATE_ORDERS}) > 1:
        raise cell_type.doubt("a date whose order is open")
    span = readings.get(cell_type.order or DATE_ORDERS[0])
    if not cell_type.is_proven:
        if not span:
            raise cell_type.doubt("a date in another order than its type")
        earlier = USUAL_FIRST_YEAR - 100
        if not cell_type.first_year and readings != read_date(text, cell_type.digit_dates, earlier):
            raise cell_type.doubt("a year without its century")
    return span.least if span else math.nan


def cell_value(cell: str, cell_type: CellType) -> float:
    """A number, or a date's milliseconds. NaN for a cell that the type cannot read."""
    text = comparable(cell)
    if not text or text[0] == "#":
        return math.nan
    return number_in(text, cell_type) if cell_type.kind == "number" else date_in(text, cell_type)
