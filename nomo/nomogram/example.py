"""The worked example of a chart: round values that lie well inside every scale."""

from collections.abc import Callable, Mapping

import numpy as np

from nomo.nomogram.problem import Problem
from nomo.scales.graduation import Spacing, graduate
from nomo.scales.roots import Values
from nomo.scales.scale import Floats, Scale

_TRIALS = 400
_ROUND = Spacing(gap=2.0, label=5.0)
_INVALID, _OUTSIDE = 10.0, 100.0


def choose_example(
    problem: Problem,
    scales: Mapping[str, Scale],
    extended: Callable[[Values], Values] = dict,
    awkwardness: Callable[[Values], Floats] | None = None,
) -> dict[str, float]:
    """The problem's own example if it lies on the scales, else the best of some hundred.

    `extended` adds the values on scales other than those of the variables.
    """
    random = np.random.default_rng(0)
    trials = {}
    for name in problem.inputs:
        ticks = graduate(scales[name].placed(0, 100), _ROUND)
        values = random.choice([tick.value for tick in ticks if tick.digits], _TRIALS)
        if name in problem.example:
            values[0] = problem.example[name]
        trials[name] = values
    with np.errstate(all="ignore"):
        points = extended({**trials, problem.result: problem.compute(trials)})
        outside = sum(_outside(scale, points[name]) for name, scale in scales.items())
        off_centre = [_off_centre(scale, points[name]) for name, scale in scales.items()]
        cost = np.mean(off_centre, axis=0) + (awkwardness(points) if awkwardness else 0)
        if problem.is_valid:
            cost += _INVALID * ~problem.is_valid(points)
    cost = np.nan_to_num(cost, nan=_OUTSIDE, posinf=_OUTSIDE)
    if problem.example:
        cost[0] = 0.0
    best = int(np.argmin(cost + _OUTSIDE * outside))
    return {name: float(values[best]) for name, values in points.items()}


def _outside(scale: Scale, values: Floats) -> Floats:
    return np.where((values >= scale.low) & (values <= scale.high), 0.0, 1.0)


def _off_centre(scale: Scale, values: Floats) -> Floats:
    return scale.placed(-1, 1).positions(values) ** 4
