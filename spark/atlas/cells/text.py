"""Cells and names as text."""

from __future__ import annotations

import re
import unicodedata
from collections.abc import Iterable

# What JavaScript takes for white space, which is not quite what Python does.
SPACES = "\t\n\v\f\r \xa0\u1680\u2028\u2029\u202f\u205f\u3000\ufeff" + "".join(
    map(chr, range(0x2000, 0x200B))
)
LETTER = r"(?u:[^\W\d_])"
CURRENCY_SIGNS = "".join(c for c in map(chr, range(0x10000)) if unicodedata.category(c) == "Sc")


def pattern(source: str) -> re.Pattern[str]:
    """With digits and letter case as in JavaScript: those of ASCII."""
    return re.compile(source, re.ASCII)


MISSING = pattern(
    r"(?i)|na|n\.[ad]\.?|n/[ad]|k\.a\.|<na>|-?nan|\(?(?:null|none|blank)\)?|nil|missing|no data"
    r"|\\n|undefined|#(?:n/a|nv|[a-z/0]+[!?])|[-.?\u2013\u2014]|--+|\.\.+"
)
ANY_DIGIT = pattern(r"[\d\uff10-\uff19\u0660-\u0669\u06f0-\u06f9]")
WHOLE = pattern(r"\d+")
SPACE_RUN = pattern(f"[{SPACES}]+")
PLAIN_SIGNS = {
    **dict.fromkeys([0x2212, *range(0x2010, 0x2015), 0xFE63], "-"),
    **{wide: chr(wide - 0xFEE0) for wide in range(0xFF01, 0xFF5F)},
    **{zero + digit: str(digit) for zero in (0x660, 0x6F0) for digit in range(10)},
    **{0x66B: ".", 0x66C: ","},
    **dict.fromkeys([0xA0, 0x2009, 0x202F], " "),
    **dict.fromkeys([0x200B, 0x200E, 0x200F], ""),
}


def trim(text: str) -> str:
    return text.strip(SPACES)


def is_missing(text: str) -> bool:
    return bool(MISSING.fullmatch(trim(text)))


def plain_signs(text: str) -> str:
    """Turns typographic minus signs, full-width or Arabic digits and fixed spaces into ASCII."""
    return text if text.isascii() else text.translate(PLAIN_SIGNS)


def fold_case(text: str) -> str:
    """What a category's spellings share. One word with a digit in it is a code, and stays."""
    is_code = re.match(rf"(?=[^{SPACES}]*\Z)[^0-9]*[0-9]", text)
    return text if is_code else text.upper().lower().replace("\u0307", "")


def comparable(cell: str) -> str:
    """Without padding, and without what makes a spreadsheet keep it as text."""
    text = trim(unicodedata.normalize("NFC", cell))
    if not text.startswith(("'", "=")):
        return text
    bare = re.sub(rf"^'[{SPACES}]*(?=[-+=@]|[0-9][0-9.,]*\Z)", "", text)
    return re.sub(r'^="([^"]*)"\Z', r"\1", bare)


def loose_name(name: str) -> str:
    return SPACE_RUN.sub("", unicodedata.normalize("NFC", name).lower())


def words_of(name: str) -> list[str]:
    return re.findall(r"[^\W_]+", re.sub("(?<=[a-z])(?=[A-Z])", " ", name).lower())


def fresh_names(names: Iterable[str], template: str) -> list[str]:
    """Numbers each name that came before."""
    fresh: dict[str, None] = {}
    for name in names:
        candidate, copy = name, 1
        while candidate in fresh:
            copy += 1
            candidate = template.format(name, copy)
        fresh[candidate] = None
    return list(fresh)


def column_names(header: Iterable[str]) -> list[str]:
    """None empty, and no two alike."""
    given = (re.sub(f"[{SPACES}\0-\x1f\x7f-\x9f]+", " ", name).strip() for name in header)
    return fresh_names((name or f"column {i}" for i, name in enumerate(given, 1)), "{} ({})")
