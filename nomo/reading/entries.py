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

_TEXT_KEYS = ("name", "from", "to", "material")
_REMARKS = Vocabulary({"remark": words.REMARK})
_UNUSED = Text(
    '{name}: the column "{head}" is not used', "{name}: die Spalte „{head}“ wird nicht verwendet"
)


@dataclass(frozen=True)
class Entries:
    rows: list[tuple[int, dict[str, str]]]
    """Each row's number and its filled cells. A quantity has its unit and only one reading."""
    warnings: list[Text]


def read_entries(name: str, content: bytes, keys: Iterable[str]) -> Entries:
    vocabulary = Vocabulary({key: words.NETWORK.get(key, ()) for key in keys})
    table = read_table(name, content, vocabulary)
    for index, cause in table.faults.items():
        raise InputError(cause, table.place(index))
    warnings = [*table.warnings, *_unused_columns(table, vocabulary)]
    reader = table.reader(_TEXT_KEYS)
    entries: list[dict[str, str]] = [{} for _ in table.row_numbers]
    for key, column in table.known.items():
        cells = _texts(column) if key in _TEXT_KEYS else _quantities(table, column, reader)
        for index, cell in cells:
            entries[index][key] = cell
    return Entries(list(zip(table.row_numbers, entries, strict=True)), warnings + reader.warnings)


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


def _texts(column: Column) -> Iterator[tuple[int, str]]:
    return ((i, as_text(cell).strip()) for i, cell in enumerate(column.cells) if not is_blank(cell))


def _quantities(table: Table, column: Column, wider: ValueReader) -> Iterator[tuple[int, str]]:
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
            if not spelling and not isinstance(cell, Percentage):
                spelling = column.unit or ""
            yield index, f"{_unmistakable(amount)} {spelling}".rstrip()


def _unmistakable(amount: float) -> str:
    digits = repr(amount).removesuffix(".0")
    return digits + "0" if digits[-4:-3] == "." and digits[-3:].isdigit() else digits
