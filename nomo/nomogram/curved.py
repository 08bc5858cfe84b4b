"""Curved scales fitted numerically, for three variables that do not separate.

Each scale is a Chebyshev curve. The given variables stand outside, with their ends pinned to the
corners; the fit bends and regraduates all three until matching values lie on straight lines.
"""

from collections.abc import Iterator
from dataclasses import dataclass
from itertools import combinations

import numpy as np
from numpy.polynomial import chebyshev
from scipy.optimize import least_squares

from nomo.expression.evaluate import Floats
from nomo.nomogram.example import choose_example
from nomo.nomogram.figure import Alignment, Area, Line, Stage, natural_scale
from nomo.nomogram.problem import Problem
from nomo.nomogram.spans import rounded
from nomo.nomogram.straight import awkwardness
from nomo.scales.scale import Scale

MOST_MISFIT = 0.2
_GOOD_MISFIT = 0.05
_DEGREE = 11
_STIFFNESSES = (3e-2, 5e-3, 1e-3, 2e-4, 4e-5)
_LEAST_DISTANCE = 16.0
_LEAST_SINE = 0.25
_MOST_UNEVENNESS = 40.0
_PINS = np.array([[(0, 0), (0, 1)], [(1, 0), (1, 1)]], dtype=float)
_ALONG = np.linspace(-1, 1, 25)


def curved_nomogram(problem: Problem, area: Area) -> Alignment | None:
    """None if no readable set of curves aligns within `MOST_MISFIT` millimetres."""
    scales = _scales(problem)
    points = _solutions(problem, scales, 17) if scales else None
    if scales is None or points is None or points.shape[1] < 60:
        return None
    checks = _solutions(problem, scales, 60)
    best: tuple[float, dict[str, Line]] | None = None
    for coefficients in _fits(_Fit(*_basis(points))):
        lines = _lines(problem, scales, coefficients, area)
        values = [scale.values(row) for scale, row in zip(scales.values(), checks, strict=True)]
        misfit = _misfit(list(lines.values()), values)
        if misfit <= (best[0] if best else MOST_MISFIT) and _is_readable(lines, scales):
            best = misfit, lines
        if misfit <= _GOOD_MISFIT:
            break
    if best is None:
        return None
    misfit, lines = best
    left, right = problem.inputs
    stages = (Stage((left, right), (problem.result,)),)
    along = {name: line.scale for name, line in lines.items()}
    example = choose_example(problem, along, awkwardness=lambda v: awkwardness(lines, stages, v))
    return Alignment("curved", lines, stages, example, misfit)


def _scales(problem: Problem) -> dict[str, Scale] | None:
    """Each variable from −1 to 1, in the sense that raises the result; None if it has no such."""
    scales = {name: natural_scale(span).placed(-1, 1) for name, span in problem.inputs.items()}
    grid = np.meshgrid(*(scale.values(_ALONG) for scale in scales.values()), indexing="ij")
    results = problem.compute({n: g.ravel() for n, g in zip(scales, grid, strict=True)})
    for axis, name in enumerate(problem.inputs):
        steps = np.diff(results.reshape(grid[0].shape), axis=axis)
        if (steps > 0).any() and (steps < 0).any():
            return None
        if (steps < 0).any():
            scales[name] = scales[name].placed(1, -1)
    return scales | {problem.result: natural_scale(problem.spans[problem.result]).placed(-1, 1)}


def _solutions(problem: Problem, scales: dict[str, Scale], count: int) -> Floats:
    """Three rows of positions that belong together, denser towards the ends of the ranges."""
    nodes = np.cos(np.linspace(0, np.pi, count))
    grid = [axis.ravel() for axis in np.meshgrid(nodes, nodes)]
    given = {name: scales[name].values(row) for name, row in zip(problem.inputs, grid, strict=True)}
    results = scales[problem.result].positions(problem.compute(given))
    return np.array([*grid, results])[:, np.abs(results) <= 1 + 1e-9]


def _basis(points: Floats) -> tuple[Floats, Floats]:
    return np.asarray(chebyshev.chebvander(points, _DEGREE)), _derivatives(points[2], 1)


