"""The nodes or pipes of a project from a table, as if they had been typed in the project file."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass

from nomo.errors import InputError, excerpt
from nomo.language import Text
from nomo.reading import words
from nomo.reading.grid import Percentage, as_text, is_blank
from nomo.reading.heads import Vocabulary
from nomo.reading.tables import Column, Table, read_table
from nomo.reading.values import ValueReader
from nomo.units import unit

_Cell = tuple[int, str, str]
"""A row's index, the cell with one reading, and the cell as written."""

_TEXT_KEYS = ("name", "from", "to", "material")
_REMARKS = Vocabulary({"remark": words.REMARK})
_UNUSED = Text(
    '{name}: the column "{head}" is not used', "{name}: die Spalte „{head}“ wird nicht verwendet"
)


@dataclass(frozen=True)
class Entries:
    rows: list[tuple[int, dict[str, str]]]
    """Each row's number and its filled cells. A quantity has its unit and only one reading."""
    written: list[dict[str, str]]
    """The same cells as they stand in the table, each with the unit of its head."""
    warnings: list[Text]


def read_entries(name: str, content: bytes, keys: Iterable[str]) -> Entries:
    vocabulary = Vocabulary({key: words.NETWORK.get(key, ()) for key in keys})
    table = read_table(name, content, vocabulary)
    for index, cause in table.faults.items():
        raise InputError(cause, table.place(index))
    warnings = [*table.warnings, *_unused_columns(table, vocabulary)]
    reader = table.reader(_TEXT_KEYS)
    entries: list[dict[str, str]] = [{} for _ in table.row_numbers]
    written: list[dict[str, str]] = [{} for _ in table.row_numbers]
    for key, column in table.known.items():
        cells = _texts(column) if key in _TEXT_KEYS else _quantities(table, column, reader)
        for index, cell, as_written in cells:
            entries[index][key], written[index][key] = cell, as_written
    rows = list(zip(table.row_numbers, entries, strict=True))
    return Entries(rows, written, warnings + reader.warnings)


def _unused_columns(table: Table, vocabulary: Vocabulary) -> Iterator[Text]:
    """A misspelt head must not drop a column of demands unnoticed."""
    for column in table.columns:
        if column.key or not column.head or _REMARKS.head(column.head):
            continue
        meant = vocabulary.nearest(column.head)
        if meant and meant not in table.known:
            cause = f'unknown column "{excerpt(column.head)}"; did you mean "{meant}"?'
            raise InputError(cause, f"{table.name}, row {table.head_row}")
        yield _UNUSED.format(name=table.name, head=excerpt(column.head))


def _texts(column: Column) -> Iterator[_Cell]:
    for index, cell in enumerate(column.cells):
        if not is_blank(cell):
            yield index, as_text(cell).strip(), as_text(cell).strip()


def _quantities(table: Table, column: Column, wider: ValueReader) -> Iterator[_Cell]:
    head = f'column "{excerpt(column.head)}"'
    try:
        unit(column.unit or "")
    except InputError as error:
        raise error.at(f"{table.name}, {head}") from None
    reader = wider.within(column.cells)
    for index, cell in enumerate(column.cells):
        if not is_blank(cell):
            typed = cell if isinstance(cell, float) else str(cell)
            amount, spelling = reader.split(typed, f"{table.place(index)}, {head}")
            of_head = "" if spelling or isinstance(cell, Percentage) else column.unit or ""
            settled = f"{_unmistakable(amount)} {spelling or of_head}"
            yield index, settled.rstrip(), f"{as_text(cell).strip()} {of_head}".rstrip()


def _unmistakable(amount: float) -> str:
    digits = repr(amount).removesuffix(".0")
    return digits + "0" if digits[-4:-3] == "." and digits[-3:].isdigit() else digits
