"""The ranges of a chart: what follows from them, and their round ends."""

from dataclasses import replace

import numpy as np

from nomo.nomogram.problem import Compute, Variable
from nomo.scales.graduation import round_inward, round_outward
from nomo.scales.ranges import Function, Ranges, Span, covering, spread

_MOST_GROWTH = 1.1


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
