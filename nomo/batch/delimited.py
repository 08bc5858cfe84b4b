"""Write a solved table as CSV, in the dialect it came in."""

import csv
from collections.abc import Iterable, Sequence
from dataclasses import replace
from types import SimpleNamespace

from nomo.batch.layout import Added
from nomo.language import Language
from nomo.reading.grid import Cell, Dialect, Percentage, as_text
from nomo.reading.numerals import Mark
from nomo.reading.tables import Table

DIGITS = 7
_SAMPLE = 100


def csv_text(table: Table, added: Added, language: Language) -> tuple[str, str]:
    """The file's text, and the encoding to save it in."""
    dialect, mark = _dialect(table, language)
    gap, rows = dialect.delimiter, table.padded_rows()
    if table.grid.dialect.sheet is not None:
        rows = [[_typed(cell, mark) for cell in row] for row in rows]
    lines = _lines(rows, gap)
    lines[table.head_row - 1] += gap + _lines([added.heads], gap)[0]
    numbers, texts = _numbers(added, gap, mark), [_quoted(column, gap) for column in added.texts]
    for number, cells in zip(table.row_numbers, zip(numbers, *texts, strict=True), strict=True):
        lines[number - 1] = gap.join((lines[number - 1], *cells))
    opening = [f"sep={gap}"] if dialect.names_delimiter else []
    return dialect.line_end.join([*opening, *lines, ""]), dialect.encoding


def _dialect(table: Table, language: Language) -> tuple[Dialect, Mark]:
    dialect = table.grid.dialect
    mark: Mark | None
    if dialect.sheet is not None:
        mark = "," if language == "de" else "."
        return Dialect(";" if mark == "," else ",", "utf-8-sig", "\r\n"), mark
    first_cells = (cell for column in table.known.values() for cell in column.cells[:_SAMPLE])
    if (mark := table.reader().within(first_cells).mark) is None:
        # What was read as a decimal mark for want of better knowledge is written as one.
        cells = "".join(str(cell) for column in table.known.values() for cell in column.cells)
        is_german = "," in cells or (dialect.delimiter == ";" and "." not in cells)
        mark = "," if is_german else "."
    if len(table.columns) == 1 and mark == "." and not dialect.names_delimiter:
        dialect = replace(dialect, delimiter=",")  # One column shows no delimiter.
    return dialect, mark


def _typed(cell: Cell, mark: Mark) -> str:
    if isinstance(cell, Percentage):
        return f"{_typed(cell * 100, mark)} %"
    return as_text(cell).replace(".", mark) if isinstance(cell, float) else as_text(cell)


def _lines(rows: Iterable[Sequence[Cell]], gap: str) -> list[str]:
    lines: list[str] = []
    csv.writer(SimpleNamespace(write=lines.append), delimiter=gap).writerows(rows)
    return [line.removesuffix("\r\n") for line in lines]


def _numbers(added: Added, gap: str, mark: Mark) -> list[str]:
    """Each row's numbers, already joined: one format for a row is much quicker than one a cell."""
    cell = f'"%.{DIGITS}g"' if gap == mark else f"%.{DIGITS}g"
    forms, varying = [cell], [added.numbers[0]]
    for column in added.numbers[1:]:
        is_constant = (column == column[0]).all()
        forms.append(cell % column[0] if is_constant else cell)
        varying += [] if is_constant else [column]
    form = gap.join(forms)
    rows = zip(*((column + 0.0).tolist() for column in varying), strict=True)
    return "\n".join(map(form.__mod__, rows)).replace("nan", "").replace(".", mark).split("\n")


def _quoted(texts: list[str], gap: str) -> list[str]:
    distinct = list(set(texts) - {""})
    quoted = dict(zip(distinct, _lines(([text] for text in distinct), gap), strict=True))
    return list(map((quoted | {"": ""}).__getitem__, texts))