def _derivatives(positions: Floats, order: int) -> Floats:
    return np.asarray(chebyshev.chebval(positions, chebyshev.chebder(np.eye(_DEGREE + 1), order)).T)


_ENDS = chebyshev.chebvander([-1, 1], _DEGREE)
_BENDS = _derivatives(_ALONG, 2)


@dataclass(frozen=True)
class _Fit:
    """Coefficients have the shape (trial, scale, degree, coordinate)."""

    values: Floats
    slopes: Floats

    def residuals(self, coefficients: Floats, stiffness: float) -> Floats:
        left, right, middle = np.moveaxis(self.values @ coefficients, 1, 0)
        ruler = right - left
        speed = np.linalg.norm(self.slopes @ coefficients[:, 2], axis=-1)
        # In units of the middle scale, or the fit would shrink that scale to a point.
        misses = _cross(ruler, middle - left) / np.linalg.norm(ruler, axis=-1) / speed
        between = ((middle - left) * ruler).sum(axis=-1) / (ruler**2).sum(axis=-1)
        parts = (
            misses,
            (np.abs(between - 0.5) - 0.3).clip(0) * 0.3,
            (_ENDS @ coefficients[:, :2] - _PINS) * 3,
            _BENDS @ coefficients * stiffness,
        )
        return np.concatenate([part.reshape(len(coefficients), -1) for part in parts], axis=1)


def _fits(fit: _Fit) -> Iterator[Floats]:
    """Ever closer fits, starting from three straight lines and letting them bend more and more."""
    start = np.zeros((3, _DEGREE + 1, 2))
    start[:, 0, 0], start[:, :2, 1] = (0, 1, 0.5), 0.5
    shape, flat, nudge = (-1, *start.shape), start.ravel(), 1e-7

    def residuals(flat: Floats, stiffness: float) -> Floats:
        return np.asarray(fit.residuals(flat.reshape(shape), stiffness)[0])

    def jacobian(flat: Floats, stiffness: float) -> Floats:
        nudged = fit.residuals((flat + nudge * np.eye(len(flat))).reshape(shape), stiffness)
        return np.asarray((nudged - residuals(flat, stiffness)).T / nudge)

    for stiffness in _STIFFNESSES:
        with np.errstate(all="ignore"):
            flat = least_squares(
                residuals, flat, jacobian, method="lm", ftol=1e-3, max_nfev=30, args=(stiffness,)
            ).x
        yield flat.reshape(start.shape)


def _lines(
    problem: Problem, scales: dict[str, Scale], coefficients: Floats, area: Area
) -> dict[str, Line]:
    outlines = chebyshev.chebvander(np.linspace(-1, 1, 201), _DEGREE) @ coefficients
    onto_sheet = area.filled_by(outlines.reshape(-1, 2))

    def line(name: str, own: Floats) -> Line:
        def trace(values: Floats) -> Floats:
            return onto_sheet(chebyshev.chebvander(scales[name].positions(values), _DEGREE) @ own)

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
        sines.append(_cross(ruler, tangent) / np.linalg.norm(tangent, axis=-1))
    if any(sine.min() < _LEAST_SINE and sine.max() > -_LEAST_SINE for sine in sines):
        return np.inf
    return float(np.abs(_cross(ruler, points[2] - points[0]) / sines[2]).max())


def _is_readable(lines: dict[str, Line], scales: dict[str, Scale]) -> bool:
    """Whether the curves keep apart, and none is squeezed together somewhere."""
    for first, second in combinations(lines.values(), 2):
        distances = np.linalg.norm(first.outline[::4, None] - second.outline[::4], axis=-1)
        if distances.min() < _LEAST_DISTANCE:
            return False
    for name, line in lines.items():
        pieces = np.linalg.norm(np.diff(line.points(scales[name].values(_ALONG)), axis=0), axis=-1)
        if pieces.max() > _MOST_UNEVENNESS * pieces.min() or pieces.sum() < 60:
            return False
    return True


def _cross(first: Floats, second: Floats) -> Floats:
    return np.asarray(first[..., 0] * second[..., 1] - first[..., 1] * second[..., 0])
