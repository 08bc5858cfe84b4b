"""Solve all rows at once, on arrays. A row's unknown is the symbol it leaves out."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import Any

import numpy as np

from nomo.batch.remarks import citations_of, remarks_on
from nomo.errors import InputError
from nomo.expression.evaluate import Flags, Floats
from nomo.formula.entry import Columns, Entry
from nomo.formula.roots import Rows
from nomo.formula.solution import check_name, choose_unknown
from nomo.formula.step import Value
from nomo.language import Text
from nomo.reading.assignments import read_given
from nomo.reading.quantities import Quantities, Remark, read_quantities
from nomo.reading.tables import Table

MAX_EXPLAINED = 1000
"""Explaining why a row has no solution costs far more than solving it."""

_BLOCK = 16384
_NO_SOLUTION = Text("no physical solution", "keine physikalische Lösung")


@dataclass(frozen=True)
class Batch:
    entry: Entry
    table: Table
    values: dict[str, Floats]
    """Every reported symbol in SI, one value for each row; NaN where there is none."""
    faults: dict[int, Text]
    warnings: list[Text]
    """What concerns no single row."""
    remarks: dict[Text, list[int]] = field(default_factory=dict)
    citations: dict[Text, list[int]] = field(default_factory=dict)
    unknowns: dict[str, Flags] = field(default_factory=dict)
    """For each symbol solved for, the rows that left it out."""

    @property
    def all_warnings(self) -> list[Text]:
        of_rows = (Remark(text, sorted(rows)) for text, rows in self.remarks.items())
        return [*self.warnings, *(remark.located(self.table) for remark in of_rows)]

    def to_json(self) -> dict[str, Any]:
        rows = zip(*(column.tolist() for column in self.values.values()), strict=True)
        numbers = self.table.row_numbers
        return {
            "formula": self.entry.id,
            "rows": [
                {n: v for n, v in zip(self.values, row, strict=True) if v == v} for row in rows
            ],
            "row_numbers": numbers,
            "errors": [
                {"row": numbers[index], "message": self.faults[index].en}
                for index in sorted(self.faults)
            ],
            "warnings": [warning.en for warning in self.all_warnings],
        }


def solve_table(
    entry: Entry, name: str, content: bytes, typed: Mapping[str, str], wanted: str | None = None
) -> Batch:
    """A fault of the whole table is raised; that of a row is recorded, and the rest is solved."""
    if not entry.inputs:
        check_name(entry, "")
    given, misread = read_given(entry, typed)
    read = read_quantities(name, content, (entry.symbol[n] for n in entry.inputs), given)
    count = len(read.table.row_numbers)
    values = {n: np.full(count, np.nan) for n in entry.reported if np.size(given.get(n, 0)) == 1}
    batch = Batch(entry, read.table, values, read.faults, [*misread, *read.warnings])
    batch.remarks.update(read.remarks)
    for rows, names, unknown in _problems(batch, read, given, wanted):
        batch.unknowns.setdefault(unknown, np.zeros(count, dtype=bool))[rows] = True
        for start in range(0, len(rows), _BLOCK):
            block = rows[start : start + _BLOCK]
            cells = {name: read.values[name][block] for name in names}
            _solve_rows(batch, _as_columns(entry, given, cells, len(block)), unknown, block)
    return batch


def _problems(
    batch: Batch, read: Quantities, given: Mapping[str, Value], wanted: str | None
) -> list[tuple[Rows, list[str], str]]:
    """The sound rows, grouped by the columns they fill, with each group's unknown."""
    patterns = np.dot(2 ** np.arange(len(read.filled)), list(read.filled.values()))
    is_sound = np.ones(len(patterns), dtype=bool)
    is_sound[list(read.faults)] = False
    problems, errors = [], []
    for pattern in np.flatnonzero(np.bincount(patterns))[::-1].tolist():
        names = [name for bit, name in enumerate(read.filled) if pattern >> bit & 1]
        rows = np.flatnonzero((patterns == pattern) & is_sound)
        try:
            problems.append((rows, names, choose_unknown(batch.entry, [*given, *names], wanted)))
        except InputError as error:
            errors.append(error)
            empty = [name for name in read.filled if name not in names]
            cause = _empty_cells(read.table, empty) if empty else error.cause
            batch.faults.update(dict.fromkeys(rows.tolist(), cause))
    if not problems:
        found = ", ".join(read.values)
        raise InputError(
            f"{errors[0].cause.en}; the table has columns for {found}", read.table.name
        )
    return problems


def _empty_cells(table: Table, names: list[str]) -> Text:
    heads = ", ".join(" ".join(table.known[name].head.split()) for name in names)
    return Text("no value for {heads}", "kein Wert für {heads}").format(heads=heads)


def _as_columns(
    entry: Entry, given: Mapping[str, Value], cells: Mapping[str, Floats], count: int
) -> dict[str, Floats]:
    arrays = {n: cell[:, None] if entry.symbol[n].listed else cell for n, cell in cells.items()}
    try:
        columns, _ = entry.columns({**given, **arrays})
    except ValueError:
        raise InputError("the lists differ in length", entry.id) from None
    return {n: np.broadcast_to(column, (count, column.shape[1])) for n, column in columns.items()}


@np.errstate(all="ignore")
def _solve_rows(batch: Batch, given: Columns, unknown: str, rows: Rows) -> None:
    entry = batch.entry
    roots = entry.roots(given, unknown)
    solved = np.isfinite(roots[:, 0])
    for index in np.flatnonzero(~solved).tolist():
        reason = _NO_SOLUTION
        if len(batch.faults) < MAX_EXPLAINED:
            reason = entry.why_unsolvable(entry.row(given, index), unknown)
        batch.faults[int(rows[index])] = reason
    if not solved.any():
        return
    roots, rows = roots[solved], rows[solved]
    values = entry.completed(
        {n: column[solved] for n, column in given.items()} | {unknown: roots[:, :1]}
    )
    for name in batch.values.keys() & values.keys():
        is_finite = np.isfinite(entry.symbol[name].shown_unit.from_si(values[name]))
        batch.values[name][rows] = np.where(is_finite, values[name], np.nan)[:, 0]
    for text, among in remarks_on(entry, values, unknown, roots):
        batch.remarks.setdefault(text, []).extend(rows[among].tolist())
    for text, among in citations_of(entry, values):
        batch.citations.setdefault(text, []).extend(rows[among].tolist())
