"""Curved scales fitted numerically, for three variables that do not separate."""

from itertools import combinations

import numpy as np

from nomo.expression.evaluate import Floats
from nomo.nomogram.example import choose_example
from nomo.nomogram.figure import Alignment, Area, Line, Stage, natural_scale
from nomo.nomogram.fitting import ALONG, cross, curve, fits
from nomo.nomogram.problem import Problem
from nomo.nomogram.spans import rounded
from nomo.nomogram.straight import awkwardness
from nomo.scales.scale import Scale

MOST_MISFIT = 0.2
_GOOD_MISFIT = 0.05
_LEAST_DISTANCE = 16.0
_LEAST_SINE = 0.25
_MOST_UNEVENNESS = 40.0
_ARRANGEMENTS = (([0, 1, 2], (1, 1, 1)), ([0, 2, 1], (-1, 1, 1)), ([1, 2, 0], (-1, 1, 1)))
"""Left, right and middle, among the two given variables and the result, with the sense of each."""


def curved_nomogram(problem: Problem, area: Area) -> Alignment | None:
    """None if no readable set of curves aligns within `MOST_MISFIT` millimetres."""
    scales = _scales(problem)
    points = _solutions(problem, scales, 17) if scales else None
    if scales is None or points is None or points.shape[1] < 60:
        return None
    best = _best_fit(problem, scales, points, area)
    if best is None:
        return None
    misfit, lines = best
    left, right = problem.inputs
    stages = (Stage((left, right), (problem.result,)),)
    along = {name: line.scale for name, line in lines.items()}
    example = choose_example(problem, along, awkwardness=lambda v: awkwardness(lines, stages, v))
    return Alignment("curved", lines, stages, example, misfit)


def _best_fit(
    problem: Problem, scales: dict[str, Scale], points: Floats, area: Area
) -> tuple[float, dict[str, Line]] | None:
    """The least misfit among the readable fits, and its lines."""
    checks = _solutions(problem, scales, 60)
    values = [scale.values(row) for scale, row in zip(scales.values(), checks, strict=True)]
    best: tuple[float, dict[str, Line]] | None = None
    for order, senses in _ARRANGEMENTS:
        names = [list(scales)[index] for index in order]
        arranged = {n: _turned(scales[n], sense) for n, sense in zip(names, senses, strict=True)}
        misfit = np.inf
        for coefficients in fits(points[order] * np.array(senses)[:, None]):
            lines = _lines(problem, arranged, coefficients, area)
            misfit = _misfit([lines[name] for name in scales], values)
            if misfit <= (best[0] if best else MOST_MISFIT) and _is_readable(lines, scales):
                best = misfit, lines
            if misfit <= _GOOD_MISFIT:
                break
        # Another arrangement can lengthen a scale, but cannot mend a fit that misses.
        if best or misfit > MOST_MISFIT:
            break
    return best


def _scales(problem: Problem) -> dict[str, Scale] | None:
    """Each variable from −1 to 1, in the sense that raises the result; None if it has no such."""
    scales = {name: natural_scale(span).placed(-1, 1) for name, span in problem.inputs.items()}
    grid = np.meshgrid(*(scale.values(ALONG) for scale in scales.values()), indexing="ij")
    results = problem.compute({n: g.ravel() for n, g in zip(scales, grid, strict=True)})
    for axis, name in enumerate(problem.inputs):
        steps = np.diff(results.reshape(grid[0].shape), axis=axis)
        if (steps > 0).any() and (steps < 0).any():
            return None
        if (steps < 0).any():
            scales[name] = scales[name].placed(1, -1)
    return scales | {problem.result: natural_scale(problem.spans[problem.result]).placed(-1, 1)}


def _turned(scale: Scale, sense: int) -> Scale:
    start, end = scale.ends
    return scale.placed(sense * start, sense * end)


def _solutions(problem: Problem, scales: dict[str, Scale], count: int) -> Floats:
    """Three rows of positions that belong together, denser towards the ends of the ranges."""
    nodes = np.cos(np.linspace(0, np.pi, count))
    grid = [axis.ravel() for axis in np.meshgrid(nodes, nodes)]
    given = {name: scales[name].values(row) for name, row in zip(problem.inputs, grid, strict=True)}
    results = scales[problem.result].positions(problem.compute(given))
    return np.array([*grid, results])[:, np.abs(results) <= 1 + 1e-9]


def _lines(
    problem: Problem, scales: dict[str, Scale], coefficients: Floats, area: Area
) -> dict[str, Line]:
    outlines = curve(coefficients, np.linspace(-1, 1, 201))
    onto_sheet = area.filled_by(outlines.reshape(-1, 2))

    def line(name: str, own: Floats) -> Line:
        def trace(values: Floats) -> Floats:
            return onto_sheet(curve(own, scales[name].positions(values)))

        variable = rounded(problem.variables[name])
        return Line(trace, variable.span, variable, curved=True)

    return {name: line(name, own) for name, own in zip(scales, coefficients, strict=True)}


def _misfit(lines: list[Line], values: list[Floats]) -> float:
    """How far along any of the scales a ruler through the other two misses, at worst."""
    points = [line.points(row) for line, row in zip(lines, values, strict=True)]
    ruler = points[1] - points[0]
    ruler /= np.linalg.norm(ruler, axis=-1, keepdims=True)
    sines = []
    for line, row in zip(lines, values, strict=True):
        step = 1e-6 * np.maximum(np.abs(row), 0 if line.span[0] > 0 else np.ptp(line.span))
        tangent = line.points(row + step) - line.points(row - step)
        sines.append(cross(ruler, tangent) / np.linalg.norm(tangent, axis=-1))
    if any(sine.min() < _LEAST_SINE and sine.max() > -_LEAST_SINE for sine in sines):
        return np.inf
    return float(np.abs(cross(ruler, points[2] - points[0]) / sines[2]).max())


def _is_readable(lines: dict[str, Line], scales: dict[str, Scale]) -> bool:
    """Whether the curves keep apart, and none is squeezed together somewhere."""
    for first, second in combinations(lines.values(), 2):
        distances = np.linalg.norm(first.outline[::4, None] - second.outline[::4], axis=-1)
        if distances.min() < _LEAST_DISTANCE:
            return False
    for name, line in lines.items():
        pieces = np.linalg.norm(np.diff(line.points(scales[name].values(ALONG)), axis=0), axis=-1)
        if pieces.max() > _MOST_UNEVENNESS * pieces.min() or pieces.sum() < 60:
            return False
    return True
