"""Which curves of equal result to draw over two axes: a chart that any three variables can have."""

import numpy as np

from nomo.expression.evaluate import Floats
from nomo.nomogram.example import choose_example
from nomo.nomogram.figure import Area, ContourChart, natural_scale
from nomo.nomogram.problem import Problem
from nomo.scales.graduation import Spacing, graduate
from nomo.scales.scale import Scale

_GRID = 121
_BETWEEN_CURVES = Spacing(gap=3.2, label=9.0)


def contour_chart(problem: Problem, area: Area) -> ContourChart:
    across, up = problem.inputs
    scales = {name: natural_scale(span).placed(0, 1) for name, span in problem.inputs.items()}
    xs, ys = (scale.values(np.linspace(0, 1, _GRID)) for scale in scales.values())
    x, y = np.meshgrid(xs, ys)
    results = problem.compute({across: x.ravel(), up: y.ravel()}).reshape(x.shape)
    levels = _level_scale(results, problem, area)
    ticks = graduate(levels, _BETWEEN_CURVES, ends=False)
    example = choose_example(problem, scales | {problem.result: levels})
    return ContourChart(across, up, tuple(ticks), example)


def _level_scale(results: Floats, problem: Problem, area: Area) -> Scale:
    """The result as a scale across its curves, so that graduating it spaces them on paper."""
    low, high = problem.spans[problem.result]
    up, across = np.gradient(results, area.height / (_GRID - 1), area.width / (_GRID - 1))
    steepness = np.hypot(up, across)
    inside = (results >= low) & (results <= high) & (steepness > 0) & np.isfinite(steepness)
    values, steepness = results[inside], steepness[inside]
    if not len(values):
        return natural_scale((low, high)).placed(0, area.height)
    knots = np.unique(np.quantile(values, (1 - np.cos(np.linspace(0, np.pi, 25))) / 2))
    bands = np.searchsorted(knots, values).clip(1, max(len(knots) - 1, 1))
    # Curves may crowd where they are steepest, but not over more than a fifth of their length.
    slopes = [
        np.quantile(within, 0.8) if len(within := steepness[bands == band]) else steepness.max()
        for band in range(1, len(knots))
    ]
    positions = np.append(0, np.cumsum(np.diff(knots) / slopes))
    return Scale(lambda v: np.interp(v, knots, positions), float(knots[0]), float(knots[-1]))
