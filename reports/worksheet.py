"""The one-page sheet of a solved formula."""

from dataclasses import replace

from nomo.calculation import Calculation
from nomo.language import Text
from nomo.worksheet import Worksheet
from reports.kit.document import Document, Layout
from reports.kit.table import Cell, Column, Strong
from reports.standard import symbol_cell

_SOLUTION = Text("Solution {n}", "Lösung {n}")
_DEFAULT = Text("default", "Vorgabe")


def _contents(calculation: Calculation[Worksheet], document: Document) -> None:
    sheet = calculation.details
    document.section(Text.joined([sheet.entry.title, sheet.entry.citation.text], " · "))
    columns = [
        Column(align="left"),
        Column(Text("Quantity", "Größe"), align="left"),
        Column(Text("As typed", "Wie eingegeben"), align="left"),
        Column(Text("Value", "Wert"), align="left"),
    ]
    document.table(columns, _rows(sheet, document))
    for number, steps in enumerate(sheet.solution.workings, 1):
        if len(sheet.solution.workings) > 1:
            document.section(_SOLUTION.format(n=number))
        document.steps(replace(step, warnings=()) for step in steps)


def _rows(sheet: Worksheet, document: Document) -> list[list[Cell]]:
    """Every symbol of the working, so that none stands unexplained."""
    workings, rows = sheet.solution.workings, []
    symbols = {**sheet.entry.symbol}
    for step in workings[0]:
        symbols = {**step.symbols, **symbols}
    values = {name: value for step in workings[0] for name, value in step.values.items()}
    for name in dict.fromkeys([*sheet.entry.symbol, *symbols]):
        if name not in values:
            continue
        symbol, solved = symbols[name], name == sheet.solution.solved
        found = [each[name] for each in sheet.solution.solutions] if solved else [values[name]]
        numbers = [x for value in found for x in (value if isinstance(value, tuple) else [value])]
        shown = "; ".join(symbol.shown_unit.show(x, document.language, 5) for x in numbers)
        typed: Cell = sheet.typed.get(name, sheet.typed.get(symbol.plain, ""))
        if not typed and not solved and symbol.default is not None:
            typed = _DEFAULT
        row: list[Cell] = [symbol_cell(symbol), symbol.meaning, typed, shown]
        rows.append([row[0], Strong(symbol.meaning), "", Strong(shown)] if solved else row)
    return rows


LAYOUT = Layout(Text("Calculation sheet", "Rechenblatt"), _contents, sheet=True)
