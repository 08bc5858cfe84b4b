"""Write a solved table as an XLSX workbook: the sheet's values, with the results beside them."""

import io
import math
from collections.abc import Iterator
from contextlib import suppress
from typing import Any

from openpyxl import Workbook
from openpyxl.cell import WriteOnlyCell
from openpyxl.cell.cell import ILLEGAL_CHARACTERS_RE
from openpyxl.styles import Font
from openpyxl.utils import get_column_letter

from nomo.batch.layout import Added
from nomo.errors import InputError
from nomo.reading.grid import Cell, Percentage, as_text
from nomo.reading.tables import Table

MAX_SHEET_ROWS = 1_048_576

_NARROWEST, _WIDEST = 11, 60
_ROWS_MEASURED = 200


def workbook_bytes(table: Table, added: Added) -> bytes:
    rows = _rows(table, added)
    if len(rows) > MAX_SHEET_ROWS:
        raise InputError(f"a worksheet holds {MAX_SHEET_ROWS:,} rows; write CSV", table.name)
    workbook = Workbook(write_only=True)
    sheet = workbook.create_sheet()
    with suppress(ValueError):  # Some programs allow names that Excel does not.
        sheet.title = table.grid.dialect.sheet or "nomo"
    sheet.freeze_panes = f"A{table.head_row + 1}"
    for number, width in enumerate(_widths(rows[table.head_row - 1 :][:_ROWS_MEASURED]), 1):
        sheet.column_dimensions[get_column_letter(number)].width = width
    content = io.BytesIO()
    try:
        for number, row in enumerate(rows, 1):
            sheet.append([_cell(sheet, cell, is_head=number == table.head_row) for cell in row])
        sheet.close()
    except Exception as error:
        # The sheet streams to a temporary file, and lxml has its own error for a full disk.
        if not isinstance(error, OSError) and type(error).__name__ != "SerialisationError":
            raise
        _abandon(sheet)
        cause = "the workbook cannot be written: the temporary folder is full or closed"
        raise InputError(cause) from None
    workbook.save(content)
    return content.getvalue()


def _abandon(sheet: Any) -> None:
    """Left open, the stream would print its error once more when it is collected."""
    with suppress(Exception):
        sheet._writer.close()


def _rows(table: Table, added: Added) -> list[list[Cell]]:
    rows = [list(row) for row in table.padded_rows()]
    if table.grid.dialect.sheet is None:
        _convert_numerals(table, rows)
    rows[table.head_row - 1] += added.heads
    results = zip(*(column.tolist() for column in added.numbers), *added.texts, strict=True)
    for number, cells in zip(table.row_numbers, results, strict=True):
        rows[number - 1] += cells
    return rows


def _convert_numerals(table: Table, rows: list[list[Cell]]) -> None:
    """The quantities of a CSV file become numbers that a worksheet can compute with."""
    wider = table.reader()
    for position, column in enumerate(table.columns):
        reader = wider.within(column.cells)
        for number in table.row_numbers if column.key else ():
            with suppress(InputError):
                amount, spelling = reader.split(str(rows[number - 1][position]), "")
                if not spelling:
                    rows[number - 1][position] = amount


def _widths(rows: list[list[Cell]]) -> Iterator[int]:
    for column in zip(*(row for row in rows if len(row) == len(rows[0])), strict=True):
        longest = max((len(as_text(c)) for c in column if not isinstance(c, float)), default=0)
        yield min(max(longest + 2, _NARROWEST), _WIDEST)


def _cell(sheet: Any, value: Cell, *, is_head: bool) -> Any:
    if value == "" or (isinstance(value, float) and not math.isfinite(value)):
        return None
    if isinstance(value, Percentage):
        cell = WriteOnlyCell(sheet, float(value))
        cell.number_format = "0.00%"
        return cell
    if not isinstance(value, str):
        return value
    cell = WriteOnlyCell(sheet, ILLEGAL_CHARACTERS_RE.sub(" ", value))
    cell.data_type = "s"  # Else a name such as =SUM(A1) would become a formula.
    if is_head:
        cell.font = Font(name="Calibri", size=11, bold=True)
    return cell
