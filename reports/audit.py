"""The audit of the sources: their numbers beside ours, and every derivation."""

from itertools import groupby

from charts.style import INK, RED
from nomo.audit.calculate import SourceAudit
from nomo.audit.finding import HEADS, VERDICTS, Finding, footnoted
from nomo.calculation import Calculation
from nomo.catalogue import description
from nomo.derivation.record import Derivation
from nomo.language import Text
from reports.kit.document import Document, Layout
from reports.kit.table import Cell, Column, Strong


def _contents(calculation: Calculation[SourceAudit], document: Document) -> None:
    audit = calculation.details
    document.section(Text("The printed numbers", "Die gedruckten Zahlen"))
    tally = {VERDICTS[verdict]: str(count) for verdict, count in audit.tally.items() if count}
    document.table([Column(verdict) for verdict in tally], [list(tally.values())])
    for source, findings in audit.by_source.items():
        document.subsection(source.author)
        _write_findings(findings, document)
    for author, group in groupby(audit.derivations, lambda each: description.author(each.formula)):
        document.section(_DERIVATIONS.format(author=author))
        for derivation in group:
            _write_derivation(derivation, document)
    document.section(Text("Dimensions", "Dimensionen"))
    document.paragraph(_DIMENSIONS)
    faults = audit.dimension_faults.items()
    document.bullets([f"{name}: {fault}" for name, each in faults for fault in each], colour=RED)


def _write_findings(findings: list[Finding], document: Document) -> None:
    rows, notes = footnoted(findings, document.language)
    columns = [
        Column(head, align="right" if 2 <= index <= 4 else "left")
        for index, head in enumerate(HEADS)
    ]
    cells: list[list[Cell]] = []
    for finding, (*row, verdict, mark) in zip(findings, rows, strict=True):
        judged, grave = f"{verdict} {mark}".strip(), finding.verdict in ("misprint", "unexplained")
        cells.append([*row, Strong(judged, alarm=True) if grave else judged])
    document.table(columns, cells)
    for note in notes:
        document.note(note)


def _write_derivation(derivation: Derivation, document: Document) -> None:
    formula, names = derivation.formula, derivation.printed_names
    document.subsection(Text.joined([formula.title, formula.citation.place], ", "))
    _, printed = next(description.cases(formula))
    document.equations(_AS_PRINTED, printed, formula.citation.text, names)
    for move in derivation.moves:
        document.equations(move.reason, [move.equation], move.label, names)
    document.strips[-1].sticks = True
    document.note(Text.joined(derivation.conclusion, " "), INK if derivation.holds else RED)


_DERIVATIONS = Text("Derivations: {author}", "Herleitungen: {author}")
_AS_PRINTED = Text("To be shown", "Zu zeigen")
_DIMENSIONS = Text(
    "In every formula, both sides, the terms of each sum and the bounds of each range were "
    "compared in dimension and in size of unit, with the units that its symbols and constants "
    "declare. “nomo show” states those units.",
    "In jeder Formel wurden beide Seiten, die Glieder jeder Summe und die Grenzen jedes Bereichs "
    "nach Dimension und Größe der Einheit verglichen, mit den Einheiten ihrer Zeichen und "
    "Konstanten. „nomo show“ nennt diese Einheiten.",
)

LAYOUT = Layout(Text("Audit of the sources", "Prüfung der Quellen"), _contents)
