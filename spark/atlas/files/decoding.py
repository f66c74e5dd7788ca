"""Bytes to lines of text."""

from __future__ import annotations

import codecs
import re

from atlas.errors import InputError

# Browsers read these labels as wider code pages than Python does.
WIDER_CODECS = {
    **dict.fromkeys(["ascii", "iso8859-1"], "cp1252"),
    **{"iso8859-9": "cp1254", "shift_jis": "cp932", "euc_kr": "cp949", "big5": "big5hkscs"},
    **dict.fromkeys(["gbk", "gb2312"], "gb18030"),
}
CODEC_NAMES = {"windows-874": "cp874", "x-mac-cyrillic": "mac-cyrillic", "iso-8859-8-i": "hebrew"}
LINE_BREAK = re.compile(rb"\r\r\n|\r\n|\r|\n")


def codec_of(label: str) -> str:
    """Only encodings in which a line break is one byte, since Spark cuts lines before decoding."""
    try:
        name = codecs.lookup(CODEC_NAMES.get(label, label)).name
    except LookupError:
        name = ""
    if not name or name.startswith(("utf-16", "utf-32", "iso2022")):
        raise InputError(f"The Spark job does not read {label}. Convert the files to UTF-8.")
    return WIDER_CODECS.get(name, name)


def decode_line(line: bytes, codec: str) -> str:
    return line.decode(codec, "replace")


def is_utf8(line: bytes) -> bool:
    return line.decode("utf-8", "ignore").encode() == line


def split_lines(content: bytes) -> list[bytes]:
    """The last is empty, or else has no line break."""
    return LINE_BREAK.split(content.removeprefix(codecs.BOM_UTF8))
