"""One variable of a typed equation from the others, for whole arrays of them."""

from functools import partial

import numpy as np

from nomo.errors import InputError
from nomo.expression.evaluate import Floats, evaluate
from nomo.expression.rearrange import isolate
from nomo.expression.tree import Binary, Call, Equation, Name, Node, names, walk
from nomo.nomogram.problem import Compute
from nomo.scales.ranges import Span, Values, spread
from nomo.scales.roots import roots

_POSITIVE = np.geomspace(1e-15, 1e15, 121)
_MOST_BRANCHINGS = 4


def solver(equation: Equation, name: str, span: Span | None) -> Compute:
    """Of several values, the one in the variable's range or, without a range, the positive one."""
    for side, other in ((equation.left, equation.right), (equation.right, equation.left)):
        if side == Name(name) and name not in names(other):
            return partial(evaluate, other)
    if candidates := rearrangements(equation, name):
        return lambda given: _chosen(
            [_if_root(equation, name, evaluate(c, given), given) for c in candidates], name, span
        )
    grids = [_POSITIVE, np.concatenate([-_POSITIVE[::-1], _POSITIVE[:1]])]
    if span:
        margin = 1e-9 * np.abs(span)
        grids = [spread(span[0] - margin[0], span[1] + margin[1], 65)]
    return lambda given: _chosen(
        [root for grid in grids for root in roots(equation, name, grid, given)], name, span
    )


def rearrangements(equation: Equation, name: str) -> list[Node]:
    """Candidates for the variable; none where searching for it is the better way.

    Each power or function doubles the candidates, and undoing an odd power loses negative values.
    """
    branching = [
        part
        for part in walk(Binary("-", equation.left, equation.right))
        if name in names(part) and (isinstance(part, Call) or getattr(part, "operator", "") == "^")
    ]
    if len(branching) > _MOST_BRANCHINGS or any(map(_is_odd_power, branching)):
        return []
    return isolate(equation, name)


def _is_odd_power(node: Node) -> bool:
    return isinstance(node, Binary) and not names(node.right) and evaluate(node.right, {}) % 2 == 1


def _if_root(equation: Equation, name: str, candidate: Floats, given: Values) -> Floats:
    """Undoing a root or a power admits false values; keep those that satisfy the equation."""
    with np.errstate(all="ignore"):
        left, right, nudged_left, nudged_right = (
            evaluate(side, {**given, name: value})
            for value in (candidate, candidate * (1 + 1e-6))
            for side in (equation.left, equation.right)
        )
        allowed = np.fmax(1e-9 * np.abs(left), np.abs(nudged_left - left + right - nudged_right))
        return np.where(np.abs(left - right) <= allowed, candidate, np.nan)


def _chosen(found: list[Floats], name: str, span: Span | None) -> Floats:
    values = np.array(np.broadcast_arrays(*found))
    low, high = span or (0.0, np.finfo(float).max)
    preferred = np.where((values >= low) & (values <= high), values, np.nan)
    least, most = np.fmin.reduce(preferred), np.fmax.reduce(preferred)
    if (most - least > 1e-6 * np.abs(most)).any():
        raise InputError(
            f"has several values for the same others; give it a range, {name}=LOW..HIGH, "
            "that holds only one of them",
            name,
        )
    return np.asarray(np.where(np.isnan(least), np.fmax.reduce(values), least))
