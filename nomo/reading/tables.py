"""A table from the bytes of a CSV or XLSX file: its heads, its rows, and how it was saved."""

from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from itertools import chain, islice

from nomo.errors import InputError, excerpt
from nomo.language import Text
from nomo.reading.delimited import read_delimited
from nomo.reading.grid import Cell, Dialect, Grid, as_text, is_blank
from nomo.reading.heads import Head, Vocabulary, names_a_unit, unit_in
from nomo.reading.values import ValueReader
from nomo.reading.words import TOTAL

MAX_TITLE_ROWS = 50

_ZIP, _OLD_EXCEL = b"PK\x03\x04", b"\xd0\xcf\x11\xe0"
_TOO_MANY_CELLS = Text(
    'has more cells than there are heads; a cell that holds "{delimiter}" needs quotes',
    "hat mehr Zellen als Spaltenköpfe; eine Zelle mit „{delimiter}“ braucht Anführungszeichen",
)
_TOTAL = Text(
    "{name}, row {row}: left out, since it sums up the others",
    "{name}, Zeile {row}: ausgelassen, da sie die übrigen zusammenfasst",
)
_OTHER_SHEETS = Text(
    '{name}: only the sheet "{sheet}" was read, although others have such heads too',
    "{name}: nur das Blatt „{sheet}“ wurde gelesen, obwohl weitere solche Spaltenköpfe haben",
)


@dataclass(frozen=True)
class Column:
    head: str
    cells: Sequence[Cell]
    key: str | None = None
    unit: str | None = None


@dataclass(frozen=True)
class Table:
    name: str
    grid: Grid
    head_row: int
    """Counted from 1, as the spreadsheet shows it; so are the `row_numbers`."""
    row_numbers: list[int]
    columns: list[Column]
    faults: dict[int, Text]
    """Rows, by their index in the columns, whose cells do not line up with the heads."""
    warnings: list[Text]

    @cached_property
    def known(self) -> dict[str, Column]:
        return {column.key: column for column in self.columns if column.key}

    def place(self, index: int) -> str:
        return f"{self.name}, row {self.row_numbers[index]}"

    def padded_rows(self) -> list[list[Cell]]:
        """All rows of the file; the heads and the rows with numbers are made equally long."""
        rows = list(self.grid.rows)
        lengths = [len(rows[number - 1]) for number in self.row_numbers]
        width = max(len(self.columns), *lengths)
        is_ragged = min(lengths) < width
        for number in [self.head_row, *(self.row_numbers if is_ragged else ())]:
            rows[number - 1] = rows[number - 1] + [""] * (width - len(rows[number - 1]))
        return rows

    def reader(self, text_keys: Sequence[str] = ()) -> ValueReader:
        """A reader settled by the table's quantities; a name like 1.1 shows no decimal mark."""
        quantities = (
            column.cells
            for column in self.columns
            if (column.key not in text_keys if column.key else names_a_unit(column.head))
        )
        return ValueReader(chain.from_iterable(quantities))


def read_table(name: str, content: bytes, vocabulary: Vocabulary) -> Table:
    """Find the heads that the vocabulary knows, and the rows beneath them that are not empty."""
    grid, warnings = _best_grid(name, content, vocabulary)
    found, head_row = _head_row(grid.rows, vocabulary)
    if not any(_filled(grid.rows, 0)):
        raise InputError("is empty", name)
    if not found:
        keys = ", ".join(vocabulary.keys)
        raise InputError(f"has no row of heads; expected heads such as {keys}", name)
    numbers = list(_filled(grid.rows, head_row))
    texts = [as_text(cell).strip() for cell in grid.rows[head_row - 1]]
    heads = _heads(texts, vocabulary, f"{name}, row {head_row}")
    if numbers and (units := _row_of_units(grid.rows[numbers[0] - 1], heads)):
        del numbers[0]
        heads |= {i: replace(heads[i], unit=units[i]) for i in units if heads[i].unit is None}
    while numbers and _is_total(grid.rows[numbers[-1] - 1]):
        warnings.append(_TOTAL.format(name=name, row=numbers.pop()))
    if not numbers:
        raise InputError("has no rows beneath its heads", name)
    rows = [grid.rows[number - 1] for number in numbers]
    columns = [
        Column(text, cells, heads[i].key, heads[i].unit) if i in heads else Column(text, cells)
        for i, (text, cells) in enumerate(zip(texts, _transposed(rows, len(texts)), strict=False))
    ]
    faults = _overlong(rows, texts, grid.dialect)
    return Table(name, grid, head_row, numbers, columns, faults, warnings)


