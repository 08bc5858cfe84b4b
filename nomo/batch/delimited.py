"""Write a solved table as CSV, in the dialect it came in."""

import csv
from collections.abc import Sequence
from dataclasses import replace
from types import SimpleNamespace
from typing import cast

import numpy as np

from nomo.batch.layout import Added
from nomo.language import Language
from nomo.reading.grid import Cell, Dialect, Percentage, as_text
from nomo.reading.numerals import Mark
from nomo.reading.tables import Table

DIGITS = 7
_SAMPLE = 100
_BLOCK = 2048


def csv_text(table: Table, added: Added, language: Language) -> tuple[str, str]:
    """The file's text, and the encoding to save it in."""
    dialect, mark = _dialect(table, language)
    gap, rows = dialect.delimiter, table.padded_rows()
    if table.grid.dialect.sheet is not None:
        rows = [[_typed(cell, mark) for cell in row] for row in rows]
    lines = _lines(cast(list[list[str]], rows), gap)
    lines[table.head_row - 1] += gap + _lines([added.heads], gap)[0]
    numbers, texts = _numbers(added, gap, mark), [_quoted(column, gap) for column in added.texts]
    own = [lines[number - 1] for number in table.row_numbers]
    longer = map(gap.join, zip(own, numbers, *texts, strict=True))
    for number, line in zip(table.row_numbers, longer, strict=True):
        lines[number - 1] = line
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


def _lines(rows: Sequence[Sequence[str]], gap: str) -> list[str]:
    lines = list(map(gap.join, rows))
    whole = gap.join(lines)
    holds_a_gap = whole.count(gap) >= sum(map(len, rows)) + rows.count([])
    if not holds_a_gap and not any(special in whole for special in '"\r\n'):
        return lines
    lines.clear()
    csv.writer(SimpleNamespace(write=lines.append), delimiter=gap).writerows(rows)
    return [line.removesuffix("\r\n") for line in lines]


def _numbers(added: Added, gap: str, mark: Mark) -> list[str]:
    """Each row's numbers, already joined: one format for them all is much the quickest."""
    cell = f'"%.{DIGITS}g"' if gap == mark else f"%.{DIGITS}g"
    forms, varying = [cell], [added.numbers[0]]
    for column in added.numbers[1:]:
        is_constant = (column == column[0]).all()
        forms.append(cell % column[0] if is_constant else cell)
        varying += [] if is_constant else [column]
    numbers = np.column_stack(varying) + 0.0
    form, lines = gap.join(forms) + "\n", []
    for start in range(0, len(numbers), _BLOCK):
        block = numbers[start : start + _BLOCK]
        text = form * len(block) % tuple(block.ravel().tolist())
        lines += text.replace("nan", "").replace(".", mark).split("\n")[:-1]
    return lines


def _quoted(texts: list[str], gap: str) -> list[str]:
    distinct = list(set(texts) - {""})
    quoted = dict(zip(distinct, _lines([[text] for text in distinct], gap), strict=True))
    return list(map((quoted | {"": ""}).__getitem__, texts))
