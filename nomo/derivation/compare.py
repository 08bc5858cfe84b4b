"""Whether a derived equation is the printed one, and which constants would make it so.

Both are evaluated with 40 digits at points spread over the symbols' usual ranges. The constants
are fitted at the first points and must then hold at all the others.
"""

import math
import random
from collections.abc import Mapping, Sequence
from typing import Any

import numpy as np

from nomo.derivation.steps import SECTIONS, entry_names, with_sums_written_out
from nomo.expression.tree import Equation, Name, Node, Number, rebuilt
from nomo.formula.audit import precise
from nomo.formula.formula import Formula

_POINTS = 8
_CANDIDATES = 120

Point = dict[str, Any]


def compare(formula: Formula, derived: Any, constants: Sequence[str]) -> tuple[list[float], float]:
    """The unrounded constants, each named by its digits or its symbol, and the gap that remains."""
    printed = _printed_form(formula, constants)
    try:
        cases = [_case(derived, point) for point in _points(formula)]
        start = [precise().number(printed_value(formula, name)) for name in constants]

        def gaps(values: Sequence[Any]) -> list[Any]:
            fitted = dict(zip(constants, values, strict=True))
            return [_gap(printed, {**point, **fitted}, offset) for point, offset in cases]

        found = _fitted(gaps, start)
        return [float(abs(value)) for value in found], float(max(map(abs, gaps(found))))
    except (KeyError, ValueError, ZeroDivisionError):
        # A symbol that only one form has, or constants that no fit settles.
        return [float(printed_value(formula, name)) for name in constants], math.inf


def printed_value(formula: Formula, constant: str) -> str:
    return repr(formula.symbol[constant].default) if constant in formula.symbol else constant


def _printed_form(formula: Formula, constants: Sequence[str]) -> Equation:
    form = with_sums_written_out(formula, formula.branches[0].expanded())

    def freed(node: Node) -> Node | None:
        return Name(node.digits) if isinstance(node, Number) and node.digits in constants else None

    return Equation(rebuilt(form.left, freed), rebuilt(form.right, freed))


def _points(formula: Formula) -> list[Point]:
    """Solutions of the printed formula's first branch, in the source's units."""
    chance, first = random.Random(formula.id), formula.unknowns[0]
    given = {}
    for name in formula.needs(first):
        symbol = formula.symbol[name]
        draws = [chance.uniform(*symbol.si_usual) for _ in range(_CANDIDATES * SECTIONS)]
        given[name] = np.reshape(draws, (-1, SECTIONS))[:, slice(None) if symbol.listed else 0]
    columns, _ = formula.columns(given)
    columns[first] = formula.roots(columns, first)[:, :1]
    source = formula.in_source_units(formula.completed(columns))
    usable = np.isfinite(source[first]) & formula.branches[0].applies(source)
    return [_point(formula, source, row) for row in np.flatnonzero(usable)[:_POINTS]]


def _point(formula: Formula, source: Mapping[str, Any], row: int) -> Point:
    point: Point = {}
    for name, column in source.items():
        names = entry_names(name) if formula.symbol[name].listed else [name]
        cells = (precise().number(repr(cell)) for cell in column[row].tolist())
        point.update(zip(names, cells, strict=True))
    return point


def _case(derived: Any, point: Point) -> tuple[Point, Any]:
    """A point moved onto the derived equation; or, if that is implicit, by how much it misses."""

    def value(side: Any) -> Any:
        at = {symbol: point[symbol.name] for symbol in side.free_symbols}
        return precise().number(str(side.evalf(45, subs=at)))

    if derived.lhs.is_Symbol:
        return {**point, derived.lhs.name: value(derived.rhs)}, 0
    off = {name: x * (1 + 0.01 * index) for index, (name, x) in enumerate(point.items())}
    point.update(off)
    return point, value(derived.lhs) - value(derived.rhs)


def _gap(printed: Equation, point: Point, offset: Any) -> Any:
    left, right = precise().value(printed.left, point), precise().value(printed.right, point)
    return (left - right - offset) / (abs(left) if right else 1)


def _fitted(gaps: Any, start: list[Any]) -> list[Any]:
    if not start:
        return start
    context = start[0].context
    found = context.findroot(
        lambda *values: gaps(values)[: len(start)], tuple(start), solver="mdnewton"
    )
    return list(found)
