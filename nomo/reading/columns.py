"""A whole column of a table as one array in SI."""

import math
import re
from collections.abc import Sequence
from dataclasses import dataclass
from typing import cast

import numpy as np
from numpy.typing import NDArray

from nomo.errors import InputError, excerpt
from nomo.language import Text
from nomo.reading.grid import Cell, Percentage, is_blank
from nomo.reading.numerals import Mark
from nomo.reading.tables import Column, Table
from nomo.reading.values import ValueReader, fitting_unit
from nomo.units import ONE, Unit


@dataclass(frozen=True)
class Amounts:
    values: NDArray[np.float64]
    """nan where the cell is empty or faulty."""
    faults: dict[int, Text]
    warnings: dict[int, Text]


@np.errstate(over="ignore")
def read_column(
    table: Table, column: Column, wider: ValueReader, wanted: Unit, implied: Unit | None = None
) -> Amounts:
    """Plain numbers are converted in bulk; each other cell goes through the one value reader."""
    head, cells = excerpt(column.head), column.cells
    place = f'{table.name}, column "{head}"'
    if column.unit is not None:
        implied = fitting_unit(column.unit, wanted, place)
    elif implied is None and wanted.is_pure:
        implied = ONE
    reader = wider.within(cells)
    if table.grid.dialect.sheet is None:
        values = _plain_numerals(cast(Sequence[str], cells), reader)
    else:
        values = np.array([cell if type(cell) is float else math.nan for cell in cells])
    if implied is None and np.isfinite(values).all():
        example = f"{head} [{wanted.label()}]"
        raise InputError(f'needs a unit in its head, for example "{example}"', place)
    values = implied.to_si(values) if implied else np.full(len(cells), math.nan)
    amounts = Amounts(values, {}, {})
    outcomes: dict[tuple[type, Cell], tuple[float, Text | None]] = {}
    for index in np.flatnonzero(~np.isfinite(values)).tolist():
        cell = cells[index]
        if (outcome := outcomes.get((type(cell), cell))) is None:
            outcome = outcomes[type(cell), cell] = _read_cell(cell, reader, wanted, implied, head)
        values[index], remark = outcome
        if remark:
            (amounts.faults if math.isnan(outcome[0]) else amounts.warnings)[index] = remark
    return amounts


def _plain_numerals(cells: Sequence[str], reader: ValueReader) -> NDArray[np.float64]:
    """The cells that `float` reads just as the value reader would; nan for the others."""
    distinct = list(set(cells))
    joined = "\0".join(distinct)
    mark = reader.mark if "." in joined or "," in joined else None
    joined = _odd_cell(mark).sub("\0nan", f"\0{joined}\0")[1:-1]
    numbers = dict(zip(distinct, map(float, joined.replace(",", ".").split("\0")), strict=False))
    return np.array(list(map(numbers.__getitem__, cells)))


def _odd_cell(mark: Mark | None) -> re.Pattern[str]:
    decimals = f"(?:[{mark}][0-9]{{1,30}})?" if mark else ""
    return re.compile(rf"\0(?!-?[0-9]{{1,30}}{decimals}(?:[eE][-+]?[0-9]{{1,2}})? *\0|\Z)[^\0]*")


def _read_cell(
    cell: Cell, reader: ValueReader, wanted: Unit, implied: Unit | None, head: str
) -> tuple[float, Text | None]:
    if is_blank(cell):
        return math.nan, None
    typed = cell if isinstance(cell, float) else str(cell)
    try:
        value = reader.read(
            typed, wanted, head, implied=None if isinstance(cell, Percentage) else implied
        )
    except InputError as error:
        reader.warnings.clear()
        return math.nan, Text.joined([Text.same(head), error.cause], ": ")
    return value, reader.warnings.pop() if reader.warnings else None
