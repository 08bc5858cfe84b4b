"""The ranges of a chart: their units, what follows from them, and their round ends."""

from collections.abc import Mapping
from dataclasses import replace
from itertools import product

import numpy as np

from nomo.expression.tree import Binary, Equation, Name, Node, Number, substitute
from nomo.nomogram.problem import Compute, Span, Variable
from nomo.scales.graduation import round_inward, round_outward
from nomo.scales.roots import Ranges, scattered
from nomo.scales.scale import Floats, Function, spread
from nomo.units import Unit

_INNER_POINTS = 1024
_MOST_GROWTH = 1.1


def in_units(equation: Equation, units: Mapping[str, Unit]) -> Equation:
    """The equation for variables that are counted in these multiples of its own units."""
    scaled: dict[str, Node] = {
        name: Binary("*", Number(repr(unit.factor)), Name(name))
        for name, unit in units.items()
        if unit.factor != 1
    }
    return Equation(substitute(equation.left, scaled), substitute(equation.right, scaled))


def covering(ranges: Ranges) -> dict[str, Floats]:
    """The corners of the ranges, and points scattered over their inside and their faces."""
    inner = scattered(ranges, _INNER_POINTS)
    corners = np.array(list(product(*ranges.values())))
    sides = np.random.default_rng(1).integers(0, 6, (len(ranges), _INNER_POINTS))
    points = {}
    for index, ((name, (low, high)), side) in enumerate(zip(ranges.items(), sides, strict=True)):
        others = np.select([side == 0, side == 1], [low, high], inner[name])
        points[name] = np.concatenate([corners[:, index], others])
    return points


def reach(compute: Compute, inputs: Ranges) -> Span | None:
    """The least and the greatest result, or None if there is no real one."""
    results = compute(covering(inputs))
    real = results[np.isfinite(results)]
    return (float(real.min()), float(real.max())) if len(real) else None


def rounded(variable: Variable, term: Function | None = None) -> Variable:
    """A derived span with round ends: outward where the scale's term allows it, else inward."""
    if not variable.derived:
        return variable
    low, high = variable.span
    geometric = low > 0 and (term is None or not _continues(term, (0.0, high), (low, high)))
    lower, higher = round_outward(low, high, geometric=geometric)
    inner_low, inner_high = round_inward(low, high, geometric=geometric)
    span = (
        lower if term and _continues(term, (lower, high), (low, high)) else inner_low,
        higher if term and _continues(term, (low, higher), (low, high)) else inner_high,
    )
    return replace(variable, span=span, derived=False)


def _continues(term: Function, wider: Span, span: Span) -> bool:
    with np.errstate(all="ignore"):
        along = term(np.unique(np.append(spread(*wider, 257), span)))
        steps = np.diff(along)
        monotonic = (steps >= 0).all() or (steps <= 0).all()
        return bool(monotonic and np.ptp(along) <= _MOST_GROWTH * np.ptp(term(np.array(span))))
