"""XLSX workbooks. calamine reads the values; what it passes over is looked up in the XML."""

import io
import posixpath
import re
import zipfile
from collections.abc import Iterator
from typing import cast
from xml.etree import ElementTree

from python_calamine import CalamineWorkbook, SheetTypeEnum, SheetVisibleEnum

from nomo.errors import InputError
from nomo.reading.grid import Cell, Dialect, Grid, Percentage, check_size

MAX_UNPACKED_BYTES = 2**30
MAX_PACKING_RATIO = 200
_HARMLESS_BYTES = 2**24

_FILLED = re.compile(rb"""\sr=["']([A-Za-z]{0,9})([0-9]{1,20})["'][^<>]*(?<!/)>\s*<(?!/)""")
_ERROR_OR_FORMULA = re.compile(rb"""t=["']e["']|[<:]f[ >]""")
_BUILT_IN_PERCENT = {"9", "10"}


def read_workbook(name: str, content: bytes) -> list[Grid]:
    """The cells of every visible worksheet."""
    try:
        with zipfile.ZipFile(io.BytesIO(content)) as archive:
            _check_archive(archive, name)
            return list(_worksheets(archive, content, name))
    except (InputError, KeyboardInterrupt, SystemExit):
        raise
    # A damaged file fails in zipfile, zlib, expat or calamine, whose panic is no Exception.
    except BaseException:
        raise InputError("is damaged or no XLSX workbook; save it as XLSX or CSV", name) from None


def _check_archive(archive: zipfile.ZipFile, name: str) -> None:
    unpacked = sum(part.file_size for part in archive.infolist())
    packed = sum(part.compress_size for part in archive.infolist())
    limit = min(MAX_UNPACKED_BYTES, max(_HARMLESS_BYTES, MAX_PACKING_RATIO * packed))
    if unpacked > limit:
        raise InputError(f"unpacks to more than the limit of {limit // 2**20} MB", name)
    # A part that understates its size fails its checksum here, before calamine unpacks it.
    if archive.testzip():
        raise zipfile.BadZipFile


def _worksheets(archive: zipfile.ZipFile, content: bytes, name: str) -> Iterator[Grid]:
    parts, percent_styles = _sheet_parts(archive), _percent_styles(archive)
    workbook = CalamineWorkbook.from_filelike(io.BytesIO(content))
    for sheet in workbook.sheets_metadata:
        if sheet.typ != SheetTypeEnum.WorkSheet or sheet.visible != SheetVisibleEnum.Visible:
            continue
        xml = archive.read(parts[sheet.name])
        check_size(*_extent(xml), f'{name}, sheet "{sheet.name}"')
        values = workbook.get_sheet_by_name(sheet.name).to_python(skip_empty_area=False)
        rows = cast(list[list[Cell]], values)
        if percent_styles or _ERROR_OR_FORMULA.search(xml):
            _restore(rows, xml, percent_styles)
        yield Grid(rows, Dialect(sheet=sheet.name))


def _sheet_parts(archive: zipfile.ZipFile) -> dict[str, str]:
    links = ElementTree.fromstring(archive.read("xl/_rels/workbook.xml.rels"))
    targets = {link.get("Id"): link.attrib["Target"] for link in links}
    return {
        sheet.attrib["name"]: posixpath.normpath(posixpath.join("/xl", targets[link])).lstrip("/")
        for sheet in ElementTree.fromstring(archive.read("xl/workbook.xml")).iterfind(".//{*}sheet")
        for attribute, link in sheet.items()
        if attribute.endswith("}id")
    }


def _percent_styles(archive: zipfile.ZipFile) -> set[str]:
    if "xl/styles.xml" not in archive.namelist():
        return set()
    styles = ElementTree.fromstring(archive.read("xl/styles.xml"))
    formats = _BUILT_IN_PERCENT | {
        form.get("numFmtId")
        for form in styles.iterfind("{*}numFmts/{*}numFmt")
        if "%" in re.sub(r'"[^"]*"|\\.', "", form.get("formatCode", ""))
    }
    used = enumerate(styles.iterfind("{*}cellXfs/{*}xf"))
    return {str(index) for index, style in used if style.get("numFmtId") in formats}


def _extent(xml: bytes) -> tuple[int, int]:
    """Rows and columns up to the last filled cell: calamine allocates that whole rectangle."""
    rows, letters = 0, set()
    for match in _FILLED.finditer(xml):
        letters.add(match[1])
        rows = max(rows, int(match[2]))
    return rows, max((_column_number(column.decode()) for column in letters), default=0)


def _column_number(letters: str) -> int:
    return sum((ord(c) - ord("@")) * 26**power for power, c in enumerate(letters.upper()[::-1]))


def _restore(rows: list[list[Cell]], xml: bytes, percent_styles: set[str]) -> None:
    """Mark percentages, and put back errors and uncomputed formulas, which would read as empty."""
    for _, element in ElementTree.iterparse(io.BytesIO(xml)):
        if element.tag.endswith("}row"):
            element.clear()
        elif element.tag.endswith("}c") and (cell := _special(element, percent_styles)) is not None:
            letters, digits, _ = re.split(r"([0-9]+)", element.attrib["r"])
            row, column = int(digits), _column_number(letters)
            rows.extend([] for _ in range(row - len(rows)))
            cells = rows[row - 1]
            cells.extend([""] * (column - len(cells)))
            cells[column - 1] = cell


def _special(cell: ElementTree.Element, percent_styles: set[str]) -> Cell | None:
    parts = {part.tag.rpartition("}")[2]: part.text for part in cell}
    kind, value = cell.get("t", "n"), parts.get("v")
    if kind == "e":
        return value or "#N/A"
    if kind == "n" and "f" in parts and not value:
        return f"={parts['f'] or ''}"
    if kind == "n" and value and cell.get("s") in percent_styles:
        return Percentage(value)
    return None
