"""Conditions. The column's type parses both the cells and the values."""

from __future__ import annotations

import operator
import re
from dataclasses import dataclass
from typing import Any, Callable

from atlas.cells.dates import (
    ALL_DIGIT_DATES,
    LONG_DIGIT_DATES,
    NO_DIGIT_DATES,
    USUAL_FIRST_YEAR,
    Span,
    read_date,
)
from atlas.cells.numbers import is_currency, number_value, read_number
from atlas.cells.text import WHOLE, comparable, fold_case, is_missing, words_of
from atlas.cells.types import CellType, cell_value
from atlas.errors import SAVE_RECIPE, InputError

Condition = dict[str, Any]

EQUALITIES = ("=", "!=")
ORDERINGS: dict[str, Callable[[Any, Any], bool]] = {
    "<": operator.lt,
    "<=": operator.le,
    ">": operator.gt,
    ">=": operator.ge,
}
DATE_WORD = (
    "^(ts|dt|at|day|datum|zeit|fecha|created|updated|modified)$"
    "|(?<!candi)(?<!vali)(?<!up)(?<!man)date|time|epoch|stamp"
)


def condition_text(condition: Condition) -> str:
    values = ", ".join(value.strip() or "(empty)" for value in condition["values"])
    return f"{condition['column']} {condition['op']} {values}"


def names_dates(column: str) -> bool:
    words = words_of(column)
    return any(re.search(DATE_WORD, word) for word in words) and words[-1] != "id"


def digit_dates_for(column: str, condition: Condition) -> int:
    """Which cells of digits alone may be dates, by the condition's value and the column's name."""
    text = comparable(condition["values"][0])
    is_date = bool(read_date(text, LONG_DIGIT_DATES))
    if read_number(text):
        if not re.fullmatch(r"[0-9]{7,8}" if is_date else "(1[5-9]|20)[0-9]{2}", text):
            return NO_DIGIT_DATES
    elif is_date and condition["op"] not in EQUALITIES:
        return ALL_DIGIT_DATES
    return LONG_DIGIT_DATES if names_dates(column) else NO_DIGIT_DATES


def date_literal(text: str, cell_type: CellType) -> Span | None:
    readings = read_date(text, ALL_DIGIT_DATES, cell_type.first_year or USUAL_FIRST_YEAR)
    if cell_type.order == "time-of-day":
        is_time = len(readings) == 1 or (len(text) <= 4 and len(set(readings.values())) > 1)
        return readings.get("time-of-day") if is_time else None
    # A day above 12 shows its own order, whatever the column's is.
    spans = {readings[order] for order in ("month-first", "day-first") if order in readings}
    if len(spans) == 1 and (cell_type.order != "epoch" or "epoch" not in readings):
        return spans.pop()
    return readings.get(cell_type.order or "")


def literal_span(literal: str, cell_type: CellType) -> Span | None:
    """The least and the greatest value that equal it. They differ for a day or a month."""
    text = comparable(literal)
    if cell_type.kind == "date":
        return date_literal(text, cell_type)
    number = read_number(text)
    # Prices are often kept without their sign.
    if not number or not (
        number.unit in ("", cell_type.unit) or (not cell_type.unit and is_currency(number.unit))
    ):
        return None
    value = number_value(number, cell_type.decimal_mark or ".", cell_type.is_open_ended)
    return Span(value, value)


def may_be_equal(cell: str, literal: str) -> bool:
    """Whether two unlike texts would be equal in a column of numbers, dates or categories."""
    if fold_case(cell) == fold_case(literal):
        return True
    ours, theirs = read_number(cell), read_number(literal)
    if ours and theirs and ours.value == theirs.value:
        return True
    return (literal == "" and is_missing(cell)) or any(
        span.least <= reading.least <= span.most
        for span in set(read_date(literal, ALL_DIGIT_DATES).values())
        for reading in read_date(cell, LONG_DIGIT_DATES).values()
    )


@dataclass(frozen=True)
class CellTest:
    """Compares values if it has `spans`, and else `texts`."""

    cell_type: CellType
    op: str
    spans: list[Span]
    texts: list[str]

    @property
    def bound(self) -> float:
        return self.spans[0].least if self.op in ("<", ">=") else self.spans[0].most

    def holds(self, cell: str) -> bool:
        if not self.spans:
            text = comparable(cell)
            return self.holds_for_text(fold_case(text) if self.cell_type.folds_case else text)
        value = cell_value(cell, self.cell_type)
        if self.op in EQUALITIES:
            return any(least <= value <= most for least, most in self.spans) == (self.op == "=")
        return ORDERINGS[self.op](value, self.bound)

    def holds_for_text(self, text: str) -> bool:
        if self.op not in EQUALITIES:
            # Codes of digits compare by size. All else goes by UTF-16 units, as in JavaScript.
            pair = text, self.texts[0]
            length = max(map(len, pair)) if all(map(WHOLE.fullmatch, pair)) else 0
            first, second = (each.zfill(length).encode("utf-16-be", "replace") for each in pair)
            return not is_missing(text) and ORDERINGS[self.op](first, second)
        wants_missing = "" in self.texts and not self.cell_type.is_text
        is_equal = text in self.texts or (wants_missing and is_missing(text))
        is_open = self.cell_type.is_assumed and not is_equal
        if is_open and any(may_be_equal(text, literal) for literal in self.texts):
            raise self.cell_type.doubt("the condition's value in another spelling")
        return is_equal == (self.op == "=")


def compile_condition(condition: Condition, types: list[CellType]) -> list[CellTest]:
    """A test for each of a column's types, of which there are several where the files differ."""
    op, first = condition["op"], types[0]
    spans = []
    for literal in [] if first.is_text else condition["values"]:
        found = {literal_span(literal, each) for each in types}
        spans.append(found.pop() if len(found) == 1 else None)
    known = [span for span in spans if span]
    if not condition["values"] or (len(known) < len(spans) and op not in EQUALITIES):
        raise InputError(
            f"The value in the condition {condition_text(condition)} cannot be read as one of "
            f"that column's {first.kind}s. Write it as 12.5 or 2016-05-31. {SAVE_RECIPE}"
        )
    if spans and len(known) == len(spans):
        return [CellTest(each, op, known, []) for each in types]
    texts = [comparable(value) for value in condition["values"]]
    texts = [fold_case(text) if first.folds_case else text for text in texts]
    padded = [text.zfill(first.digits) if WHOLE.fullmatch(text) else text for text in texts]
    return [CellTest(each, op, [], padded) for each in types]
