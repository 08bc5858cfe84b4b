"""CSV files, with semicolons, tabs or commas."""

import csv
import io
import re
from collections.abc import Callable, Iterator
from itertools import chain, islice
from typing import cast

from nomo.errors import InputError
from nomo.reading.encoding import decode_as_saved
from nomo.reading.grid import MAX_CELLS, MAX_COLUMNS, Cell, Dialect, Grid, check_size

# The comma comes late: in a table of one column it is a decimal mark.
_DELIMITERS = ";\t,|"
_SAMPLE_CHARACTERS = 100_000
_NAMED_DELIMITER = re.compile(r'"?sep=([;\t,|])"?[\r\n]\n?', re.IGNORECASE)
_END = "\0"


def read_delimited(name: str, content: bytes, merit: Callable[[list[list[Cell]]], int]) -> Grid:
    """The cells of a CSV file, split at the delimiter that gives its first rows most merit."""
    text, encoding = decode_as_saved(content, name)
    if named := _NAMED_DELIMITER.match(text):
        text, delimiter = text[named.end() :], named[1]
    else:
        sample = text[:_SAMPLE_CHARACTERS]
        delimiter = max(_DELIMITERS, key=lambda d: merit(list(islice(_split(sample, d), 1000))))
    line_end = next((end for end in ("\r\n", "\n", "\r") if end in text), "\n")
    check_size(max(text.count("\n"), text.count("\r")), 1, name)
    if text.count(delimiter) > MAX_CELLS:
        check_size(MAX_CELLS // MAX_COLUMNS + 1, MAX_COLUMNS, name)
    rows = _rows(text, delimiter, name)
    check_size(len(rows), max(map(len, rows), default=0), name)
    return Grid(rows, Dialect(delimiter, encoding, line_end, names_delimiter=bool(named)))


def _split(text: str, delimiter: str, *more: str) -> Iterator[list[Cell]]:
    lines = chain(io.StringIO(text, newline=""), more)
    rows = csv.reader(lines, delimiter=delimiter, skipinitialspace=True)
    return cast(Iterator[list[Cell]], rows)


def _rows(text: str, delimiter: str, name: str) -> list[list[Cell]]:
    rows: list[list[Cell]] = []
    try:
        rows.extend(_split(text, delimiter, _END))
    except csv.Error:
        cause = f"a cell is longer than {csv.field_size_limit():,} characters; is a quote open?"
        raise InputError(cause, f"{name}, row {len(rows) + 1}") from None
    if rows.pop() != [_END]:
        raise InputError("a quote is opened and never closed", f"{name}, row {len(rows) + 1}")
    if '"' in text and len(rows) < max(text.count("\n"), text.count("\r")):
        _refuse_swallowed_rows(rows, delimiter, name)
    return rows


def _refuse_swallowed_rows(rows: list[list[Cell]], delimiter: str, name: str) -> None:
    """Two stray quotes make one cell of all the rows between them."""
    for number, row in enumerate(rows, 1):
        for cell in map(str, row):
            if len(row) > 1 and "\n" in cell and cell.count(delimiter) >= max(len(row) - 1, 2):
                cause = "a quote is opened here and closed only in a later row"
                raise InputError(cause, f"{name}, row {number}")
