"""The raw cells of a CSV file or a worksheet, and how large they may be."""

import datetime
from dataclasses import dataclass

from nomo.errors import InputError

MAX_ROWS = 2_000_000
MAX_COLUMNS = 1000
MAX_CELLS = 40_000_000

Cell = str | float | datetime.date | datetime.time | datetime.timedelta


class Percentage(float):
    """A ratio that its worksheet shows in per cent: 0.05 for 5 %, whatever the head says."""


@dataclass(frozen=True)
class Dialect:
    """How a table was saved, so that it can be written back alike."""

    delimiter: str = ","
    encoding: str = "utf-8"
    line_end: str = "\n"
    names_delimiter: bool = False
    """Whether the file opens with Excel's line `sep=;`."""
    sheet: str | None = None
    """The worksheet's name; None for CSV."""


@dataclass(frozen=True)
class Grid:
    """`rows[0]` is row 1 of the spreadsheet. Rows may differ in length."""

    rows: list[list[Cell]]
    dialect: Dialect


def check_size(rows: int, columns: int, place: str) -> None:
    for count, limit, things in (
        (rows, MAX_ROWS, "rows"),
        (columns, MAX_COLUMNS, "columns"),
        (rows * columns, MAX_CELLS, "cells"),
    ):
        if count > limit:
            raise InputError(f"has more than the limit of {limit:,} {things}", place)


def is_blank(cell: Cell) -> bool:
    return isinstance(cell, str) and not cell.strip()


def as_text(cell: Cell) -> str:
    """A cell as its spreadsheet shows it: node 12 is not called 12.0."""
    return f"{cell:.15g}" if isinstance(cell, float) else str(cell)
