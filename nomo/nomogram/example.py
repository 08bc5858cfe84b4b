"""The worked example of a chart: round values that lie well inside every scale."""

from collections.abc import Callable, Mapping

import numpy as np

from nomo.errors import InputError
from nomo.expression.evaluate import Flags, Floats
from nomo.nomogram.problem import Problem
from nomo.scales.graduation import Spacing, graduate
from nomo.scales.ranges import Values
from nomo.scales.scale import Scale

_DRAWS = ((Spacing(gap=2.0, label=5.0), 400), (Spacing(gap=0.2, label=0.2), 6000))
"""Very round values first; less round ones where the scales have little in common."""
_INVALID = 10.0


def choose_example(
    problem: Problem,
    scales: Mapping[str, Scale],
    extended: Callable[[Values], Values] = dict,
    awkwardness: Callable[[Values], Floats] | None = None,
) -> dict[str, float]:
    """The problem's own example if it lies on the scales, else the best of some hundred.

    `extended` adds the values on scales other than those of the variables.
    """
    for spacing, count in _DRAWS:
        trials = _trials(problem, scales, spacing, count)
        if example := _best(problem, scales, trials, extended, awkwardness):
            return example
    cause = "the ranges hardly overlap: almost no values on the scales belong together; change them"
    raise InputError(cause, problem.place)


def _trials(problem: Problem, scales: Mapping[str, Scale], spacing: Spacing, count: int) -> Values:
    random = np.random.default_rng(0)
    trials = {}
    for name in problem.inputs:
        ticks = graduate(scales[name].placed(0, 100), spacing)
        numbered = [tick.value for tick in ticks if tick.digits]
        # With a 0 or a 1 in it, an example shows nothing.
        trials[name] = random.choice([v for v in numbered if v not in (0, 1)], count)
        trials[name][0] = problem.example.get(name, trials[name][0])
    return trials


def _best(
    problem: Problem,
    scales: Mapping[str, Scale],
    trials: Values,
    extended: Callable[[Values], Values],
    awkwardness: Callable[[Values], Floats] | None,
) -> dict[str, float]:
    with np.errstate(all="ignore"):
        points = extended({**trials, problem.result: problem.compute(trials)})
        inside = np.all([_holds(scale, points[name]) for name, scale in scales.items()], axis=0)
        inside &= np.isfinite(points[problem.result])
        off_centre = [_off_centre(scale, points[name]) for name, scale in scales.items()]
        cost = np.mean(off_centre, axis=0) + (awkwardness(points) if awkwardness else 0)
        if problem.is_valid:
            cost += _INVALID * ~problem.is_valid(points)
    cost = np.nan_to_num(cost, nan=_INVALID, posinf=_INVALID)
    if problem.example:
        cost[0] = 0.0
    best = int(np.argmin(np.where(inside, cost, np.inf)))
    return {name: float(values[best]) for name, values in points.items()} if inside[best] else {}


def _holds(scale: Scale, values: Floats) -> Flags:
    noise = 1e-12 * np.abs(values)
    return np.asarray((values >= scale.low - noise) & (values <= scale.high + noise))


def _off_centre(scale: Scale, values: Floats) -> Floats:
    return scale.placed(-1, 1).positions(values) ** 4
