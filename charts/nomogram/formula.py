"""The sheet for an entry of the catalogue, with its citation and its range of validity."""

import math
from collections.abc import Mapping, Sequence

from charts.nomogram.notes import Wording
from charts.nomogram.sheet import nomogram_sheet
from charts.paper import Paper
from charts.sheet import Heading, Sheet
from charts.wording import cited, notation, unbroken
from nomo.catalogue import find
from nomo.expression.tree import Equation, Name, names
from nomo.formula.entry import Entry
from nomo.formula.formula import Formula
from nomo.formula.limit import Limit
from nomo.formula.solution import solve
from nomo.formula.table import Table
from nomo.language import Language, Text, number
from nomo.nomogram.catalogued import catalogued_problem
from nomo.nomogram.request import with_other_sides

_UNITS = Text("In the formula: {units}.", "In der Formel: {units}.")
_ONE_ENTRY = Text("For sums of one entry only.", "Nur für Summen aus einem Glied.")
_RANGE = Text("{r}.", "{r}.")
_BEYOND = Text("{r}; beyond: {b}", "{r}; sonst: {b}")
_NO_RANGE = Text("The source states no limits.", "Die Quelle nennt keine Grenzen.")


def formula_sheet(
    entry: Entry,
    typed: Mapping[str, str],
    beside: Mapping[str, str],
    paper: Paper,
    language: Language,
) -> Sheet:
    problem = with_other_sides(catalogued_problem(entry, typed), beside)
    heading = heading_of(entry.title, _parts(entry), language)
    return nomogram_sheet(problem, heading, Wording(validity_of(entry)), paper, language)


def _parts(entry: Entry) -> list[Entry]:
    """The entry itself or, for a procedure, the formulas by which it comes to its result."""
    if isinstance(entry, Formula | Table):
        return [entry]
    result = entry.unknowns[0]
    middles = {name: math.prod(entry.symbol[name].si_usual) ** 0.5 for name in entry.needs(result)}
    steps = solve(entry, middles, result).workings[0]
    last = next(index for index, step in enumerate(steps) if step.solved == result)
    return [find(step.formula) for step in steps[: last + 1]]


def heading_of(title: Text, entries: Sequence[Entry], language: Language) -> Heading:
    """The first entry is the one that is charted; the others feed its further scales."""
    formulas = dict.fromkeys(tex for entry in entries for tex in _formulas(entry, language))
    return Heading(
        title[language],
        list(formulas),
        f"{cited(entries, language)}\n{_units(entries[0], language)}".strip("– \n"),
    )


def validity_of(entry: Entry) -> list[Text]:
    limits = list(entry.valid)
    if isinstance(entry, Formula):
        limits += entry.requires
        if entry.when and not entry.otherwise:
            limits.append(Limit(entry.when))
    stated = [
        (_BEYOND if limit.beyond else _RANGE).format(
            r=limit.in_words(entry.symbol), b=limit.beyond or ""
        )
        for limit in limits
    ]
    return (stated or [_NO_RANGE]) + [_ONE_ENTRY] * any(symbol.listed for symbol in entry.symbols)


def _formulas(entry: Entry, language: Language) -> list[str]:
    if not isinstance(entry, Formula):
        return []
    tex = notation(entry, language)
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
    return _UNITS[language].format(units="; ".join(map(unbroken, parts))) if parts else ""