def _best_grid(name: str, content: bytes, vocabulary: Vocabulary) -> tuple[Grid, list[Text]]:
    def merit(rows: list[list[Cell]]) -> int:
        return _head_row(rows, vocabulary)[0]

    if content.startswith(_OLD_EXCEL):
        raise InputError("is an old or password-protected workbook; save it as XLSX or CSV", name)
    if not content.startswith(_ZIP):
        return read_delimited(name, content, merit), []
    from nomo.reading.workbook import read_workbook

    sheets = read_workbook(name, content) or [Grid([], Dialect())]
    merits = [merit(sheet.rows) for sheet in sheets]
    best = sheets[merits.index(max(merits))]
    if merits.count(max(merits)) == 1:
        return best, []
    return best, [_OTHER_SHEETS.format(name=name, sheet=best.dialect.sheet or "")]


def _filled(rows: list[list[Cell]], after: int) -> Iterator[int]:
    """The numbers of the rows that hold anything."""
    for number, row in enumerate(islice(rows, after, None), after + 1):
        if row and (str(row[0]).strip() or not all(map(is_blank, row))):
            yield number


def _head_row(rows: list[list[Cell]], vocabulary: Vocabulary) -> tuple[int, int]:
    """How many keys the best row near the top names, and its number."""
    best, best_number = (0, 0), 0
    for number in islice(_filled(rows, 0), MAX_TITLE_ROWS + 1):
        texts = [cell for cell in rows[number - 1] if isinstance(cell, str) and cell.strip()]
        heads = [head for head in map(vocabulary.head, texts) if head]
        # Split at the wrong delimiter, "d [mm],q [l/s]" reads as d with a strange unit.
        sound = sum(unit_in(head.unit or "") is not None for head in heads)
        if heads and (merit := (len(heads) + sound, len(texts))) > best:
            best, best_number = merit, number
    return best[0], best_number


def _heads(texts: list[str], vocabulary: Vocabulary, place: str) -> dict[int, Head]:
    """The known heads by position. Beside `d`, a column `D` is another one."""
    found = {i: head for i, head in enumerate(map(vocabulary.head, texts)) if head}
    exact = {head.key for head in found.values() if head.is_exact}
    heads = {i: head for i, head in found.items() if head.is_exact or head.key not in exact}
    first: dict[str, int] = {}
    for i, head in heads.items():
        if (other := first.setdefault(head.key, i)) != i:
            both = f'"{excerpt(texts[other])}" and "{excerpt(texts[i])}"'
            raise InputError(f"the columns {both} both give {head.key}; rename one", place)
    return heads


def _row_of_units(row: list[Cell], heads: dict[int, Head]) -> dict[int, str]:
    """The units by position, if the row beneath the heads holds nothing else."""
    typed = {i: as_text(row[i]) for i in heads if i < len(row) and not is_blank(row[i])}
    units = {i: spelling for i in typed if (spelling := unit_in(typed[i])) is not None}
    is_units = len(units) == len(typed) and any(units.values()) and "1" not in typed.values()
    return units if is_units else {}


def _is_total(row: list[Cell]) -> bool:
    first = next(cell for cell in row if not is_blank(cell))
    return as_text(first).strip(" :").casefold() in TOTAL


def _transposed(rows: list[list[Cell]], width: int) -> Iterator[list[Cell]]:
    if min(map(len, rows)) < width:
        rows = [row + [""] * (width - len(row)) for row in rows]
    return ([row[i] for row in rows] for i in range(width))


def _overlong(rows: list[list[Cell]], heads: list[str], dialect: Dialect) -> dict[int, Text]:
    """An unquoted 8,4 among commas shifts every cell after it."""
    if dialect.sheet is not None:
        return {}
    width = len(heads)
    if dialect.delimiter == ",":
        width = max(i for i, head in enumerate(heads, 1) if head)
    lengths = Counter(map(len, rows))
    if max(lengths) <= width:
        return {}
    usual = max(len(heads), lengths.most_common(1)[0][0])
    cause = _TOO_MANY_CELLS.format(delimiter=dialect.delimiter.replace("\t", "tab"))
    return {
        index: cause
        for index, row in enumerate(rows)
        if not all(map(is_blank, row[width:])) or (dialect.delimiter == "," and len(row) > usual)
    }
