"""The sheet for an entry of the catalogue, with its citation and its range of validity."""

from collections.abc import Mapping, Sequence

from charts.nomogram.sheet import nomogram_sheet
from charts.paper import Paper
from charts.sheet import Heading, Sheet
from nomo.expression.tree import Equation, Name, names
from nomo.expression.typeset import Tex
from nomo.formula.entry import Entry
from nomo.formula.formula import Formula
from nomo.formula.limit import Limit
from nomo.language import Language, Text, number
from nomo.nomogram.catalogued import catalogued_problem
from nomo.nomogram.request import with_other_sides

_UNITS = Text("In the formula: {units}.", "In der Formel: {units}.")
_ONE_ENTRY = Text("For sums of one entry only.", "Nur für Summen aus einem Glied.")
_NO_RANGE = Text("The source states no limits.", "Die Quelle nennt keine Grenzen.")


def formula_sheet(
    entry: Entry,
    typed: Mapping[str, str],
    beside: Mapping[str, str],
    paper: Paper,
    language: Language,
) -> Sheet:
    problem = with_other_sides(catalogued_problem(entry, typed), beside)
    heading = heading_of(entry.title, [entry], language)
    return nomogram_sheet(problem, heading, validity_of(entry), paper, language)


def heading_of(title: Text, entries: Sequence[Entry], language: Language) -> Heading:
    """The first entry is the one that is charted; the others feed its further scales."""
    formulas = dict.fromkeys(tex for entry in entries for tex in _formulas(entry, language))
    cited = "; ".join(entry.citation.text[language] for entry in entries)
    return Heading(
        title[language], list(formulas), f"{cited}. {_units(entries[0], language)}".strip()
    )


def validity_of(entry: Entry) -> list[Text]:
    limits = list(entry.valid)
    if isinstance(entry, Formula):
        limits += entry.requires
        if entry.when and not entry.otherwise:
            limits.append(Limit(entry.when))
    ranges = Text.joined([limit.in_words(entry.symbol) for limit in limits], "; ")
    stated = [Text("{r}.", "{r}.").format(r=ranges) if limits else _NO_RANGE]
    return stated + [_ONE_ENTRY] * any(symbol.listed for symbol in entry.symbols)


def _formulas(entry: Entry, language: Language) -> list[str]:
    if not isinstance(entry, Formula):
        return []
    tex = Tex(language, {symbol.name: symbol.printed for symbol in entry.symbols if symbol.printed})
    written = []
    for branch in entry.branches:
        when = rf"\quad\left({tex.condition(branch.condition)}\right)" if branch.condition else ""
        written.append(tex.equation(branch.equation) + when)
        used = {
            *branch.equation.names(),
            *(n for d in branch.definitions.values() for n in names(d)),
        }
        written += [
            tex.equation(Equation(Name(name), node))
            for name, node in branch.definitions.items()
            if name in used
        ]
    return written


def _units(entry: Entry, language: Language) -> str:
    """The units and constants with which the printed formula can be recomputed."""
    if not isinstance(entry, Formula):
        return ""
    parts = []
    for symbol in entry.symbols:
        unit = symbol.source_unit
        if symbol.constant and symbol.default is not None:
            parts.append(
                f"{symbol.plain} = {unit.after(number(symbol.default, language, 5), language)}"
            )
        elif symbol.name in entry.inputs and unit.label(language):
            parts.append(f"{symbol.plain} in {unit.label(language)}")
    unbroken = (part.replace(" ", "\N{NO-BREAK SPACE}") for part in parts)
    return _UNITS[language].format(units="; ".join(unbroken)) if parts else ""
