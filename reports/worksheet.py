"""The one-page sheet of a solved formula."""

from dataclasses import replace

from nomo.calculation import Calculation
from nomo.formula.step import RESULT_DIGITS
from nomo.formula.symbol import Symbol
from nomo.language import Language, Text
from nomo.worksheet import Worksheet
from reports.kit.document import Document, Layout
from reports.kit.table import Cell, Column, Strong
from reports.kit.words import Marked
from reports.standard import symbol_cell

_SOLUTION = Text("Solution {n}", "Lösung {n}")
_QUANTITY = Text("Quantity", "Größe")
_AS_TYPED = Text("As typed", "Wie eingegeben")
_VALUE = Text("Value", "Wert")
_DEFAULT = Text("default", "Vorgabe")


def _contents(calculation: Calculation[Worksheet], document: Document) -> None:
    sheet = calculation.details
    document.section(Text.joined([sheet.entry.title, sheet.entry.citation.text], " · "))
    heads = ("", _QUANTITY, _AS_TYPED, _VALUE)
    listed = [name for name in sheet.entry.inputs if name in sheet.solution]
    listed = [*(name for name in listed if name != sheet.solution.solved), sheet.solution.solved]
    rows = [_row(sheet, sheet.entry.symbol[name], document.language) for name in listed]
    document.table([Column(head, align="left") for head in heads], rows)
    others = {
        symbol.plain: Marked("${s}$ {m}", "${s}$ {m}").format(
            s=symbol.printed or symbol.name, m=symbol.meaning
        )
        for step in calculation.steps
        for symbol in step.symbols.values()
        if symbol.name not in listed
    }
    if others:
        legend = Text.joined(others.values(), ";  ")
        document.note(Marked(legend.en, legend.de))
    for number, steps in enumerate(sheet.solution.workings, 1):
        if len(sheet.solution.workings) > 1:
            document.section(_SOLUTION.format(n=number))
        document.steps(replace(step, warnings=()) for step in steps)


def _row(sheet: Worksheet, symbol: Symbol, language: Language) -> list[Cell]:
    solved = symbol.name == sheet.solution.solved
    found = [each[symbol.name] for each in sheet.solution.solutions[: None if solved else 1]]
    numbers = [x for value in found for x in (value if isinstance(value, tuple) else [value])]
    shown = "; ".join(symbol.shown_unit.show(x, language, RESULT_DIGITS) for x in numbers)
    if solved:
        return [symbol_cell(symbol), Strong(symbol.meaning), "", Strong(shown)]
    typed = sheet.typed.get(symbol.name) or sheet.typed.get(symbol.plain) or _DEFAULT
    return [symbol_cell(symbol), symbol.meaning, typed, shown]


LAYOUT = Layout(Text("Calculation sheet", "Rechenblatt"), _contents, sheet=True)
