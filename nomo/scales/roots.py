"""Values that satisfy an equation within given ranges, found without rearranging it."""

from collections.abc import Callable, Mapping

import numpy as np

from nomo.expression.evaluate import evaluate
from nomo.expression.tree import Binary, Equation
from nomo.scales.scale import Floats, between

Ranges = Mapping[str, tuple[float, float]]
Values = Mapping[str, Floats]

_HALVINGS = 52
_SAMPLES = 96


def scattered(ranges: Ranges, count: int) -> dict[str, Floats]:
    """The same `count` points on every call, spread over the ranges."""
    shares = np.random.default_rng(0).random((len(ranges), count))
    return {
        name: between(low, high, share, geometric=low > 0)
        for (name, (low, high)), share in zip(ranges.items(), shares, strict=True)
    }


def crossing(
    function: Callable[[Floats], Floats], low: Floats, high: Floats
) -> tuple[Floats, Floats]:
    """Narrow each pair of values down to where the function changes its sign."""
    positive = function(low) > 0
    for _ in range(_HALVINGS):
        middle = (low + high) / 2
        same = (function(middle) > 0) == positive
        low, high = np.where(same, middle, low), np.where(same, high, middle)
    return low, high


def roots(equation: Equation, name: str, trials: Floats, given: Values) -> tuple[Floats, Floats]:
    """The lowest and the highest root between the trial values, for each row of `given`.

    NaN where there is none. A pole also changes the sign, but is no root.
    """
    difference = Binary("-", equation.left, equation.right)
    columns = {other: values[:, None] for other, values in given.items()}

    def residual(values: Floats) -> Floats:
        return np.asarray(evaluate(difference, {**columns, name: values}))

    grid = residual(trials[None, :])
    changes = (grid[:, :-1] > 0) != (grid[:, 1:] > 0)
    changes &= np.isfinite(grid[:, :-1]) & np.isfinite(grid[:, 1:])
    last = len(trials) - 2 - changes[:, ::-1].argmax(axis=1)
    index = np.stack([changes.argmax(axis=1), last], axis=1)
    low, high = crossing(residual, trials[index], trials[index + 1])
    before = np.maximum(np.abs(residual(trials[index])), np.abs(residual(trials[index + 1])))
    is_root = changes.any(axis=1)[:, None] & (np.abs(residual(high)) <= 1e-6 * before)
    found = np.where(is_root, (low + high) / 2, np.nan)
    return np.fmin(*found.T), np.fmax(*found.T)


def solutions(equation: Equation, ranges: Ranges) -> dict[str, Floats]:
    """Some dozens of points within the ranges at which the equation holds, if there are any."""
    points = scattered(ranges, _SAMPLES)
    found: dict[str, Floats] = {name: np.empty(0) for name in ranges}
    for name, (low, high) in ranges.items():
        trials = between(low, high, np.linspace(0, 1, 24), geometric=low > 0)
        for root in roots(equation, name, trials, points):
            rows = {**points, name: root}
            found = {n: np.append(found[n], rows[n][np.isfinite(root)]) for n in found}
        if len(found[name]) >= _SAMPLES:
            break
    return found
