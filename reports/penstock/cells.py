"""What the sections of the report share: tables of SI values, and steps under a heading."""

from collections.abc import Iterable, Sequence
from dataclasses import replace

from nomo.formula.entry import Entry
from nomo.formula.step import Step
from nomo.language import Text, fixed
from nomo.penstock.plant import Section
from nomo.units import unit
from reports.kit.document import Document
from reports.kit.table import Cell, Column
from reports.kit.words import Words

SECTION = Column(Text("Section", "Abschnitt"), align="left")


def write_steps(steps: Iterable[Step], heading: Text, document: Document) -> None:
    """Without repeating a subject that the heading above them names."""
    document.steps(replace(s, subject=None) if s.subject == heading else s for s in steps)


class Table:
    """Filled column by column."""

    def __init__(self, document: Document) -> None:
        self._document = document
        self._columns: list[Column] = []
        self._cells: list[list[Cell]] = []

    def sections(self, sections: Iterable[Section]) -> "Table":
        return self.cells(SECTION, (f"{s.number}  {s.name}".strip() for s in sections))

    def words(self, head: Words, cells: Iterable[Cell]) -> "Table":
        return self.cells(Column(head, align="left"), cells)

    def cells(self, column: Column, cells: Iterable[Cell]) -> "Table":
        self._columns.append(column)
        self._cells.append(list(cells))
        return self

    def numbers(
        self,
        head: Words,
        symbol: str,
        shown: str,
        decimals: int,
        values: Sequence[float | None],
        source: Entry | None = None,
    ) -> "Table":
        """A column in the unit `shown`. One that holds nothing is left out."""
        if all(value is None for value in values):
            return self
        column = Column(head, symbol=symbol, unit=shown, cite=source.citation if source else None)
        return self.cells(column, (self.number(value, shown, decimals) for value in values))

    def number(self, value: float | None, shown: str, decimals: int) -> str:
        if value is None:
            return "–"
        return fixed(unit(shown).from_si(float(value)), decimals, self._document.language)

    def write(self, caption: Words = "") -> None:
        self._document.table(self._columns, list(zip(*self._cells, strict=True)), caption)
