"""The sheet for an entry of the catalogue, with its citation and its range of validity."""

import math
from collections.abc import Mapping, Sequence
from dataclasses import replace

from charts.nomogram.notes import Wording, stated_values
from charts.nomogram.sheet import nomogram_sheet
from charts.paper import Paper
from charts.sheet import Heading, Sheet
from charts.wording import cited, limited, notation, unbroken
from nomo.catalogue import find
from nomo.expression.tree import Equation, Name, names
from nomo.formula.entry import Entry
from nomo.formula.formula import Formula
from nomo.formula.limit import Limit
from nomo.formula.solution import solve
from nomo.formula.table import Table
from nomo.language import LANGUAGES, Language, Text, number
from nomo.nomogram.advice import IdleError, UnfixedError
from nomo.nomogram.catalogued import catalogued_problem
from nomo.nomogram.problem import Problem
from nomo.nomogram.request import with_other_sides

_UNITS = Text("In the formula: {units}.", "In der Formel: {units}.")
_ONE_ENTRY = Text("For sums of one entry only.", "Nur für Summen aus einem Glied.")
_RANGE = Text.same("{r}.")
_BEYOND = Text("{r}. Beyond: {b}", "{r}. Sonst: {b}")
_NO_RANGE = Text("The source states no limits.", "Die Quelle nennt keine Grenzen.")
_USUAL_VALUE = Text("Only for the usual value {values}", "Nur für den üblichen Wert {values}")
_USUAL_VALUES = Text("Only for the usual values {values}", "Nur für die üblichen Werte {values}")
_FOR_ANY = Text("For any {names}", "Unabhängig von {names}")
_ASSUMED = Text(
    "not every variable can have a scale, so the chart holds only for {typed}; "
    "type your own values in that way, or fix other variables.",
    "nicht jede Größe kann eine Skala haben, daher gilt das Blatt nur für {typed}; "
    "eigene Werte ebenso eingeben, oder andere Größen festlegen.",
)
_IDLE = Text(
    "the result does not depend on {names} here, so there is no scale for that.",
    "das Ergebnis hängt hier nicht von {names} ab; dafür gibt es keine Skala.",
)


def formula_sheet(
    entry: Entry,
    typed: Mapping[str, str],
    beside: Mapping[str, str],
    paper: Paper,
    language: Language,
) -> Sheet:
    """Where the formula has no chart as it stands, variables are fixed at usual values."""
    heading, wording = heading_of(entry.title, _parts(entry), language), Wording(validity_of(entry))
    usual: dict[str, str] = {}
    idle: list[str] = []
    while True:
        problem = with_other_sides(catalogued_problem(entry, {**typed, **usual}), beside)
        problem, said = _owning_up(problem, usual, idle)
        try:
            subtitled = replace(heading, subtitle=said[language])
            return nomogram_sheet(problem, subtitled, wording, paper, language)
        except UnfixedError as refusal:
            if refusal.overrules:
                raise
            usual |= refusal.values
            idle += refusal.values if isinstance(refusal, IdleError) else ()


def _owning_up(problem: Problem, usual: Mapping[str, str], idle: list[str]) -> tuple[Problem, Text]:
    """The problem with warnings of what was fixed unasked, and a line on it for the sheet."""
    fixed = tuple((own, value) for own, value in problem.fixed if own.name not in idle)
    assumed = [(own, value) for own, value in fixed if own.name in usual]
    warnings, lines = [], []
    if assumed:
        typed = " ".join(f"{own.name}={usual[own.name]}" for own, _ in assumed)
        warnings.append(_ASSUMED.format(typed=typed))
        values = Text(*(stated_values(assumed, language, 6) for language in LANGUAGES))
        lines.append((_USUAL_VALUES if assumed[1:] else _USUAL_VALUE).format(values=values))
    if idle:
        warnings.append(_IDLE.format(names=", ".join(idle)))
        marked = ", ".join(own.marked for own, _ in problem.fixed if own.name in idle)
        lines.append(_FOR_ANY.format(names=marked))
    problem = replace(problem, fixed=fixed, warnings=(*problem.warnings, *warnings))
    return problem, Text.joined(lines, ". ")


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
        f"{cited(entries, language)}\n{_units(entries, language)}".strip(),
    )


def validity_of(entry: Entry) -> list[Text]:
    limits = list(entry.valid)
    if isinstance(entry, Formula):
        limits += entry.requires
        if entry.when and not entry.otherwise:
            limits.append(Limit(entry.when))
    by_consequence: dict[Text | None, list[Text]] = {}
    for limit in limits:
        by_consequence.setdefault(limit.beyond, []).append(limited(limit, entry))
    stated = [
        (_BEYOND if beyond else _RANGE).format(r=Text.joined(ranges, "; "), b=beyond or "")
        for beyond, ranges in by_consequence.items()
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


def _units(entries: Sequence[Entry], language: Language) -> str:
    """The units and constants with which the printed formulas can be recomputed."""
    parts: dict[str, str] = {}
    for formula in (entry for entry in entries if isinstance(entry, Formula)):
        for symbol in formula.symbols:
            name, unit = f"${symbol.printed or symbol.name}$", symbol.source_unit
            if symbol.constant and symbol.default is not None:
                value = unit.after(number(symbol.default, language, 5), language)
                parts.setdefault(name, f"{name} = {value}")
            elif symbol.name in formula.inputs and unit.label(language):
                parts.setdefault(name, f"{name} in {unit.label(language)}")
    return _UNITS[language].format(units="; ".join(map(unbroken, parts.values()))) if parts else ""
