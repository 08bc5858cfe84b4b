"""The symbols of a calculation, each from a table's column or typed once for all rows."""

from collections.abc import Collection, Iterable, Iterator, Mapping
from dataclasses import dataclass, replace
from typing import NamedTuple

import numpy as np

from nomo.errors import InputError, excerpt
from nomo.expression.evaluate import Flags, Floats
from nomo.formula.solution import outside_domain
from nomo.formula.symbol import Symbol
from nomo.language import Text
from nomo.reading import words
from nomo.reading.columns import Amounts, read_column
from nomo.reading.heads import Vocabulary
from nomo.reading.tables import Column, Table, read_table
from nomo.reading.values import ValueReader
from nomo.units import unit

_ROWS_NAMED = 5
_MISSPELT = Text(
    '{name}: the column "{head}" is not used; if it is meant, call it {key}',
    "{name}: die Spalte „{head}“ wird nicht verwendet; ist sie gemeint, muss sie {key} heißen",
)


class Remark(NamedTuple):
    """Something to say about some rows, given by their index in the columns."""

    text: Text
    rows: list[int]

    def located(self, table: Table) -> Text:
        numbers = ", ".join(str(table.row_numbers[index]) for index in self.rows[:_ROWS_NAMED])
        where = Text("row {numbers}", "Zeile {numbers}")
        if len(self.rows) > _ROWS_NAMED:
            where = Text("rows {numbers} and {more} more", "Zeilen {numbers} und {more} weitere")
        elif len(self.rows) > 1:
            where = Text("rows {numbers}", "Zeilen {numbers}")
        where = where.format(numbers=numbers, more=len(self.rows) - _ROWS_NAMED)
        return Text.same("{name}, {where}: {text}").format(
            name=table.name, where=where, text=self.text
        )


@dataclass(frozen=True)
class Quantities:
    table: Table
    values: dict[str, Floats]
    """The table's columns in SI, by symbol; NaN where a cell is empty or cannot be read."""
    filled: dict[str, Flags]
    faults: dict[int, Text]
    """The first fault of each bad row."""
    remarks: list[Remark]
    warnings: list[Text]


def read_quantities(
    name: str, content: bytes, symbols: Iterable[Symbol], typed: Collection[str]
) -> Quantities:
    """Read the columns that stand for symbols. Those `typed` for all rows must have none."""
    by_name = {symbol.name: symbol for symbol in symbols}
    vocabulary = Vocabulary({key: _words_for(symbol) for key, symbol in by_name.items()})
    table = read_table(name, content, vocabulary)
    found = Quantities(table, {}, {}, dict(table.faults), [], list(table.warnings))
    reader = table.reader()
    for key, column in table.known.items():
        if key in typed:
            cause = f'{key} is given both as an argument and in the column "{excerpt(column.head)}"'
            raise InputError(cause, name)
        amounts = _amounts(table, column, reader, by_name[key])
        found.values[key], found.filled[key] = amounts.values, ~np.isnan(amounts.values)
        found.filled[key][list(amounts.faults)] = True
        for index, fault in amounts.faults.items():
            found.faults.setdefault(index, fault)
        found.remarks.extend(_gathered(amounts.warnings))
    found.warnings.extend(_misspelt_columns(table, vocabulary, typed))
    return found


def _words_for(symbol: Symbol) -> Iterator[str]:
    yield from (symbol.plain, symbol.meaning.en, symbol.meaning.de)
    for names, like, synonyms in words.SYMBOLS:
        if symbol.name in names and symbol.source_unit.dimension == unit(like).dimension:
            yield from synonyms


def _amounts(table: Table, column: Column, reader: ValueReader, symbol: Symbol) -> Amounts:
    if symbol.bare:
        declared = unit(symbol.unit)
        # "k [-]" is how a coefficient without a typed unit is usually headed.
        column = replace(column, unit=column.unit or None)
        amounts = read_column(table, column, reader, declared, implied=declared)
        amounts.values[:] = declared.from_si(amounts.values)
    else:
        wanted = symbol.source_unit if symbol.source_unit.is_head else symbol.shown_unit
        amounts = read_column(table, column, reader, wanted)
    values, head = amounts.values, Text.same(excerpt(column.head))
    for index in np.flatnonzero(~(symbol.si_domain.contains(values) | np.isnan(values))).tolist():
        amounts.faults[index] = Text.joined([head, outside_domain(symbol, values[index])], ": ")
    return amounts


def _gathered(by_row: Mapping[int, Text]) -> list[Remark]:
    rows: dict[Text, list[int]] = {}
    for index, text in by_row.items():
        rows.setdefault(text, []).append(index)
    return [Remark(*item) for item in rows.items()]


def _misspelt_columns(
    table: Table, vocabulary: Vocabulary, typed: Collection[str]
) -> Iterator[Text]:
    for column in table.columns:
        meant = None if column.key else vocabulary.nearest(column.head)
        if meant and meant not in table.known and meant not in typed:
            yield _MISSPELT.format(name=table.name, head=excerpt(column.head), key=meant)
